/** Internal. What all readers share: options, the choice of columns, and the rules for weights. */
@NullMarked
package org.eulersparse.spark.internal.io.source;

import org.jspecify.annotations.NullMarked;
