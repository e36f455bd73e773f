/**
 * Internal. The machinery of line-based formats: bytes to lines, lines to fields, and files split
 * among tasks, with errors that name file and line. A {@code Grammar} says what the lines mean.
 */
@NullMarked
package org.eulersparse.spark.internal.io.text;

import org.jspecify.annotations.NullMarked;
