package org.eulersparse.internal.walk;

import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.krylov.ComplexNumber;
import org.eulersparse.internal.solve.NotConvergedException;

/**
 * Checks the numbers that go to the user against the arcs as they were read. It shares no scaling,
 * factor or kernel with the solver.
 */
final class Audit {
  /** A plain sum of many doubles may be off by this share. */
  private static final double ROUNDING = 1e-11;

  private Audit() {}

  /** Fails unless as much flows into each vertex as out of it. */
  static void stationary(Systems systems, Panel probabilities, Panel stay) {
    double share = share(systems.work());
    double floor = systems.work().floor();
    Panel slack = probabilities.map(p -> share * (p + floor)).dividedBy(stay);
    try (Panel sums = product(systems, probabilities.dividedBy(stay), slack, Side.LEFT)) {
      require(
          sums.column(0).combine(sums.column(1), Audit::exceeds).max() == 0
              && probabilities.max() <= 1,
          "the flows into and out of a vertex differ");
    }
  }

  /**
   * Fails unless the time at each active vertex is its stay plus the mean of the next ones.
   *
   * @param floor smaller times are right only relative to this
   */
  static void hitting(Systems systems, Panel times, Panel stay, Panel active, double floor) {
    int k = times.width();
    double share = share(systems.work());
    Panel finite = times.combine(active, (time, in) -> in > 0 ? time : 0);
    Panel slack = finite.map(time -> share * (time + floor));
    try (Panel sums = product(systems, finite, slack, Side.RIGHT)) {
      Panel wrong = sums.columns(0, k).plus(stay, -1).combine(sums.columns(k, k), Audit::exceeds);
      require(
          wrong.times(active).max() == 0 && Double.isFinite(finite.max()),
          "a time does not follow from those of the next vertices");
    }
  }

  /** Fails unless each active vertex is left as often as the walk starts there or enters it. */
  static void visits(Systems systems, Panel times, Panel start, Panel stay, Panel active) {
    double share = share(systems.work());
    double floor = systems.work().floor();
    Panel slack = times.map(time -> share * (time + floor)).dividedBy(stay);
    try (Panel sums = product(systems, times.dividedBy(stay), slack, Side.LEFT)) {
      Panel wrong = sums.column(0).plus(start, -1).combine(sums.column(1), Audit::exceeds);
      require(wrong.times(active).max() == 0, "the flows into and out of a vertex differ");
    }
  }

  /**
   * Fails if the chances of a vertex sum to over 1, or to less where the walk must arrive.
   *
   * @param unsure a column, positive where the walk may never arrive
   */
  static void absorption(SolveContext work, Panel totals, Panel unsure, int columns) {
    double share = share(work) * (1 + columns * work.floor());
    Panel miss = totals.combine(unsure, (sum, lost) -> lost > 0 ? sum - 1 : Math.abs(sum - 1));
    require(miss.max() <= share, "the probabilities of a vertex do not sum to 1");
  }

  /**
   * Fails if the total, or the negative entries, prove a column further than a tolerance from any
   * distribution.
   */
  static void distribution(Panel column, double tolerance) {
    double[] sums = Cells.sums(Panel.beside(column, column.map(p -> -p)).map(p -> Math.max(p, 0)));
    require(Math.abs(sums[0] - 1) + sums[1] <= tolerance, "the probabilities do not sum to 1");
  }

  /**
   * The 2-norm of {@code L x - value x} over that of x, for {@code L = (D - W) / stay}.
   *
   * @param x two columns, the real and the imaginary part
   */
  static double mode(Systems systems, Panel x, ComplexNumber value, Panel stay, Side side) {
    boolean left = side == Side.LEFT;
    try (Panel sums = product(systems, left ? x.dividedBy(stay) : x, x, side)) {
      Panel image = left ? sums.columns(0, 2) : sums.columns(0, 2).dividedBy(stay);
      Panel defect =
          image
              .plus(x, -value.real())
              .plus(
                  Panel.beside(x.column(1), x.column(0)),
                  new double[] {value.imaginary(), -value.imaginary()});
      return Math.sqrt(defect.squaredRows().sum() / x.squaredRows().sum());
    }
  }

