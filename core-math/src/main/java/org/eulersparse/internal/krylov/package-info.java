/**
 * Internal. Shift-and-invert Arnoldi for a matrix that is known by its solves: its eigenvalues
 * nearest 0, and its exponential. Vectors are panels, and only the small matrices lie on the
 * driver.
 */
@NullMarked
package org.eulersparse.internal.krylov;

import org.jspecify.annotations.NullMarked;
