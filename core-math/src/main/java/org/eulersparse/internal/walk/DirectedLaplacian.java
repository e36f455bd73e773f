package org.eulersparse.internal.walk;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.linalg.Products;
import org.jspecify.annotations.Nullable;

/**
 * The matrix {@code M = D - W} of a walk among some <em>active</em> vertices. D holds a vertex's
 * out-weight plus its leak; arcs to other vertices count as leak, and self-loops cancel. Each row
 * is multiplied by a power of two that brings its diagonal between 1 and 2. A vertex that is not
 * active, or has nothing to leave by, has the row of the identity.
 *
 * <p>The diagonal is never used in a product, where its rounding would hide a weak leak.
 *
 * @param out the weight of each vertex's arcs
 * @param rowScale what each row was multiplied by
 */
record DirectedLaplacian(Arcs arcs, Panel out, Panel leak, Panel rowScale, SolveContext work)
    implements Persisted {
  /** The error of a residual that is summed in two parts, relative to its terms. */
  static final double NOISE = 1e-30;

  /** Flows are split at this multiple of a vertex's bound, which their sums stay well below. */
  private static final double HEADROOM = 64;

  /**
   * @param active a persisted column, positive at the active vertices
   * @param extraLeak a column, in the unit of the weights
   */
  static DirectedLaplacian of(Arcs graph, Panel active, Panel extraLeak, SolveContext work) {
    try (Panel sums =
        Pass.apply(
            graph, active, Pass.Output.sums(2, Pass.Ends.SOURCES), DirectedLaplacian::weigh)) {
      Panel lost = sums.column(1).plus(extraLeak, 1);
      Panel total = sums.column(0).plus(lost, 1);
      Panel scale = total.map(DirectedLaplacian::inversePower).persist();
      Arcs moves =
          Pass.rewrite(
              graph,
              scale.times(active.map(Math::signum)),
              (i, tile, scales) -> tile.reweighted(arc -> scaled(tile, arc, scales)));
      return new DirectedLaplacian(
          moves.persist(),
          sums.column(0).times(scale).persist(),
          lost.combine(scale, Preconditioner::product)
              .combine(total, (leak, all) -> all > 0 ? leak : 1)
              .persist(),
          scale,
          work);
    }
  }

  VertexSet vertexSet() {
    return arcs.vertexSet();
  }

  /** A view of the diagonal. */
  Panel diagonal() {
    return out.plus(leak, 1);
  }

  /** The same matrix with another leak. It shares the rest, so close only its leak. */
  DirectedLaplacian withLeak(Panel other) {
    return new DirectedLaplacian(arcs, out, other, rowScale, work);
  }

  /** The persisted {@code M x}, as sums of {@code w (x_u - x_v)}. */
  Panel times(Panel x) {
    work.passed();
    try (Panel sums = Products.laplacian(arcs, x, Pass.Ends.SOURCES)) {
      return sums.plus(x.times(leak), 1).persist();
    }
  }

  /**
   * Two persisted blocks of columns for {@code x = high + low}: {@code b - M x}, and the sum of the
   * sizes of its terms.
   */
  Panel rightResidual(Panel b, Panel high, Panel low) {
    work.passed();
    int k = b.width();
    Panel.Fill finish =
        (first, in, result) -> {
          for (int i = 0; i < in[0].length; i++) {
            int at = i / k * 2 * k + i % k;
            double lost = in[3][i / k] * in[1][i];
            result[at] = in[0][i] - lost - in[2][at];
            result[at + k] = Math.abs(in[0][i]) + Math.abs(lost) + in[2][at + k];
          }
        };
    try (Panel sums =
        Pass.apply(
            arcs,
            Panel.beside(high, low),
            Pass.Output.sums(2 * k, Pass.Ends.SOURCES),
            DirectedLaplacian::differences)) {
      return Panel.compute(2 * k, finish, b, high, sums, leak).persist();
    }
  }

  /**
   * The persisted {@code b - M'x}, for {@code x = high + low}. What leaves one vertex arrives at
   * another to 30 digits, so that a net flow through a bottleneck shows beside large ones. Each
   * flow is split at a unit that belongs to the vertex: the upper parts then add without rounding,
   * in any order and across tasks.
   *
   * @param bound about the largest flow that each entry could have
   */
  Panel leftResidual(@Nullable Panel b, Panel high, @Nullable Panel low, Panel bound) {
    work.passed();
    int k = high.width();
    int width = (low == null ? 2 : 3) * k;
    Panel.Fill finish =
        (first, in, result) -> {
          for (int row = 0, i = 0; row < in[2].length; row++) {
            for (int c = 0; c < k; c++, i++) {
              double x = in[0][row * width + c];
              double unit = HEADROOM * in[0][row * width + k + c];
              double lost = in[2][row] * x;
              double lostLow = Math.fma(in[2][row], x, -lost);
              lostLow += width > 2 * k ? in[2][row] * in[0][row * width + 2 * k + c] : 0;
              double given = in.length > 3 ? in[3][i] : 0;
              double upper = upper(given, unit) - upper(lost, unit);
              double lower = given - upper(given, unit) - (lost - upper(lost, unit)) - lostLow;
              result[i] = (in[1][2 * row * k + c] + upper) + (in[1][2 * row * k + k + c] + lower);
            }
          }
        };
    try (Panel x =
            (low == null ? Panel.beside(high, bound) : Panel.beside(high, bound, low)).persist();
        Panel sums =
            Pass.apply(
                arcs, x, Pass.Output.sums(2 * k, Pass.Ends.BOTH), DirectedLaplacian::flows)) {
      return (b == null
              ? Panel.compute(k, finish, x, sums, leak)
              : Panel.compute(k, finish, x, sums, leak, b))
          .persist();
    }
  }

  /** The persisted {@code W'x}. */
  Panel inflow(Panel x) {
    work.passed();
    return Products.inflow(arcs, x);
  }

  @Override
  public void close() {
    arcs.close();
    out.close();
    leak.close();
    rowScale.close();
  }

  private static double inversePower(double total) {
    return total == 0
        ? 1
        : Math.scalb(1.0, -Math.max(Math.getExponent(total), Double.MIN_EXPONENT));
  }

  private static double scaled(Tile tile, int arc, TileRows scales) {
    int u = tile.src(arc);
    int v = tile.dst(arc);
    return u == v || scales.ofSource(u, 0) == 0 || scales.ofTarget(v, 0) == 0
        ? 0
        : Math.max(tile.weight(arc) * scales.ofSource(u, 0), Double.MIN_NORMAL);
  }

  /** For each active source, its weight to other active vertices, and to the rest. */
  private static void weigh(Tile tile, TileRows active, TileRows out) {
    for (int arc = 0; arc < tile.size(); arc++) {
      int u = tile.src(arc);
      int v = tile.dst(arc);
      if (u != v && active.ofSource(u, 0) > 0) {
        out.rows()[out.row(u) + (active.ofTarget(v, 0) > 0 ? 0 : 1)] += tile.weight(arc);
      }
    }
  }

  private static void differences(Tile tile, TileRows in, TileRows out) {
    int k = in.width() / 2;
    double[] near = in.rows();
    double[] far = in.columns();
    double[] sums = out.rows();
    for (int arc = 0; arc < tile.size(); arc++) {
      int u = in.row(tile.src(arc));
      int v = in.column(tile.dst(arc));
      for (int c = 0; c < k; c++) {
        double term =
            tile.weight(arc) * ((near[u + c] - far[v + c]) + (near[u + k + c] - far[v + k + c]));
        sums[u + c] += term;
        sums[u + k + c] += Math.abs(term);
      }
    }
  }

  /** Inflow less outflow in two parts, from the blocks (high, bound) or (high, bound, low). */
  private static void flows(Tile tile, TileRows in, TileRows out) {
    int k = out.width() / 2;
    boolean hasLow = in.width() > out.width();
    double[] far = in.columns();
    double[] sums = out.columns();
    for (int from = 0, to = 1; from < tile.size(); from = to++) {
      while (to < tile.size() && tile.src(to) == tile.src(from)) {
        to++;
      }
      for (int c = 0; c < k; c++) {
        double x = in.ofSource(tile.src(from), c);
        double unit = HEADROOM * in.ofSource(tile.src(from), k + c);
        double low = hasLow ? in.ofSource(tile.src(from), 2 * k + c) : 0;
        double sentUpper = 0;
        double sentLower = 0;
        for (int arc = from; arc < to; arc++) {
          double flow = tile.weight(arc) * x;
          double rest = hasLow ? Math.fma(tile.weight(arc), x, -flow) + tile.weight(arc) * low : 0;
          double sent = upper(flow, unit);
          double received = upper(flow, HEADROOM * far[in.column(tile.dst(arc)) + k + c]);
          int at = out.column(tile.dst(arc)) + c;
          sentUpper += sent;
          sentLower += (flow - sent) + rest;
          sums[at] += received;
          sums[at + k] += (flow - received) + rest;
        }
        out.rows()[out.row(tile.src(from)) + c] -= sentUpper;
        out.rows()[out.row(tile.src(from)) + k + c] -= sentLower;
      }
    }
  }

  /** A value rounded to the last place of a larger one. */
  private static double upper(double value, double unit) {
    return (value + unit) - unit;
  }
}
