package org.eulersparse.internal.balance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.linalg.Products;

/**
 * Solves {@code x = A'x + b} for an x that is not negative, to a relative residual at each vertex,
 * by restarted GMRES. Unlike a power iteration it copes with periodic walks, and needs few passes.
 *
 * @param floor added to each entry before the residual is divided by it
 */
record FixedPoint(Arcs steps, Panel constant, double floor) {
  private static final int MOST_PASSES = 5000;
  private static final int SHORT_CYCLE = 12;
  private static final int LONG_CYCLE = 60;

  /** Rounding in a sum over millions of arcs can stop the residual here. */
  private static final double ROUNDING = 1e-10;

  /** The largest fall of an entry in one cycle. */
  private static final double FALL = 1e-6;

  private static final double UNDERFLOW = 0x1p-400;

  /** The kept solution, or nothing if it was not reached. */
  Optional<Panel> solve(Panel start, double tolerance) {
    Panel x = start.keep();
    double best = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (int passes = 0, length = SHORT_CYCLE; passes < MOST_PASSES; passes += length) {
      try (Scope scope = new Scope()) {
        Panel inflow = scope.own(Products.inflow(steps, x));
        Panel residual = inflow.plus(constant, 1).plus(x, -1);
        double least = floor;
        Panel size = x.map(entry -> entry + least);
        double worst = residual.combine(size, FixedPoint::relative).max();
        boolean stalled = !(worst < best / 2);
        if (worst <= tolerance || (stalled && worst <= ROUNDING)) {
          return Optional.of(x);
        } else if (!Double.isFinite(worst)) {
          break;
        }
        best = Math.min(best, worst);
        stalls += stalled ? 1 : 0;
        length = stalled ? Math.min(length + SHORT_CYCLE, LONG_CYCLE) : length;
        // The root is the walk's natural norm; the size itself reaches entries that the root hides.
        Panel scale = scope.own((stalled && stalls % 2 == 0 ? size : size.map(Math::sqrt)).keep());
        Panel step = scope.own(cycle(residual, scale, length, tolerance / worst / 10));
        x =
            Scope.replace(
                x,
                x.combine(step, (entry, change) -> Math.max(entry + change, entry * FALL)).keep());
      }
    }
    x.close();
    return Optional.empty();
  }

  private static double relative(double residual, double size) {
    if (size > 0 && size < UNDERFLOW) {
      return Double.POSITIVE_INFINITY;
    }
    return residual == 0 ? 0 : Math.abs(residual) / size;
  }

  /**
   * The kept correction that minimises the residual over a Krylov space, in units of {@code scale}.
   */
  private Panel cycle(Panel residual, Panel scale, int length, double reduction) {
    try (Scope scope = new Scope()) {
      Panel first = residual.dividedBy(scale);
      double norm = Math.sqrt(first.dots(first)[0]);
      List<Panel> basis = new ArrayList<>(List.of(scope.own(first.map(r -> r / norm).keep())));
      Hessenberg small = new Hessenberg(norm);
      while (true) {
        Panel last = basis.get(basis.size() - 1);
        try (Panel inflow = Products.inflow(steps, last.combine(scale, (a, b) -> a * b))) {
          Panel image = last.plus(inflow.dividedBy(scale), -1);
          double[] along = dots(basis, image);
          Panel rest = scope.own(image.plus(mix(basis, along), -1).keep());
          double across = Math.sqrt(rest.dots(rest)[0]);
          if (small.add(along, across) <= reduction * norm
              || across < 1e-13
              || basis.size() == length) {
            return mix(basis, small.solve()).combine(scale, (a, b) -> a * b).keep();
          }
          basis.add(rest.map(r -> r / across));
        }
      }
    }
  }

  private static double[] dots(List<Panel> basis, Panel other) {
    int count = basis.size();
    Panel.Summary summary =
        (first, in) -> {
          double[] sums = new double[count];
          for (int j = 0; j < count; j++) {
            for (int row = 0; row < in[j].length; row++) {
              sums[j] += in[j][row] * in[count][row];
            }
          }
          return sums;
        };
    return Panel.reduce(
        Reduction.SUM,
        summary,
        Stream.concat(basis.stream(), Stream.of(other)).toArray(Panel[]::new));
  }

  private static Panel mix(List<Panel> basis, double[] factors) {
    Panel.Fill fill =
        (first, in, out) -> {
          for (int j = 0; j < factors.length; j++) {
            for (int row = 0; row < out.length; row++) {
              out[row] += factors[j] * in[j][row];
            }
          }
        };
    return Panel.compute(1, fill, basis.toArray(Panel[]::new));
  }
}
