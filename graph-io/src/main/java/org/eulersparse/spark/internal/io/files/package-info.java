/** Internal. Files on any file system, their compression and their commit. */
@NullMarked
package org.eulersparse.spark.internal.io.files;

import org.jspecify.annotations.NullMarked;
