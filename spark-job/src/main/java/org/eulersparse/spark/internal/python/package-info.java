/**
 * What the Python package calls. {@code Call} is the bridge to the declared jobs, reached as {@code
 * ArrayCall} through JPype, which needs no Spark, and {@code JobSource} through the data source
 * API, on a classic session or over Spark Connect.
 */
@NullMarked
package org.eulersparse.spark.internal.python;

import org.jspecify.annotations.NullMarked;
