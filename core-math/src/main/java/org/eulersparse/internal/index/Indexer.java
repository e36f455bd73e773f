package org.eulersparse.internal.index;

import java.util.List;
import java.util.Optional;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.MemoryModel;
import org.eulersparse.internal.run.Recipe;
import org.eulersparse.internal.run.Recipe.Feature;

/**
 * Chooses the layout of a graph by measuring it, and indexes it that way.
 *
 * <p>A pass over a hashed grid of side g sends 2g - 1 rows for each vertex. Parts that follow the
 * graph send a small fraction of one. The choice depends on the rows and on {@code blockArcs}
 * alone.
 */
public final class Indexer {
  /** From this many rows on, there are at least four tiles, so that passes run in parallel. */
  private static final long PARALLEL_ROWS = 200_000;

  /** Over a run, each row that a pass sends costs about as much as this many arcs. */
  private static final int ARCS_PER_ROW = 25;

  /** The rows of this many vertices stay in the cache, in whatever order. */
  private static final int CACHED_VERTICES = 1 << 16;

  /** Parts are quicker to thin and to balance, so a grid must save this factor in rows. */
  private static final double FAR_FEWER = 1.5;

  /** With a lower degree inside its blocks, thinning stalls on a grid. */
  private static final long LEAST_BLOCK_DEGREE = 5;

  private Indexer() {}

  /** Indexes the inputs together, and closes them. */
  public static IndexedGraphs index(
      Engine engine, List<Batches<Rows>> inputs, boolean undirected, int blockArcs) {
    Runnable close = () -> inputs.forEach(Batches::close);
    return index(engine, inputs, undirected, blockArcs, Recipe.CURRENT, close);
  }

  /**
   * Indexes the inputs as a recipe does.
   *
   * @param close runs once the inputs are no longer needed
   */
  public static IndexedGraphs index(
      Engine engine,
      List<Batches<Rows>> inputs,
      boolean undirected,
      int blockArcs,
      Recipe recipe,
      Runnable close) {
    RowCensus census = RowCensus.of(inputs);
    engine.expectStorage(MemoryModel.cachedBytes(census.rows(), census.distinctIds()));
    int side = side(census, blockArcs);
    if (!recipe.has(Feature.LOCALITY)) {
      return VertexNumbers.assign(engine, inputs, new HashedIds(side, side, false), census, close);
    }
    HashedIds byHash =
        HashedIds.folded(
            side, recipe.has(Feature.DEGREE_ORDER) && census.distinctIds() > CACHED_VERTICES);
    if (side == 1 || (2L * side - 1) * census.distinctIds() * ARCS_PER_ROW < census.rows()) {
      return VertexNumbers.assign(engine, inputs, byHash, census, close);
    }
    PartSize size =
        PartSize.of(
            census.rows(), census.distinctIds(), census.rows() >= PARALLEL_ROWS ? 4 : 2, blockArcs);
    RowSample sample = RowSample.of(inputs, census, size.parts(), undirected);
    Optional<IdRanges> byId = IdRanges.ifLocal(sample, size);
    if (byId.isPresent()) {
      boolean grid =
          recipe.has(Feature.ROWS_SENT)
              && sendsFarFewer(byHash, byId.get(), inputs, census, sample);
      return VertexNumbers.assign(engine, inputs, grid ? byHash : byId.get(), census, close);
    }
    IndexedGraphs hashed = VertexNumbers.assign(engine, inputs, byHash, census, close);
    return Reordering.ifLocal(hashed, undirected, size, blockArcs)
        .map(local -> Scope.replace(hashed, local))
        .orElse(hashed);
  }

  /** Whether a grid whose blocks still have cycles sends far fewer rows than the parts. */
  private static boolean sendsFarFewer(
      HashedIds grid,
      IdRanges parts,
      List<Batches<Rows>> inputs,
      RowCensus census,
      RowSample sample) {
    double enough = FAR_FEWER * (2L * grid.side() - 1) * census.distinctIds();
    // A cut arc costs a row at most, so the rows seldom have to be counted.
    return census.rows() >= LEAST_BLOCK_DEGREE * grid.groups() * census.distinctIds()
        && parts.cutWeight(sample.arcs()) > enough
        && RowCensus.ghosts(inputs, parts) > enough;
  }

  private static int side(RowCensus census, int blockArcs) {
    int least = census.rows() >= PARALLEL_ROWS ? 2 : 1;
    return Math.max(least, Grid.sideFor(census.rows(), census.distinctIds(), blockArcs));
  }
}
