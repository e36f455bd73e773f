/**
 * Internal. Turns the sparsifier of an earlier graph into one of the present graph, and changes few
 * of its arcs. Start reading at {@code Updating}.
 */
@NullMarked
package org.eulersparse.internal.update;

import org.jspecify.annotations.NullMarked;
