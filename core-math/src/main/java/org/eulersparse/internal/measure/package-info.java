/** Internal. Measures the spectral error of a sparsifier. */
@NullMarked
package org.eulersparse.internal.measure;

import org.jspecify.annotations.NullMarked;
