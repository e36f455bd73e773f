/**
 * Short-cycle decompositions of undirected multigraphs: the interface that the paper's methods
 * call, and two implementations.
 */
@NullMarked
package org.eulersparse.cycles;

import org.jspecify.annotations.NullMarked;
