/** Internal. Measures the spectral error of a sparsifier, and the promises beside it. */
@NullMarked
package org.eulersparse.internal.measure;

import org.jspecify.annotations.NullMarked;
