/** Internal. Solves systems in the undirected Laplacian, and finds effective resistances. */
@NullMarked
package org.eulersparse.internal.solve;

import org.jspecify.annotations.NullMarked;
