package org.eulersparse.internal.guided;

import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.solve.Resistances;
import org.eulersparse.internal.thin.RoundLog;
import org.jspecify.annotations.Nullable;

/**
 * The entry that a unit change of an arc's weight makes in the normalised error matrix, when
 * degrees stay exact.
 *
 * <p>Weight that the arc from u to v loses goes to u's other targets, and comes from v's other
 * sources. So v counts by its resistance to the mean of u's targets, u by its resistance to the
 * mean of v's sources, and the arc by the geometric mean of the two. The arc's own resistance would
 * charge each end for the other's surroundings too. As in {@link Resistances}, an end's own part
 * {@code 1 / degree} is exact, and the rest is sketched.
 */
final class Sensitivity {
  private static final int WIDTH = 8;

  /**
   * The weight of the sketched part. It is a mean over smooth directions, and the error finds the
   * worst of them. Fitted.
   */
  private static final double SMOOTH = 2.5;

  /** A vertex's row: its sketch, its targets' mean, its sources' mean, and its degree. */
  private static final int DEGREE = 3 * WIDTH;

  private final PreparedGraph graph;
  private final long seed;
  private @Nullable Arcs sketched;

  Sensitivity(PreparedGraph graph, long seed) {
    this.graph = graph;
    this.seed = seed;
  }

  /** The graph's arcs with their sensitivities. They are found once, and closed with the graph. */
  Arcs arcs(RoundLog log) {
    if (sketched == null) {
      log.report("steer", "sensitivities");
      sketched = graph.keep(of(graph, seed));
    }
    return sketched;
  }

  /** The same, persisted beside the graph's arcs. */
  static Arcs of(PreparedGraph graph, long seed) {
    Arcs arcs = graph.arcs();
    boolean undirected = graph.graph().undirected();
    int side = WIDTH + 1;
    int asTarget = undirected ? 0 : side;
    try (Panel sketch = Resistances.sketch(graph.solver(), WIDTH, seed);
        Panel sums =
            Pass.apply(
                arcs,
                sketch,
                Pass.Output.sums(asTarget + side, Pass.Ends.BOTH),
                (tile, in, out) -> addNeighbours(tile, in, out, asTarget));
        Panel rows =
            Panel.beside(
                    sketch,
                    sums.columns(0, WIDTH).dividedBy(sums.column(WIDTH)),
                    sums.columns(asTarget, WIDTH).dividedBy(sums.column(asTarget + WIDTH)),
                    graph.solver().laplacian().degree())
                .persist()) {
      // An edge counts half in the Laplacian, and so does its change.
      double scale = undirected ? 0.5 : 1;
      return Pass.rewrite(arcs, rows, (i, tile, own) -> tile.withSensitivity(of(tile, own, scale)))
          .persistBeside(arcs);
    }
  }

  /** Adds to each end the other's row times the weight, and then the weight. */
  private static void addNeighbours(Tile tile, TileRows in, TileRows out, int asTarget) {
    for (int arc = 0; arc < tile.size(); arc++) {
      int u = tile.src(arc);
      int v = tile.dst(arc);
      double weight = tile.weight(arc);
      int atSource = out.row(u);
      int atTarget = out.column(v) + asTarget;
      for (int c = 0; c < WIDTH; c++) {
        out.rows()[atSource + c] += weight * in.ofTarget(v, c);
        out.columns()[atTarget + c] += weight * in.ofSource(u, c);
      }
      out.rows()[atSource + WIDTH] += weight;
      out.columns()[atTarget + WIDTH] += weight;
    }
  }

  private static double[] of(Tile tile, TileRows rows, double scale) {
    double[] values = new double[tile.size()];
    for (int arc = 0; arc < values.length; arc++) {
      int u = tile.src(arc);
      int v = tile.dst(arc);
      double source = 0;
      double target = 0;
      for (int c = 0; c < WIDTH; c++) {
        double fromSources = rows.ofSource(u, c) - rows.ofTarget(v, 2 * WIDTH + c);
        double fromTargets = rows.ofTarget(v, c) - rows.ofSource(u, WIDTH + c);
        source += fromSources * fromSources;
        target += fromTargets * fromTargets;
      }
      values[arc] =
          scale
              * Math.sqrt(1 / rows.ofSource(u, DEGREE) + SMOOTH * source / WIDTH)
              * Math.sqrt(1 / rows.ofTarget(v, DEGREE) + SMOOTH * target / WIDTH);
    }
    return values;
  }
}
