package org.eulersparse.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;

/**
 * The weakly connected components of a graph.
 *
 * @param labels for each vertex, the least vertex of its component
 */
public record Components(Panel labels) implements Scope.Kept {

  /**
   * Finds the components. Tiles shrink to forests and merge first, so that the engine's search,
   * whose rounds grow with the diameter, sees only a few stars.
   */
  public static Components of(Arcs arcs, int blockArcs) {
    Space space = arcs.space();
    Layout layout = space.layout();
    Arcs forests = forests(arcs);
    while (forests.grid().withSide(Grid.sideFor(forests.count(), 0, blockArcs)).side()
        < forests.grid().side()) {
      Grid coarser = forests.grid().withSide(Grid.sideFor(forests.count(), 0, blockArcs));
      forests = Scope.replace(forests, forests(forests.regroup(coarser)));
    }
    Grid grid = forests.grid();
    try (Arcs merged = forests;
        Batches<int[]> pairs =
            space
                .arcEngine()
                .components(merged.tiles().map((i, tile) -> Forests.stars(tile, grid.window(i))))) {
      Shards<double[]> labels =
          pairs.<int[], double[]>exchange(
              space.vertexEngine(),
              layout.groups(),
              (i, list, outbox) -> route(list, layout, outbox),
              (group, lists) -> labels(lists, layout.start(group), layout.size(group)));
      return new Components(new Panel(space, 1, labels.keep()));
    }
  }

  public long count() {
    return (long)
        Panel.compute(
                1,
                (first, in, out) -> Arrays.setAll(out, row -> in[0][row] == first + row ? 1 : 0),
                labels)
            .sum();
  }

  /** A kept panel: each column less its mean over each component, under the given weights. */
  public Panel centre(Panel values, Panel weights) {
    int k = values.width();
    Panel weighted =
        Panel.beside(values.combine(weights, (value, weight) -> value * weight), weights);
    Shards<Map<Integer, double[]>> partial =
        labels.groups().zip(weighted.groups(), (group, label, rows) -> totals(label, rows, k + 1));
    Shards<Map<Integer, double[]>> totals =
        partial.<Map<Integer, double[]>, Map<Integer, double[]>>exchange(
            labels.space().vertexEngine(),
            1,
            (group, sums, outbox) -> outbox.send(0, sums),
            (i, all) -> merge(all));
    Shards<double[]> means =
        labels
            .groups()
            .join(
                totals,
                group -> new int[] {0},
                (group, label, sums) -> means(label, sums.get(0), k));
    try (Panel mean = new Panel(labels.space(), k, means.keep())) {
      return values.combine(mean, (value, centre) -> value - centre).keep();
    }
  }

  @Override
  public void close() {
    labels.close();
  }

  private static Arcs forests(Arcs arcs) {
    Grid grid = arcs.grid();
    return arcs.map((i, tile) -> tile.filter(Forests.heavy(tile, grid.window(i))::get)).keep();
  }

  private static void route(int[] pairs, Layout layout, Task.Outbox<int[]> outbox) {
    int[] homes = new int[pairs.length / 2];
    Arrays.setAll(homes, pair -> layout.groupOf(pairs[2 * pair]));
    Buckets buckets = Buckets.of(homes, 0, layout.groups());
    for (int group = 0; group < layout.groups(); group++) {
      outbox.send(
          group,
          Arrays.stream(buckets.members(group))
              .flatMap(pair -> IntStream.of(pairs[2 * pair], pairs[2 * pair + 1]))
              .toArray());
    }
  }

  private static double[] labels(List<int[]> lists, int first, int size) {
    double[] labels = new double[size];
    Arrays.setAll(labels, row -> first + row);
    for (int[] pairs : lists) {
      for (int i = 0; i < pairs.length; i += 2) {
        labels[pairs[i] - first] = pairs[i + 1];
      }
    }
    return labels;
  }

  /**
   * The sum of the rows of each label. The last column is the weight; weightless rows are left out.
   */
  private static Map<Integer, double[]> totals(double[] labels, double[] rows, int width) {
    Map<Integer, double[]> totals = new HashMap<>();
    for (int row = 0; row < labels.length; row++) {
      if (rows[row * width + width - 1] > 0) {
        double[] total = totals.computeIfAbsent((int) labels[row], label -> new double[width]);
        for (int c = 0; c < width; c++) {
          total[c] += rows[row * width + c];
        }
      }
    }
    return totals;
  }

  private static Map<Integer, double[]> merge(List<Map<Integer, double[]>> parts) {
    Map<Integer, double[]> all = new HashMap<>();
    parts.forEach(
        part ->
            part.forEach(
                (label, sums) ->
                    all.merge(label, sums, (a, b) -> Reduction.SUM.fold(List.of(a, b)))));
    return all;
  }

  private static double[] means(double[] labels, Map<Integer, double[]> totals, int width) {
    double[] means = new double[labels.length * width];
    for (int row = 0; row < labels.length; row++) {
      double[] total = totals.get((int) labels[row]);
      for (int c = 0; total != null && c < width; c++) {
        means[row * width + c] = total[c] / total[width];
      }
    }
    return means;
  }
}
