/** Internal. The inner loops over arcs and panel rows, and the sparse products built on them. */
@NullMarked
package org.eulersparse.internal.linalg;

import org.jspecify.annotations.NullMarked;
