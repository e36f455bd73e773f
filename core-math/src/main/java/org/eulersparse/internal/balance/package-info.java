/** Internal. Scales the rows of a graph so that it is Eulerian, and scales results back. */
@NullMarked
package org.eulersparse.internal.balance;

import org.jspecify.annotations.NullMarked;
