/** Internal. The way in and the way out: opens a graph in any format, and writes results whole. */
@NullMarked
package org.eulersparse.spark.internal.io;

import org.jspecify.annotations.NullMarked;
