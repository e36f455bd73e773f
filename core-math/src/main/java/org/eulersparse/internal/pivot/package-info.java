/**
 * Internal. Finds cycles among the arcs of one task, and moves weight around them by unbiased
 * pivots.
 */
@NullMarked
package org.eulersparse.internal.pivot;

import org.jspecify.annotations.NullMarked;
