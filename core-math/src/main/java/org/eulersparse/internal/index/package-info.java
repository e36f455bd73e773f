/** Internal. Turns rows under the user's ids into numbered vertices and tiles of arcs. */
@NullMarked
package org.eulersparse.internal.index;

import org.jspecify.annotations.NullMarked;
