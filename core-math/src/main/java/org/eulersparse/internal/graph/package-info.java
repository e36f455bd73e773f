/**
 * Internal. The two data structures of every algorithm: arcs in tiles, and dense panels with one
 * row per vertex, together with the passes that bring them together.
 */
@NullMarked
package org.eulersparse.internal.graph;

import org.jspecify.annotations.NullMarked;
