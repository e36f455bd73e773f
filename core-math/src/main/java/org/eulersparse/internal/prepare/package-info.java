/** Internal. A balanced graph with its solver and resistances, which many runs can share. */
@NullMarked
package org.eulersparse.internal.prepare;

import org.jspecify.annotations.NullMarked;
