/** Internal. Measures how far the usual answers on a sparsifier are from those on its original. */
@NullMarked
package org.eulersparse.internal.compare;

import org.jspecify.annotations.NullMarked;
