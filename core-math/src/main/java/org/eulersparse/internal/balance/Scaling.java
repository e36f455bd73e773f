package org.eulersparse.internal.balance;

import java.util.List;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * Turns the user's weights into flows and back.
 *
 * <p>An arc of weight w from u has the flow {@code w / divisor(u) * factor(u)}. The two steps keep
 * flows in range whatever the weights' unit. Self-loops, arcs between parts, and arcs whose flow is
 * too small to compute with have no flow, and pass through a run unchanged.
 *
 * @param rows persisted, with the columns (divisor, factor, part)
 */
public record Scaling(Panel rows) implements Persisted {
  /** The square of a flow, or of its inverse, must stay in range. */
  private static final double LEAST_FLOW = 0x1p-480;

  static Scaling of(Panel divisor, Panel factor, Panel part) {
    return new Scaling(Panel.beside(divisor, factor, part).persist());
  }

  /** A view of the column of factors. */
  public Panel factors() {
    return rows.column(1);
  }

  /** A view of the arcs that have a flow. */
  public Arcs toFlows(Arcs weights) {
    return Pass.rewrite(
        weights, rows, (i, tile, scales) -> tile.reweighted(arc -> flow(tile, arc, scales)));
  }

  /** A view of the arcs that have none. */
  public Arcs withoutFlow(Arcs weights) {
    return Pass.rewrite(
        weights, rows, (i, tile, scales) -> tile.filter(arc -> flow(tile, arc, scales) == 0));
  }

  /** A view of {@code original} with the weights that give {@code flows}. */
  public Arcs toWeights(Arcs original, Arcs flows) {
    Shards<List<Tile>> pairs =
        original.tiles().zip(original.tilesLike(flows), (i, a, b) -> List.of(a, b));
    return original.with(
        original
            .tiling()
            .read(
                pairs,
                rows,
                Pass.Ends.BOTH,
                (i, pair, scales) -> unscale(pair.get(0), pair.get(1), scales)));
  }

  @Override
  public void close() {
    rows.close();
  }

  private static Tile unscale(Tile tile, Tile thinned, TileRows scales) {
    double[] after = tile.weightsIn(thinned);
    return tile.reweighted(
        arc -> {
          if (after[arc] == flow(tile, arc, scales)) {
            return tile.weight(arc);
          }
          int u = tile.src(arc);
          return after[arc] / scales.ofSource(u, 1) * scales.ofSource(u, 0);
        });
  }

  private static double flow(Tile tile, int arc, TileRows scales) {
    int u = tile.src(arc);
    int v = tile.dst(arc);
    if (u == v || scales.ofSource(u, 2) != scales.ofTarget(v, 2) || scales.ofSource(u, 0) == 0) {
      return 0;
    }
    double flow = tile.weight(arc) / scales.ofSource(u, 0) * scales.ofSource(u, 1);
    return flow >= LEAST_FLOW ? flow : 0;
  }
}
