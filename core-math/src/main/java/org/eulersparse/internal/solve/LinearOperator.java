package org.eulersparse.internal.solve;

import org.eulersparse.internal.graph.Panel;

/**
 * A square matrix with a row for each vertex, known by its products: a system or a preconditioner.
 */
@FunctionalInterface
public interface LinearOperator {
  /** The persisted product with each column of a panel. */
  Panel times(Panel x);
}
