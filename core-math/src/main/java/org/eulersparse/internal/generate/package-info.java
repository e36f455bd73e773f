/**
 * Internal. Seeded test graphs of any size. The arcs of a vertex are a pure function of its number,
 * so every engine makes the same graph, and makes it without a shuffle.
 */
@NullMarked
package org.eulersparse.internal.generate;

import org.jspecify.annotations.NullMarked;
