/** Internal. The line-based formats with a syntax of their own. */
@NullMarked
package org.eulersparse.spark.internal.io.formats;

import org.jspecify.annotations.NullMarked;
