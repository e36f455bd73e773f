package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.linalg.Products;
import org.eulersparse.internal.solve.NotConvergedException;

/**
 * Solves {@code (D - W) x = b} or its transpose for any b. The closed classes are one system and
 * the other vertices a second; which comes first depends on the side.
 *
 * <p>Joining the two, and making each class sum to zero, can cancel any number of digits. So the
 * finished x is put back into the equations, and corrected until the correction is small.
 */
final class Equations {
  /** The error of one system passes into the other, and into the sum over each class. */
  private static final double MARGIN = 0.01;

  /** The tolerance of the first correction, which as a rule only confirms x. */
  private static final double LOOSE = 1e-3;

  private static final int MOST_CORRECTIONS = 4;

  private final Systems systems;
  private final VertexIds ids;
  private final Side side;
  private final Panel inClass;
  private final Panel outside;
  private final boolean hasOutside;
  private final double tolerance;

  /** Gives the persisted solution of one system. Errors count in {@code x * weights}. */
  @FunctionalInterface
  private interface Inverse {
    Panel solve(DirectedSolver solver, Panel b, Panel weights);
  }

  /**
   * @param x persisted
   * @param largest for each column, the largest entry of x or of what was centred to give it
   */
  private record Joined(Panel x, double[] largest) {}

  Equations(Systems systems, VertexIds ids, Side side) {
    this.systems = systems;
    this.ids = ids;
    this.side = side;
    this.inClass = systems.inClass();
    this.outside = inClass.map(in -> 1 - in);
    this.hasOutside = outside.max() > 0;
    this.tolerance = systems.work().tolerance();
  }

  /** The persisted x of {@link MarkovChain#solve}. */
  Panel solve(Panel rhs) {
    double[] sizes = Cells.largest(rhs);
    if (!Arrays.stream(sizes).allMatch(Double::isFinite)) {
      throw new BadInputException("The right-hand side has a value that is not finite.");
    }
    double[] units = Arrays.stream(sizes).map(x -> Math.scalb(1.0, Math.getExponent(x))).toArray();
    try (Scope scope = new Scope()) {
      Panel x;
      try (Panel b = Cells.scaled(rhs, Arrays.stream(units).map(u -> 1 / u).toArray()).persist()) {
        x = Cells.scaled(corrected(b, scope), units);
      } catch (NotConvergedException failure) {
        int k = rhs.width();
        Panel both =
            Precise.equations(systems.arcs(), systems.classes(), rhs, side)
                .orElseThrow(() -> failure);
        check(scope.own(both).columns(k, k));
        systems.work().accepted(Math.ulp(1.0));
        x = both.columns(0, k);
      }
      if (!Arrays.stream(Cells.largest(x)).allMatch(Double::isFinite)) {
        throw new NotConvergedException("The solution is too large for 64-bit floats.");
      }
      return x.persist();
    }
  }

