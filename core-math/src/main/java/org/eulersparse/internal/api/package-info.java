/** What the array API and the Spark API share, and the implementation of the former. */
@NullMarked
package org.eulersparse.internal.api;

import org.jspecify.annotations.NullMarked;
