/**
 * Internal. What every method shares: rounds of filter, partition, decompose and toggle over
 * blocks, the unbiased pivot, and the search for the size that meets an error.
 */
@NullMarked
package org.eulersparse.internal.thin;

import org.jspecify.annotations.NullMarked;