  private Panel corrected(Panel b, Scope scope) {
    int k = b.width();
    Panel shares = scope.own(checkedSizes(b));
    Panel x = scope.own(once(b, shares, -1, to(tolerance * MARGIN)).x());
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
      double inner = round == 0 ? LOOSE : tolerance * MARGIN;
      Panel residual = scope.own(Audit.residual(systems, b, x, side));
      Joined step = once(residual.columns(0, k), shares, -1, to(inner));
      // How far the sizes of the residual's terms can move x tells what their noise can.
      Joined reach =
          once(
              residual.columns(k, k),
              shares,
              1,
              (solver, terms, weights) -> solver.roughly(terms, side));
      reach.x().close();
      // The centring of x has rounded, which the residual does not show.
      Panel better = scope.own(centred(x.plus(scope.own(step.x()), 1)));
      double[] change = Cells.largest(better.plus(x, -1));
      double[] size = Cells.largest(x);
      double error =
          IntStream.range(0, k)
              .mapToDouble(
                  c ->
                      (change[c]
                              + (inner + tolerance) * step.largest()[c]
                              + DirectedLaplacian.NOISE * reach.largest()[c])
                          / Math.max(size[c], Double.MIN_NORMAL))
              .reduce(0, Math::max);
      if (error <= tolerance / 2) {
        systems.work().accepted(error);
        return x;
      }
      x = better;
    }
    throw new NotConvergedException(
        "The solution cancels too many digits to be right to " + tolerance + " in 64-bit floats.");
  }

  /** Refuses a b without a solution. Gives the persisted size of each entry's term in that test. */
  private Panel checkedSizes(Panel b) {
    int k = b.width();
    try (Scope scope = new Scope()) {
      Panel values = b;
      Panel sizes = b.map(Math::abs);
      // Visits below the floor have no digits, and must not be the cause of a refusal.
      double floor = Preconditioner.FLOOR * b.vertexSet().vertices();
      if (side == Side.RIGHT) {
        Panel scale = systems.recurrent().matrix().rowScale();
        values = b.times(systems.stationary()).times(scale);
        sizes = sizes.times(systems.stationary().map(x -> x + floor)).times(scale);
      } else if (sizes.times(outside).max() > 0) {
        // Each sign alone has digits at every vertex, which the test of each class needs.
        DirectedSolver open = systems.among(outside);
        Panel signs = Panel.beside(b, b.map(x -> -x)).map(x -> Math.max(x, 0)).times(outside);
        Problem problem =
            Problem.positive(side, scope.own(signs.persist()), tolerance / 4, Preconditioner.FLOOR);
        Panel parts = scope.own(open.solve(problem)).times(open.matrix().rowScale());
        Panel arriving = scope.own(inflow(parts));
        values = b.plus(arriving.columns(0, k), 1).plus(arriving.columns(k, k), -1);
        sizes = sizes.plus(arriving.columns(0, k), 1).plus(arriving.columns(k, k), 1);
      }
      check(scope.own(excess(values, side == Side.LEFT ? sizes.map(x -> x + floor) : sizes)));
      return sizes.times(inClass).persist();
    }
  }

  /**
   * @param shares of each vertex in what keeps its class from having a solution on the left
   * @param sign -1 to take that away, or 1 to add it for a bound on errors
   */
  private Joined once(Panel b, Panel shares, int sign, Inverse method) {
    DirectedSolver closed = systems.recurrent();
    Panel scale = closed.matrix().rowScale();
    try (Scope scope = new Scope()) {
      Panel any;
      Panel x;
      if (side == Side.RIGHT) {
        // The ground takes what is left. Spreading it would add the error of the null vector to b.
        Panel own = scope.own(b.times(inClass).times(scale).persist());
        any = scope.own(method.solve(closed, own, inClass)).times(inClass);
        x = scope.own(centred(any));
        if (hasOutside) {
          // With x zero outside the classes, the product there is what their values add.
          systems.work().passed();
          Panel product = scope.own(Products.laplacian(systems.arcs(), x, Pass.Ends.SOURCES));
          DirectedSolver open = systems.among(outside);
          Panel rest = b.plus(product, -1).times(outside).times(open.matrix().rowScale());
          x = x.plus(scope.own(method.solve(open, scope.own(rest.persist()), outside)), 1);
        }
      } else {
        Panel given = b;
        x = b.map(entry -> 0);
        if (b.map(Math::abs).times(outside).max() > 0) {
          DirectedSolver open = systems.among(outside);
          Panel weights = open.matrix().rowScale();
          Panel own = scope.own(b.times(outside).persist());
          x = scope.own(method.solve(open, own, weights)).times(weights);
          given = b.plus(scope.own(inflow(x)), 1);
        }
        Panel fair = scope.own(withShare(given.times(inClass), shares, sign));
        any = scope.own(method.solve(closed, fair, scale)).times(scale);
        x = x.plus(scope.own(centred(any)), 1);
      }
      Panel most = x.combine(any, (a, c) -> Math.max(Math.abs(a), Math.abs(c)));
      return new Joined(x.persist(), Cells.largest(most));
    }
  }

  /** Solves to a tolerance, relative to the largest entry. */
  private Inverse to(double allowed) {
    return (solver, b, weights) -> {
      Panel positive = weights.map(weight -> weight > 0 ? weight : 1);
      UnaryOperator<Panel> units =
          x ->
              Cells.scaled(x.map(entry -> 1), Cells.largest(x.times(positive)))
                  .dividedBy(positive)
                  .persist();
      return solver.solve(Problem.signed(side, b, units, allowed));
    };
  }

  /** The persisted x less the multiple of a null vector that makes each class sum to zero. */
  private Panel centred(Panel x) {
    Panel nullVector =
        side == Side.RIGHT
            ? inClass
            : systems.stationary().times(systems.recurrent().matrix().rowScale());
    return withShare(x, x.map(entry -> 1).times(nullVector), -1);
  }

  /** The persisted values plus or minus their sum over each class, divided by some shares. */
  private Panel withShare(Panel values, Panel shares, int sign) {
    try (Panel excess = excess(values, shares)) {
      return values.plus(excess.combine(shares, (a, b) -> a * b), sign).persist();
    }
  }

  /** For each vertex, the persisted sum of its class's values over that of its sizes. */
  private Panel excess(Panel values, Panel sizes) {
    int k = values.width();
    try (Panel sums = systems.byClass(Reduction.SUM, Panel.beside(values, sizes).times(inClass))) {
      return sums.columns(0, k)
          .combine(sums.columns(k, k), (sum, size) -> size > 0 ? sum / size : 0)
          .persist();
    }
  }

  /** Refuses a class whose excess is beyond the tolerance. */
  private void check(Panel excess) {
    double allowed = tolerance;
    Panel failing = excess.map(share -> Math.abs(share) > allowed ? 1 : 0).squaredRows();
    Panel labels = systems.classes().combine(failing, (label, bad) -> bad > 0 ? label + 1 : 0);
    int named = (int) labels.max() - 1;
    if (named >= 0) {
      String what =
          side == Side.RIGHT
              ? "b, weighted by the null vector of the transpose,"
              : hasOutside ? "b, with what flows in," : "b";
      throw new BadInputException(
          "The system has no solution: "
              + what
              + " must sum to 0 on each closed class, and does not on the class of \""
              + ids.of(named)
              + "\".");
    }
  }

  /** The persisted {@code W'x}. */
  private Panel inflow(Panel x) {
    systems.work().passed();
    return Products.inflow(systems.arcs(), x);
  }
}
