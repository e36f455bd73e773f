/** Internal. Arcs under the user's own ids, as readers produce them and writers take them. */
@NullMarked
package org.eulersparse.internal.rows;

import org.jspecify.annotations.NullMarked;
