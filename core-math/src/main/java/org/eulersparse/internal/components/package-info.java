/** Internal. Weak and strong components. */
@NullMarked
package org.eulersparse.internal.components;

import org.jspecify.annotations.NullMarked;
