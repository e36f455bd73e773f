/**
 * The procedures of Sachdeva, Thudi and Zhao, "Better Sparsifiers for Directed Eulerian Graphs",
 * each in a class of its name. {@code docs/algorithms.md} lists where they depart from the paper.
 */
@NullMarked
package org.eulersparse.internal.paper;

import org.jspecify.annotations.NullMarked;
