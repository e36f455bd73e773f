/**
 * The declarations of the jobs, in {@code Jobs} and {@code Questions}; what every front end shares
 * in running them; and the array API.
 */
@NullMarked
package org.eulersparse.internal.api;

import org.jspecify.annotations.NullMarked;
