/** Internal. Keeps strong components: finds the cuts that thinning emptied, and refills them. */
@NullMarked
package org.eulersparse.internal.connect;

import org.jspecify.annotations.NullMarked;
