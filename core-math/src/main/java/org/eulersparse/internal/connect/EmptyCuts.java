package org.eulersparse.internal.connect;

import java.util.Arrays;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.components.Components;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.jspecify.annotations.Nullable;

/**
 * Finds where sparsifiers of one graph have split its strong components into <em>pieces</em>. Some
 * piece of a split component then has no arc in from the others, and some piece no arc out.
 */
final class EmptyCuts implements Persisted {
  /** The score of an arc that is still there, which beats that of any removed arc. */
  private static final double PRESENT = Double.POSITIVE_INFINITY;

  private final PreparedGraph graph;
  private final int blockArcs;

  /** The labels of the input's components, once they were needed. */
  private @Nullable Panel components;

  EmptyCuts(PreparedGraph graph, int blockArcs) {
    this.graph = graph;
    this.blockArcs = blockArcs;
  }

  /**
   * The heaviest removed arc into each piece that has no way in, and out of each that has no way
   * out. They are persisted, with their flows. There are none exactly if no component is split.
   *
   * @param everyPiece whether pieces that have a way in or out get such arcs too
   */
  Arcs arcsToRestore(Arcs thinned, boolean everyPiece) {
    Arcs input = graph.graph().arcs();
    try (Scope scope = new Scope()) {
      // Arcs without flow are in the output too, and may hold a component together.
      Arcs output = scope.own(graph.flow().scaling().toWeights(input, thinned).persist());
      Panel pieces = scope.own(label(output));
      Arcs between = scope.own(Pass.rewrite(input, pieces, EmptyCuts::betweenLabels).persist());
      Arcs removed = scope.own(Subgraphs.without(between, output).persist());
      if (removed.count() == 0) {
        return removed.persist();
      }
      if (components == null) {
        // Removed arcs inside a piece join nothing.
        components = label(scope.own(Subgraphs.overlay(input, output, removed).persist()));
      }
      Arcs gaps =
          scope.own(StrongComponents.inside(everyPiece ? removed : between, components).persist());
      if (gaps.count() == 0) {
        return gaps.persist();
      }
      Arcs scored =
          scope.own(
              Subgraphs.weighedBy(gaps, graph.arcs()).zip(output, EmptyCuts::score).persist());
      return Subgraphs.within(graph.arcs(), scope.own(best(scored, pieces))).persist();
    }
  }

  @Override
  public void close() {
    if (components != null) {
      components.close();
    }
  }

  private Panel label(Arcs arcs) {
    return graph.graph().undirected()
        ? Components.of(arcs, blockArcs).labels()
        : StrongComponents.of(arcs, blockArcs);
  }

  /** The removed arcs that have the highest score of all out of a piece, or of all into one. */
  private Arcs best(Arcs scored, Panel pieces) {
    int in = graph.graph().undirected() ? 0 : 1;
    Pass.Emit highest =
        (tile, out) -> {
          for (int arc = 0; arc < tile.size(); arc++) {
            int from = out.row(tile.src(arc));
            int to = out.column(tile.dst(arc)) + in;
            out.rows()[from] = Math.max(out.rows()[from], tile.weight(arc));
            out.columns()[to] = Math.max(out.columns()[to], tile.weight(arc));
          }
        };
    try (Panel ofVertex =
            Pass.emit(scored, new Pass.Output(2, Pass.Ends.BOTH, Reduction.MAX), highest);
        Panel ofPiece = new Classes(pieces).fold(Reduction.MAX, ofVertex)) {
      return Pass.rewrite(
              scored,
              ofPiece,
              (i, tile, top) ->
                  tile.filter(
                      arc ->
                          tile.weight(arc) < PRESENT
                              && (tile.weight(arc) == top.ofSource(tile.src(arc), 0)
                                  || tile.weight(arc) == top.ofTarget(tile.dst(arc), in))))
          .persist();
    }
  }

  private static Tile betweenLabels(int index, Tile tile, TileRows labels) {
    return tile.filter(
        arc -> labels.ofSource(tile.src(arc), 0) != labels.ofTarget(tile.dst(arc), 0));
  }

  /** A removed arc scores its flow, with a hash in the low bits to break ties. */
  private static Tile score(int index, Tile flows, Tile output) {
    double[] scores = flows.weightsIn(output);
    Arrays.setAll(
        scores,
        arc ->
            scores[arc] > 0
                ? PRESENT
                : Double.longBitsToDouble(
                    Double.doubleToLongBits(flows.weight(arc))
                        ^ (Hashing.mix(index, flows.key(arc)) >>> Integer.SIZE)));
    return flows.withWeight(scores);
  }
}
