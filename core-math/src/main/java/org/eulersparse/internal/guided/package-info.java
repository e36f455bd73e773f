/** Internal. The default method: thinning steered by the gradient of the error. */
@NullMarked
package org.eulersparse.internal.guided;

import org.jspecify.annotations.NullMarked;
