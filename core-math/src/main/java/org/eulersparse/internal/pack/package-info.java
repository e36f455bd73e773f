/** Internal. Lossless packing of values that are mostly arrays, for storage and for the wire. */
@NullMarked
package org.eulersparse.internal.pack;

import org.jspecify.annotations.NullMarked;
