/** Internal. What a run is given (options, tuning, progress) and the figures that it gives back. */
@NullMarked
package org.eulersparse.internal.run;

import org.jspecify.annotations.NullMarked;
