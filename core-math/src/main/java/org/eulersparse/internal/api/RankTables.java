package org.eulersparse.internal.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.walk.MarkovChain;

/**
 * Personalised PageRank from many sources, solved in batches, as rows of source, id and rank.
 *
 * @param sources distinct vertices
 * @param names their ids
 */
record RankTables(VertexIds ids, MarkovChain chain, double damping, int[] sources, Ids names) {
  /** A persisted row for every source and vertex. */
  Shards<Rows> all() {
    Ids sourceIds = names;
    try (Scope scope = new Scope()) {
      Shards<List<double[]>> columns =
          scope.own(ids.groups().<List<double[]>>map((group, own) -> new ArrayList<>()).persist());
      for (int from = 0; from < sources.length; from += chain.batchWidth()) {
        try (Panel ranks = solve(from)) {
          int width = ranks.width();
          Task.Combine<List<double[]>, double[], List<double[]>> append =
              (group, earlier, rows) -> {
                List<double[]> longer = new ArrayList<>(earlier);
                IntStream.range(0, width).forEach(c -> longer.add(column(rows, width, c)));
                return longer;
              };
          columns =
              Scope.replace(columns, scope.own(columns.zip(ranks.groups(), append).persist()));
        }
      }
      Task.Combine<Ids, List<double[]>, Rows> unfold =
          (group, own, values) -> {
            int[] source = new int[own.size() * values.size()];
            int[] vertex = new int[source.length];
            Arrays.setAll(source, row -> row / own.size());
            Arrays.setAll(vertex, row -> row % own.size());
            return new Rows(
                sourceIds.select(source, 0), own.select(vertex, 0), Primitives.concat(values));
          };
      return ids.groups().zip(columns, unfold).persist();
    }
  }

  /** Persisted rows for the highest positive ranks of each source, highest first. */
  Shards<Rows> top(int count) {
    Rows.Builder table = new Rows.Builder();
    for (int from = 0; from < sources.length; from += chain.batchWidth()) {
      try (Panel ranks = solve(from)) {
        int width = ranks.width();
        Task.Combine<Ids, double[], List<List<Ranked>>> choose =
            (group, own, rows) ->
                IntStream.range(0, width)
                    .mapToObj(c -> highest(own, column(rows, width, c), count))
                    .toList();
        List<List<List<Ranked>>> byGroup =
            ids.groups().zip(ranks.groups(), choose).collect((group, chosen) -> chosen);
        for (int c = 0; c < width; c++) {
          List<Ranked> candidates = new ArrayList<>();
          for (List<List<Ranked>> chosen : byGroup) {
            candidates.addAll(chosen.get(c));
          }
          candidates.sort(Ranked.BEST_FIRST);
          for (Ranked entry : candidates.subList(0, Math.min(count, candidates.size()))) {
            table.add(names.text(from + c), entry.id(), entry.rank());
          }
        }
      }
    }
    Rows rows = table.build();
    return ids.vertexSet().arcEngine().generate(1, shard -> rows).persist();
  }

  private Panel solve(int from) {
    int to = Math.min(sources.length, from + chain.batchWidth());
    return chain.rank(damping, Arrays.copyOfRange(sources, from, to));
  }

  private static double[] column(double[] rows, int width, int column) {
    double[] values = new double[rows.length / width];
    Arrays.setAll(values, row -> rows[row * width + column]);
    return values;
  }

  private static List<Ranked> highest(Ids own, double[] ranks, int count) {
    PriorityQueue<Ranked> kept = new PriorityQueue<>(Ranked.BEST_FIRST.reversed());
    for (int row = 0; row < ranks.length; row++) {
      if (ranks[row] > 0 && (kept.size() < count || ranks[row] >= kept.element().rank())) {
        kept.add(new Ranked(own.text(row), ranks[row]));
        if (kept.size() > count) {
          kept.remove();
        }
      }
    }
    return new ArrayList<>(kept);
  }

  private record Ranked(String id, double rank) implements Serializable {
    static final Comparator<Ranked> BEST_FIRST =
        Comparator.comparingDouble(Ranked::rank).reversed().thenComparing(Ranked::id);
  }
}
