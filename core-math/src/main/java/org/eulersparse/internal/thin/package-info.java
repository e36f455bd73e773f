/**
 * Internal. What every method shares: rounds that deal the arcs out to blocks and run a rule on
 * each.
 */
@NullMarked
package org.eulersparse.internal.thin;

import org.jspecify.annotations.NullMarked;
