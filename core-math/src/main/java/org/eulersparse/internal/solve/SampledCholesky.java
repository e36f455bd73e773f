package org.eulersparse.internal.solve;

import java.util.BitSet;
import org.eulersparse.internal.components.Forests;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.VertexSet;

/**
 * Preconditions by the approximate Cholesky factor of a sample of the edges, held in one task. The
 * sample has the heaviest spanning forest of each tile, and other edges by their share of a degree.
 */
record SampledCholesky(Shards<CholeskyFactor> factor) implements LinearOperator, Persisted {
  private static final int LEAST_BUDGET = 1 << 20;
  private static final int LEAST_PER_VERTEX = 4;
  private static final int MOST_PER_VERTEX = 40;

  static boolean fits(VertexSet vertexSet, int blockArcs) {
    return (long) vertexSet.vertices() * LEAST_PER_VERTEX <= Math.max(blockArcs, LEAST_BUDGET);
  }

  static SampledCholesky of(Laplacian laplacian, int blockArcs, long seed) {
    VertexSet vertexSet = laplacian.degree().vertexSet();
    double perVertex =
        Math.min(
            MOST_PER_VERTEX, (double) Math.max(blockArcs, LEAST_BUDGET) / vertexSet.vertices());
    Arcs sample =
        Pass.rewrite(
            laplacian.arcs(),
            laplacian.degree(),
            (i, tile, degrees) -> sample(tile, degrees, perVertex, seed));
    Engine engine = vertexSet.vertexEngine();
    boolean floating = laplacian.floating();
    try (Shards<Tile> edges =
        sample
            .globalTiles()
            .<Tile, Tile>exchange(
                engine,
                1,
                (i, tile, shuffle) -> shuffle.send(0, tile),
                (i, all) -> Tile.concat(all))
            .persist()) {
      return new SampledCholesky(
          edges
              .zip(
                  laplacian.ground().whole(),
                  (i, tile, ground) -> Elimination.factor(tile, ground, floating, seed))
              .persist());
    }
  }

  @Override
  public Panel times(Panel residual) {
    int width = residual.width();
    return Panel.split(
            residual.vertexSet(),
            width,
            factor.zip(residual.whole(), (i, own, rows) -> own.solve(rows, width)))
        .persist();
  }

  @Override
  public void close() {
    factor.close();
  }

  private static Tile sample(Tile tile, TileRows degrees, double perVertex, long seed) {
    BitSet forest = Forests.heavy(tile, degrees.bounds());
    return tile.reweighted(
        arc -> {
          double conductance = tile.weight()[arc] / 2;
          double share =
              conductance / degrees.ofSource(tile.src()[arc], 0)
                  + conductance / degrees.ofTarget(tile.dst()[arc], 0);
          double chance = forest.get(arc) ? 1 : Math.min(1, perVertex * share);
          return Hashing.unit(Hashing.mix(seed, tile.key(arc))) < chance ? conductance / chance : 0;
        });
  }
}
