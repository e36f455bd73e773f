/** Internal. The bytes of each output format. Committing them is the caller's part. */
@NullMarked
package org.eulersparse.spark.internal.io.write;

import org.jspecify.annotations.NullMarked;
