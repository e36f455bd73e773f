/**
 * Internal. Reduces a graph to the walk as it is seen at chosen vertices, the terminals: exactly,
 * or sparsely with a measured error. Start reading at {@code Reducer}.
 */
@NullMarked
package org.eulersparse.internal.reduce;

import org.jspecify.annotations.NullMarked;
