package org.eulersparse.internal.factor;

import java.util.Arrays;
import java.util.BitSet;
import org.eulersparse.internal.components.Forests;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.pivot.Pivot;

/**
 * Thins a graph before it is factored, tile by tile. One over the degree at each end stands for an
 * arc's resistance. That misses weak cuts, so the heaviest spanning forest of each tile is kept.
 */
public final class Sparsifiers {
  private Sparsifiers() {}

  /**
   * A view of an independent sample of undirected edges.
   *
   * @param degree a column, leaks included
   */
  public static Arcs sample(Arcs edges, Panel degree, double perVertex, long seed) {
    return Pass.rewrite(
        edges,
        degree,
        (i, tile, degrees) -> {
          BitSet forest = Forests.heavy(tile, degrees.bounds());
          return tile.reweighted(
              arc -> {
                double weight = tile.weight(arc);
                double share = weight * resistance(tile, arc, degrees);
                double chance = forest.get(arc) ? 1 : Math.min(1, perVertex * share);
                long bits = Hashing.mix(seed, tile.key(arc));
                return Hashing.unit(bits) < chance ? weight / chance : 0;
              });
        });
  }

  /**
   * A view of a digraph with the same in- and out-weights, by pivots around alternating cycles.
   *
   * @param degree the out-weight of each vertex, leak included
   */
  static Arcs pivot(Arcs arcs, Panel degree, double perVertex, long seed) {
    return Pass.rewrite(
        arcs, degree, (i, tile, degrees) -> pivot(tile, degrees, perVertex, Hashing.mix(seed, i)));
  }

  private static Tile pivot(Tile tile, TileRows degrees, double perVertex, long seed) {
    BitSet forest = Forests.heavy(tile, degrees.bounds());
    double[] cap = new double[tile.size()];
    Arrays.setAll(cap, arc -> 2 / perVertex / resistance(tile, arc, degrees));
    forest.stream().forEach(arc -> cap[arc] = 0);
    return pivot(tile, degrees.bounds(), cap, seed);
  }

  /** Moves weight among the arcs under their caps, until most are at their cap or gone. */
  static Tile pivot(Tile tile, TileBounds bounds, double[] cap, long seed) {
    int[] moving = tile.where(arc -> tile.weight(arc) < cap[arc]);
    Block block = new Block(tile, bounds, CycleShape.ALTERNATING, Long.MAX_VALUE, true, seed);
    Pivot.byWeightClass(block, moving, cap, block.network().nodes(), false, Pivot.LONGEST_EARLY);
    return tile.withWeight(block.weight()).withoutZeros();
  }

  private static double resistance(Tile tile, int arc, TileRows degrees) {
    return 1 / degrees.ofSource(tile.src(arc), 0) + 1 / degrees.ofTarget(tile.dst(arc), 0);
  }
}
