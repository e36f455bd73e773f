/** The public, Spark-free API: options, results and errors. */
@NullMarked
package org.eulersparse;

import org.jspecify.annotations.NullMarked;
