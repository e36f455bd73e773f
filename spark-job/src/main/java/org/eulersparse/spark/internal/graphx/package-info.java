/** Internal. All use of GraphX, which is deprecated upstream and so kept in one place. */
@NullMarked
package org.eulersparse.spark.internal.graphx;

import org.jspecify.annotations.NullMarked;
