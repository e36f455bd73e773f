/**
 * Internal. Approximate Gaussian elimination of directed and undirected Laplacians, in one task or
 * in levels over many. Nothing here subtracts, so weights of any range keep their digits.
 */
@NullMarked
package org.eulersparse.internal.factor;

import org.jspecify.annotations.NullMarked;
