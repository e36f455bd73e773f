package org.eulersparse.internal.thin;

import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Compact;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Space;
import org.eulersparse.internal.graph.Tile;
import org.jspecify.annotations.Nullable;

/**
 * The arcs of one sweep, dealt out to tasks.
 *
 * @param grid the grid whose tiles they are; null if they are {@link Neighbourhoods}
 */
record Blocks(Space space, Shards<Tile> tiles, @Nullable Grid grid) implements Scope.Kept {
  static Blocks of(Arcs arcs) {
    return new Blocks(arcs.space(), arcs.tiles(), arcs.grid());
  }

  static Blocks byNeighbourhood(Arcs arcs, int blockArcs, long seed) {
    return new Blocks(arcs.space(), Neighbourhoods.of(arcs, blockArcs, seed), null);
  }

  /** Gives some arcs of a block their nodes. */
  Task.Transform<Tile, Network> networks(Block.Shape shape, long seed) {
    Grid own = grid;
    if (own != null) {
      return (i, tile) -> Network.of(tile, own.window(i), shape, Hashing.mix(seed, i));
    }
    return (i, tile) -> {
      Compact compact = Compact.of(tile);
      return Network.of(compact.tile(), compact.window(), shape, Hashing.mix(seed, i));
    };
  }

  /** A view of some arcs of each block, on a grid. */
  Arcs collect(Shards<Tile> parts, Grid target) {
    return grid == null
        ? Arcs.gather(space, parts, target)
        : new Arcs(space, grid, parts).regroup(target);
  }

  @Override
  public void close() {
    tiles.close();
  }
}
