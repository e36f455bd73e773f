package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.function.UnaryOperator;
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
 * Solves {@code (D - W) x = b} and its transpose for any b. The closed classes are one system and
 * the other vertices a second; which comes first depends on the side.
 */
final class Equations {
  /** The error of one system passes into the other, and into the sum over each class. */
  private static final double MARGIN = 0.01;

  private final Systems systems;
  private final VertexIds ids;
  private final Panel inClass;
  private final Panel outside;
  private final double tolerance;

  Equations(Systems systems, VertexIds ids) {
    this.systems = systems;
    this.ids = ids;
    this.inClass = systems.inClass();
    this.outside = inClass.map(in -> 1 - in);
    this.tolerance = systems.work().tolerance();
  }

  /** The persisted x of {@link MarkovChain#solve}. */
  Panel solve(Panel rhs, boolean transpose) {
    double[] sizes = Cells.largest(rhs);
    if (!Arrays.stream(sizes).allMatch(Double::isFinite)) {
      throw new BadInputException("The right-hand side has a value that is not finite.");
    }
    double[] units = Arrays.stream(sizes).map(x -> Math.scalb(1.0, Math.getExponent(x))).toArray();
    try (Panel b = Cells.scaled(rhs, Arrays.stream(units).map(x -> 1 / x).toArray()).persist();
        Panel x = transpose ? transposed(b) : plain(b)) {
      Panel result = Cells.scaled(x, units);
      if (!Arrays.stream(Cells.largest(result)).allMatch(Double::isFinite)) {
        throw new NotConvergedException("The solution is too large for 64-bit floats.");
      }
      return result.persist();
    }
  }

  private Panel plain(Panel b) {
    try (Scope scope = new Scope()) {
      DirectedSolver closed = systems.recurrent();
      Panel scaled = scope.own(b.times(inClass).times(closed.matrix().rowScale()).persist());
      Panel sizes = scaled.map(Math::abs);
      check(
          scaled, sizes, systems.stationary(), "b, weighted by the null vector of the transpose,");
      // The ground takes what is left. Spreading it would add the error of the null vector to b.
      Panel any = scope.own(closed.solve(signed(Side.RIGHT, scaled, inClass), null));
      Panel inside = scope.own(centred(any, inClass));
      if (outside.max() == 0) {
        return inside.persist();
      }
      // With x zero outside the classes, the Laplacian's product there is what their values add.
      systems.work().passed();
      Panel product = scope.own(Products.laplacian(systems.arcs(), inside, Pass.Ends.SOURCES));
      DirectedSolver open = systems.among(outside);
      Panel rest =
          scope.own(b.plus(product, -1).times(outside).times(open.matrix().rowScale()).persist());
      return inside
          .plus(scope.own(open.solve(signed(Side.RIGHT, rest, outside), null)), 1)
          .persist();
    }
  }

  private Panel transposed(Panel b) {
    int k = b.width();
    try (Scope scope = new Scope()) {
      Panel before = b.map(entry -> 0);
      Panel given = b;
      Panel sizes = b.map(Math::abs);
      if (sizes.times(outside).max() > 0) {
        // Each sign alone has digits at every vertex, which the test of each class needs.
        DirectedSolver open = systems.among(outside);
        Panel scale = open.matrix().rowScale();
        Panel own = scope.own(b.times(outside).persist());
        Panel signs =
            scope.own(
                Panel.beside(own.map(x -> Math.max(x, 0)), own.map(x -> Math.max(-x, 0)))
                    .persist());
        Panel parts =
            scope.own(open.solve(Problem.positive(Side.LEFT, signs, tolerance / 4), null));
        Panel start = parts.columns(0, k).plus(parts.columns(k, k), -1);
        before = scope.own(open.solve(signed(Side.LEFT, own, scale), start)).times(scale);
        Panel arriving = scope.own(inflow(parts.times(scale)));
        Panel gained = arriving.columns(0, k);
        Panel lost = arriving.columns(k, k);
        sizes = sizes.plus(gained, 1).plus(lost, 1);
        check(b.plus(gained, 1).plus(lost, -1), sizes, inClass, "b, with what flows in,");
        given = b.plus(scope.own(inflow(before)), 1);
      } else {
        check(b, sizes, inClass, "b");
      }
      DirectedSolver closed = systems.recurrent();
      Panel scale = closed.matrix().rowScale();
      Panel stationary = systems.stationary().times(scale);
      Panel fair = scope.own(lessShare(given.times(inClass), sizes.times(inClass), inClass));
      Panel any = scope.own(closed.solve(signed(Side.LEFT, fair, scale), null)).times(scale);
      return before.plus(scope.own(centred(any, stationary)), 1).persist();
    }
  }

  /** A problem whose errors count against the largest entry of {@code x * weights}. */
  private Problem signed(Side side, Panel b, Panel weights) {
    Panel positive = weights.map(weight -> weight > 0 ? weight : 1);
    UnaryOperator<Panel> units =
        x ->
            Cells.scaled(x.map(entry -> 1), Cells.largest(x.times(positive)))
                .dividedBy(positive)
                .persist();
    return new Problem(side, b, units, tolerance * MARGIN);
  }

  /** The persisted x less the multiple of a null vector that makes each class sum to zero. */
  private Panel centred(Panel x, Panel nullVector) {
    return lessShare(x.times(inClass), x.map(entry -> 1).times(nullVector), inClass);
  }

  /** The persisted values less the multiple of some shares that makes each weighted sum zero. */
  private Panel lessShare(Panel values, Panel shares, Panel weights) {
    try (Panel excess = excess(values, shares, weights)) {
      return values.plus(excess.combine(shares, (a, b) -> a * b), -1).persist();
    }
  }

  /** For each vertex, the persisted weighted sum of its class's values over that of its sizes. */
  private Panel excess(Panel values, Panel sizes, Panel weights) {
    int k = values.width();
    try (Panel sums = systems.byClass(Reduction.SUM, Panel.beside(values, sizes).times(weights))) {
      return sums.columns(0, k)
          .combine(sums.columns(k, k), (sum, size) -> size > 0 ? sum / size : 0)
          .persist();
    }
  }

  /** Refuses values whose weighted sum over some class is not zero, within the tolerance. */
  private void check(Panel values, Panel sizes, Panel weights, String what) {
    double allowed = tolerance;
    try (Panel excess = excess(values, sizes, weights)) {
      Panel failing = excess.map(share -> Math.abs(share) > allowed ? 1 : 0).squaredRows();
      Panel labels = systems.classes().combine(failing, (label, bad) -> bad > 0 ? label + 1 : 0);
      int named = (int) labels.max() - 1;
      if (named >= 0) {
        throw new BadInputException(
            "The system has no solution: "
                + what
                + " must sum to 0 on each closed class, and does not on the class of \""
                + ids.of(named)
                + "\".");
      }
    }
  }

  /** The persisted {@code W'x}. */
  private Panel inflow(Panel x) {
    systems.work().passed();
    return Pass.apply(
        systems.arcs(),
        x,
        Pass.Output.sums(x.width(), Pass.Ends.TARGETS),
        (tile, in, out) -> {
          for (int arc = 0; arc < tile.size(); arc++) {
            for (int c = 0; c < in.width(); c++) {
              out.columns()[out.column(tile.dst()[arc]) + c] +=
                  tile.weight()[arc] * in.ofSource(tile.src()[arc], c);
            }
          }
        });
  }
}
