/**
 * What the Python package calls: {@code ArrayCall} through JPype, which needs no Spark, and {@code
 * JobSource} through the data source API, on a classic session or over Spark Connect.
 */
@NullMarked
package org.eulersparse.spark.internal.python;

import org.jspecify.annotations.NullMarked;
