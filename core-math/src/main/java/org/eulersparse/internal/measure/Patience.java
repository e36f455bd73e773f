package org.eulersparse.internal.measure;

import org.eulersparse.internal.solve.LaplacianSolver;

/**
 * How long a measurement goes on while its value still grows. Near the end the value lacks about as
 * much as it grew over the last third of the steps.
 */
public enum Patience {
  /** Until that growth is 1%: for a figure that is only reported, where passes are costly. */
  BRIEF(0.01),
  /** Until it is 0.2%. */
  USUAL(0.002),
  /** The same, but longer while the value creeps up, as it does before an outlier surfaces. */
  LONG(0.002);

  /** With more arcs, measuring would be most of a fast run. */
  private static final long COSTLY_ARCS = 1 << 23;

  private final double settled;

  Patience(double settled) {
    this.settled = settled;
  }

  /**
   * The patience that suits a graph and the use of its figure.
   *
   * @param levelled whether the error may be about the same in thousands of places, so that the
   *     worst takes more steps to find
   * @param bounded whether the value is to be held against a bound that the user gave
   */
  public static Patience of(LaplacianSolver solver, boolean levelled, boolean bounded) {
    if (!bounded && solver.laplacian().arcs().count() > COSTLY_ARCS) {
      return levelled ? USUAL : BRIEF;
    }
    return levelled || solver.isSmall() ? LONG : USUAL;
  }

  /** The growth at which the value counts as settled. */
  double settled() {
    return settled;
  }
}
