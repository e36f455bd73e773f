/** Internal. Random walks and directed Laplacian systems. */
@NullMarked
package org.eulersparse.internal.walk;

import org.jspecify.annotations.NullMarked;
