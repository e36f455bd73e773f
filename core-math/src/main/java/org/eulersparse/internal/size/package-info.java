/**
 * Internal. Chooses a size: the smallest possible, the forecast error of each, and the search for
 * an error.
 */
@NullMarked
package org.eulersparse.internal.size;

import org.jspecify.annotations.NullMarked;
