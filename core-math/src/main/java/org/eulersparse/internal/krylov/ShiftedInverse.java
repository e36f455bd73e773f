package org.eulersparse.internal.krylov;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Panel;

/** {@code (A + shift)^-1} for a matrix A with a row for each vertex, known by inexact solves. */
public interface ShiftedInverse {
  double shift();

  /** The product with each column of a panel, which may be a view, to a relative error. */
  Image times(Panel x, double tolerance);

  /**
   * The result of solves.
   *
   * @param x persisted
   * @param errors an estimate of the 2-norm of each column's error
   */
  record Image(Panel x, double[] errors) implements Persisted {
    @Override
    public void close() {
      x.close();
    }
  }
}
