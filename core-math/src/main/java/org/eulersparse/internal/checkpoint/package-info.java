/** Internal. The stored state from which an interrupted run resumes. */
@NullMarked
package org.eulersparse.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
