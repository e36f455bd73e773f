package org.eulersparse.internal.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.factor.Censoring;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.walk.MarkovChain;

/**
 * The Schur complement by its definition, for a graph that elimination would fill: the weights out
 * of the terminals, times the chance that each terminal is the first reached.
 */
final class BlockSolves {
  private BlockSolves() {}

  /**
   * The graph on the kept vertices, of which the last has no arcs and stands for a clock.
   *
   * @param periods the weight of the arc from each to the clock
   */
  static Censoring.Censored onto(
      Assignment job, MarkovChain chain, Arcs arcs, Terminals kept, double[] periods) {
    int clock = kept.count() - 1;
    // One column of each block is for all other terminals.
    int block = Math.max(2, chain.batchWidth()) - 1;
    try (Scope scope = new Scope()) {
      Arcs leaving = scope.own(kept.leaving(arcs).persist());
      Panel times = kept.restrict(kept.column(arcs.vertexSet(), periods, 0));
      Shards<List<Tile>> found =
          scope.own(entries(times, clock, 1).<List<Tile>>map((i, own) -> List.of(own)).persist());
      for (int from = 0; from < clock; from += block) {
        job.progress().stage("solve", String.format(Locale.ROOT, "%,d of %,d", from, clock));
        int first = from;
        int width = Math.min(block, clock - from);
        double[] labels = new double[kept.count()];
        Arrays.setAll(labels, t -> t >= first && t < first + width ? t - first : width);
        try (Panel chances =
                Arrivals.chances(chain, kept.column(arcs.vertexSet(), labels, -1), width + 1);
            Panel weights = Arrivals.sums(leaving, chances)) {
          Task.Combine<List<Tile>, Tile, List<Tile>> append =
              (i, earlier, own) -> Stream.concat(earlier.stream(), Stream.of(own)).toList();
          Shards<Tile> more = entries(kept.restrict(weights), first, width);
          found = Scope.replace(found, scope.own(found.zip(more, append).persist()));
        }
      }
      Ranges ranges = job.censoring("solve").rows(kept.count(), (long) clock * clock);
      Shards<Tile> all = found.map((i, pieces) -> Tile.concat(pieces));
      return new Censoring.Censored(
          ranges, Censoring.byRow(job.engine(), List.of(all), ranges).persist(), true, 0, 0);
    }
  }

  /** A view of the first columns of a panel as arcs, to the vertices from {@code first} on. */
  private static Shards<Tile> entries(Panel weights, int first, int columns) {
    Ranges ranges = weights.vertexSet().ranges();
    Task.Transform<double[], Tile> toArcs =
        (group, rows) ->
            Tile.of(
                    IntStream.range(0, rows.length)
                        .map(at -> ranges.start(group) + at / columns)
                        .toArray(),
                    IntStream.range(0, rows.length).map(at -> first + at % columns).toArray(),
                    rows)
                .withoutZeros();
    return weights.vertexSet().toArcEngine(weights.columns(0, columns).groups().map(toArcs));
  }
}
