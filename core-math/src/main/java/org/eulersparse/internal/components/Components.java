package org.eulersparse.internal.components;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.VertexSet;

/**
 * The weakly connected components of a graph.
 *
 * @param labels for each vertex, the least vertex of its component
 */
public record Components(Panel labels) implements Persisted {

  /**
   * Finds the components. Tiles shrink to forests and merge first, so that the engine's search,
   * whose rounds grow with the diameter, sees only a few stars.
   */
  public static Components of(Arcs arcs, int blockArcs) {
    VertexSet vertexSet = arcs.vertexSet();
    Ranges ranges = vertexSet.ranges();
    Arcs forests = forests(arcs);
    for (int side = coarser(forests, blockArcs); side > 0; side = coarser(forests, blockArcs)) {
      forests = Scope.replace(forests, forests(forests.onGrid(side)));
    }
    Task.Make<TileBounds> bounds = forests.tiling().bounds();
    try (Arcs merged = forests;
        Batches<int[]> pairs =
            vertexSet
                .arcEngine()
                .components(
                    merged
                        .map((i, tile) -> Forests.stars(tile, bounds.apply(i)))
                        .globalTiles()
                        .map((i, stars) -> pairs(stars)))) {
      Shards<double[]> labels =
          pairs.<int[], double[]>exchange(
              vertexSet.vertexEngine(),
              ranges.groups(),
              (i, list, shuffle) -> route(list, ranges, shuffle),
              (group, lists) -> labels(lists, ranges.start(group), ranges.size(group)));
      return new Components(new Panel(vertexSet, 1, labels.persist()));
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

  /** All vertices as one component. */
  public static Components single(VertexSet vertexSet) {
    return new Components(Panel.of(vertexSet, 1, (vertex, column) -> 0).persist());
  }

  /** A persisted panel: each column less its mean over each component, under the given weights. */
  public Panel centre(Panel values, Panel weights) {
    int k = values.width();
    Panel weighted = values.combine(weights, (value, weight) -> weight > 0 ? value * weight : 0);
    try (Panel sums = new Classes(labels).fold(Reduction.SUM, Panel.beside(weighted, weights))) {
      return values
          .combine(sums.columns(0, k).dividedBy(sums.column(k)), (value, mean) -> value - mean)
          .persist();
    }
  }

  @Override
  public void close() {
    labels.close();
  }

  /** The side of a grid with fewer tiles that would hold the arcs, or zero if there is none. */
  private static int coarser(Arcs arcs, int blockArcs) {
    int side = Grid.sideFor(arcs.count(), 0, blockArcs);
    boolean balanced = side == 1 || arcs.partitioner() instanceof Grid;
    return balanced && side * side < arcs.partitioner().tiles() ? side : 0;
  }

  private static int[] pairs(Tile arcs) {
    return IntStream.range(0, 2 * arcs.size())
        .map(i -> i % 2 == 0 ? arcs.src(i / 2) : arcs.dst(i / 2))
        .toArray();
  }

  private static Arcs forests(Arcs arcs) {
    Task.Make<TileBounds> bounds = arcs.tiling().bounds();
    return arcs.map((i, tile) -> tile.filter(Forests.heavy(tile, bounds.apply(i))::get)).persist();
  }

  private static void route(int[] pairs, Ranges ranges, Task.ShuffleWriter<int[]> shuffle) {
    int[] homes = new int[pairs.length / 2];
    Arrays.setAll(homes, pair -> ranges.groupOf(pairs[2 * pair]));
    Buckets buckets = Buckets.of(homes, 0, ranges.groups());
    for (int group = 0; group < ranges.groups(); group++) {
      shuffle.send(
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
}
