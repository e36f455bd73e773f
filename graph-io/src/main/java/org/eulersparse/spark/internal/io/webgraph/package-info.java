/**
 * Internal. WebGraph's BV format (Boldi and Vigna, "The WebGraph Framework I: Compression
 * Techniques"). WebGraph's own reader wants local files and large dependencies, so it serves only
 * to check this one in the tests.
 */
@NullMarked
package org.eulersparse.spark.internal.io.webgraph;

import org.jspecify.annotations.NullMarked;
