package org.eulersparse.internal.solve;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Panel;

/** An iterative method for {@code A x = b} that knows A only as a {@link LinearOperator}. */
public interface KrylovSolver {
  /** An approximate solution, persisted until closed. */
  interface Solution extends Persisted {
    Panel x();

    /** Whether the tolerance was met. */
    boolean converged();
  }

  /**
   * Starts from zero, and iterates until the residual, in the method's own norm, has shrunk to
   * {@code tolerance} times that of b. Each step is one product with A.
   */
  Solution solve(Panel b, double tolerance, int mostSteps);
}
