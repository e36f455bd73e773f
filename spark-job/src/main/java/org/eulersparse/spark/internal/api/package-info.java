/** The implementation of the Spark API. */
@NullMarked
package org.eulersparse.spark.internal.api;

import org.jspecify.annotations.NullMarked;
