/**
 * Internal. Delimited text: how its separator, header and comments are recognised, and its rows
 * read.
 */
@NullMarked
package org.eulersparse.spark.internal.io.delimited;

import org.jspecify.annotations.NullMarked;
