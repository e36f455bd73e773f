package org.eulersparse.internal.factor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eulersparse.internal.components.Forests;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleShape;
import org.eulersparse.internal.pivot.Pivot;

/**
 * Thins a graph before it is factored, tile by tile. One over the degree at each end stands for an
 * arc's resistance. That misses weak cuts, so the heaviest spanning forest of each tile is kept.
 */
public final class Sparsifiers {
  private static final int LONGEST_CYCLE = 300;

  /** A weight class is run once it has this many arcs per node; a thinner one joins the next. */
  private static final int DENSE_CLASS = 4;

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
                double weight = tile.weight()[arc];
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
    int[] moving = tile.where(arc -> !forest.get(arc) && tile.weight()[arc] < cap[arc]);
    Block block =
        new Block(tile, degrees.bounds(), CycleShape.ALTERNATING, Long.MAX_VALUE, true, seed);
    Buckets classes = Buckets.byExponent(Primitives.select(tile.weight(), moving), false);
    long dense = (long) DENSE_CLASS * block.network().nodes();
    int[] open = new int[0];
    int from = 0;
    for (int to : classes.starts()) {
      if (to > from && (to == moving.length || to - from >= dense)) {
        int[] next = Primitives.select(moving, Arrays.copyOfRange(classes.order(), from, to));
        open =
            Pivot.run(
                block, Primitives.concatInts(List.of(open, next)), arc -> cap[arc], LONGEST_CYCLE);
        from = to;
      }
    }
    return tile.withWeight(block.weight()).withoutZeros();
  }

  private static double resistance(Tile tile, int arc, TileRows degrees) {
    return 1 / degrees.ofSource(tile.src()[arc], 0) + 1 / degrees.ofTarget(tile.dst()[arc], 0);
  }
}
