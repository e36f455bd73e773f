/**
 * Internal. Delimited text. {@code Delimited} samples a file and finds its layout, and one grammar
 * for each layout reads it.
 */
@NullMarked
package org.eulersparse.spark.internal.io.delimited;

import org.jspecify.annotations.NullMarked;
