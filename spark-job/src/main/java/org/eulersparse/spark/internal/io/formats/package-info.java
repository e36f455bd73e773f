/**
 * Internal. The line-based formats with a syntax of their own: Matrix Market, Pajek and JSON Lines.
 */
@NullMarked
package org.eulersparse.spark.internal.io.formats;

import org.jspecify.annotations.NullMarked;
