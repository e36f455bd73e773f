/** Spark sessions and clusters for tests. */
@NullMarked
package org.eulersparse.spark.testing;

import org.jspecify.annotations.NullMarked;
