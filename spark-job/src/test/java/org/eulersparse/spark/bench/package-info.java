/** The benchmarks behind {@code bin/benchmark}. They lie among the tests to stay out of the jar. */
@NullMarked
package org.eulersparse.spark.bench;

import org.jspecify.annotations.NullMarked;
