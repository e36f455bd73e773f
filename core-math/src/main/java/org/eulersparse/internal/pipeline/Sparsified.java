package org.eulersparse.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.Changes;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/**
 * A sparsifier as persisted rows, in the user's ids and units, with the figures of its run.
 *
 * @param factors if asked for, each row's weight over the original's, persisted in the same shards
 * @param changes null unless the run was an update
 */
public record Sparsified(
    Shards<Rows> arcs,
    @Nullable Shards<double[]> factors,
    Figures.Sparsification figures,
    @Nullable Changes changes) {
  private record WithFactors(Rows rows, double[] factors) implements ColumnBatch {
    @Override
    public List<Ids> ids() {
      return rows.ids();
    }

    @Override
    public List<double[]> numbers() {
      return List.of(rows.value(), factors);
    }

    @Override
    public Ids vertices() {
      return rows.vertices();
    }
  }

  /** The result for some of a graph's arcs, persisted with their new weights in its tiling. */
  static Sparsified of(
      Graph graph, Arcs thinned, Figures.Sparsification figures, @Nullable Changes changes) {
    Task.Combine<Tile, Tile, double[]> divide =
        (i, tile, original) -> {
          double[] factors = tile.weightsIn(original);
          Arrays.setAll(factors, arc -> tile.weight(arc) / factors[arc]);
          return factors;
        };
    return new Sparsified(
        graph.ids().label(thinned),
        figures.options().get(Options.WITH_FACTOR)
            ? thinned.tiles().zip(graph.arcs().tiles(), divide).persist()
            : null,
        figures,
        changes);
  }

  /** The rows, with the factors as a last column if there are any. */
  public Shards<? extends ColumnBatch> table() {
    return factors == null
        ? arcs
        : arcs.<double[], ColumnBatch>zip(factors, (i, rows, own) -> new WithFactors(rows, own));
  }
}