  /** Fails unless each of some totals is 1, within a tolerance. */
  static void conserved(double[] totals, double tolerance) {
    for (double total : totals) {
      require(Math.abs(total - 1) <= 2 * tolerance + ROUNDING, "walks are lost or gained");
    }
  }

  /**
   * Two persisted blocks of columns: {@code b - (D - W) x}, or the same with the transpose, and the
   * sum of the sizes of its terms. The first is right to {@link DirectedLaplacian#NOISE} of the
   * second, since each term is split at a unit whose multiples add without rounding.
   */
  static Panel residual(Systems systems, Panel b, Panel x, Side side) {
    int k = x.width();
    Pass.Kernel<Tile> split =
        (tile, in, out) ->
            terms(
                tile,
                in,
                out,
                side,
                0,
                (sums, at, weight, value, unit) -> {
                  double term = weight * value;
                  double upper = (term + 4 * unit) - 4 * unit;
                  sums[at] += upper;
                  sums[at + k] += (term - upper) + Math.fma(weight, value, -term);
                });
    try (Panel rough = product(systems, x, x.map(Math::abs), side);
        Panel sizes = rough.columns(k, k).plus(b.map(Math::abs), 1).persist();
        Panel sums = apply(systems, Panel.beside(x, sizes), split)) {
      return Panel.beside(b.plus(sums.columns(0, k), -1).plus(sums.columns(k, k), -1), sizes)
          .persist();
    }
  }

  /** Two persisted blocks: the product with x, and the most that some slack in x can change it. */
  private static Panel product(Systems systems, Panel x, Panel slack, Side side) {
    int k = x.width();
    Pass.Kernel<Tile> both =
        (tile, in, out) -> {
          Term plain = (sums, at, weight, value, unit) -> sums[at] += weight * value;
          Term size =
              (sums, at, weight, value, unit) ->
                  sums[at + k] += Math.abs(weight) * (value + Double.MIN_NORMAL);
          terms(tile, in, out, side, 0, plain);
          terms(tile, in, out, side, k, size);
        };
    return apply(systems, Panel.beside(x, slack), both);
  }

  /** One term of a product, for the sum at a place, with that vertex's entry of a second block. */
  @FunctionalInterface
  private interface Term {
    void add(double[] sums, int at, double weight, double value, double unit);
  }

  /** Goes through the terms of the product with the block of columns that begins at an offset. */
  private static void terms(
      Tile tile, TileRows in, TileRows out, Side side, int offset, Term term) {
    int k = in.width() / 2;
    for (int arc = 0; arc < tile.size(); arc++) {
      int u = tile.src(arc);
      int v = tile.dst(arc);
      double weight = tile.weight(arc);
      for (int c = 0; c < k && u != v; c++) {
        double own = in.ofSource(u, offset + c);
        double unit = in.ofSource(u, k + c);
        term.add(out.rows(), out.row(u) + c, weight, own, unit);
        if (side == Side.LEFT) {
          term.add(out.columns(), out.column(v) + c, -weight, own, in.ofTarget(v, k + c));
        } else {
          term.add(out.rows(), out.row(u) + c, -weight, in.ofTarget(v, offset + c), unit);
        }
      }
    }
  }

  private static Panel apply(Systems systems, Panel input, Pass.Kernel<Tile> kernel) {
    systems.work().passed();
    try (Panel stored = input.persist()) {
      return Pass.apply(
          systems.arcs(), stored, Pass.Output.sums(input.width(), Pass.Ends.BOTH), kernel);
    }
  }

  private static double share(SolveContext work) {
    return 2 * work.tolerance() + ROUNDING;
  }

  private static double exceeds(double value, double allowed) {
    return Math.abs(value) > allowed + Double.MIN_NORMAL ? 1 : 0;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new NotConvergedException(
          "The answer is withheld, because it failed its check: " + otherwise + ".");
    }
  }
}
