/** The figures of a job as its user sees them: typed accessors, a short summary, and JSON. */
@NullMarked
package org.eulersparse.internal.report;

import org.jspecify.annotations.NullMarked;
