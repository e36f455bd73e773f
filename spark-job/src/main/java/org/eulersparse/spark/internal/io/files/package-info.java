/**
 * Internal. Files on the local disk or under any Hadoop URI, their compression and their commit.
 */
@NullMarked
package org.eulersparse.spark.internal.io.files;

import org.jspecify.annotations.NullMarked;
