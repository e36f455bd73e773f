/** Internal. Krylov methods, the solver for the undirected Laplacian, and effective resistances. */
@NullMarked
package org.eulersparse.internal.solve;

import org.jspecify.annotations.NullMarked;
