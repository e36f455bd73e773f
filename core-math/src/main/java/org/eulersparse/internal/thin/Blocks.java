package org.eulersparse.internal.thin;

import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.CompactTile;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.pivot.CycleGraph;
import org.eulersparse.internal.pivot.CycleShape;
import org.jspecify.annotations.Nullable;

/**
 * The arcs of one stage, dealt out to tasks.
 *
 * @param grid the grid whose tiles they are; null if they are {@link Neighbourhoods}
 */
record Blocks(VertexSet vertexSet, Shards<Tile> tiles, @Nullable Grid grid) implements Persisted {
  static Blocks of(Arcs arcs) {
    return new Blocks(arcs.vertexSet(), arcs.tiles(), arcs.grid());
  }

  static Blocks byNeighbourhood(Arcs arcs, int blockArcs, long seed) {
    return new Blocks(arcs.vertexSet(), Neighbourhoods.of(arcs, blockArcs, seed), null);
  }

  /** Gives some arcs of a block their nodes. */
  Task.Transform<Tile, CycleGraph> networks(CycleShape shape, long seed) {
    Grid own = grid;
    if (own != null) {
      return (i, tile) -> CycleGraph.of(tile, own.bounds(i), shape, Hashing.mix(seed, i));
    }
    return (i, tile) -> {
      CompactTile compact = CompactTile.of(tile);
      return CycleGraph.of(compact.tile(), compact.bounds(), shape, Hashing.mix(seed, i));
    };
  }

  /** A view of some arcs of each block, on a grid. */
  Arcs collect(Shards<Tile> parts, Grid target) {
    return grid == null
        ? Arcs.gather(vertexSet, parts, target)
        : new Arcs(vertexSet, grid, parts).regroup(target);
  }

  @Override
  public void close() {
    tiles.close();
  }
}
