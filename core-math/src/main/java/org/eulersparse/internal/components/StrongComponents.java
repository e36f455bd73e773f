package org.eulersparse.internal.components;

import java.io.Serializable;
import java.util.Arrays;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.VertexRanks;
import org.eulersparse.internal.graph.VertexSet;

/**
 * Labels strong components.
 *
 * <p>Each vertex has a scrambled number. It learns the least number that reaches it, and the least
 * that it reaches. Where the two agree, that is its label; an arc whose ends disagree on either
 * lies in no component. The arcs still in doubt go round again, until one task can finish them.
 */
public final class StrongComponents {
  private StrongComponents() {}

  /** The labels of some rising vertices. */
  private record Found(int[] vertices, double[] labels) implements Serializable {
    Found select(int[] positions) {
      return new Found(
          Primitives.select(vertices, positions), Primitives.select(labels, positions));
    }
  }

  /** A persisted column that is equal exactly within each strong component. */
  public static Panel of(Arcs arcs, int blockArcs) {
    Panel own = Panel.of(arcs.vertexSet(), 1, (vertex, column) -> number(vertex));
    Panel labels = own.persist();
    Arcs open = arcs.persist();
    while (open.count() > blockArcs) {
      try (Panel behind = Reach.leastBehind(open, own);
          Panel ahead = Reach.leastAhead(open, own)) {
        Panel agreed = behind.combine(ahead, (from, to) -> from == to ? from : Reach.NONE);
        labels = Scope.replace(labels, labels.combine(agreed, Math::min).persist());
        open =
            Scope.replace(
                open,
                Pass.rewrite(
                        open,
                        Panel.beside(behind, ahead),
                        (i, tile, seen) -> tile.filter(arc -> inDoubt(tile, arc, seen)))
                    .persist());
      }
    }
    try (Arcs rest = open;
        Panel settled = labels) {
      return settled.combine(finish(rest), Math::min).persist();
    }
  }

  /** The number of strong components. */
  public static long count(Arcs arcs, int blockArcs) {
    try (Panel labels = of(arcs, blockArcs)) {
      return new Classes(labels).count();
    }
  }

  /** A view of the arcs whose ends have the same label in a persisted column. */
  public static Arcs inside(Arcs arcs, Panel labels) {
    return Pass.rewrite(
        arcs,
        labels,
        (i, tile, rows) ->
            tile.filter(arc -> rows.ofSource(tile.src(arc), 0) == rows.ofTarget(tile.dst(arc), 0)));
  }

  /** A one-to-one scramble, so that no order of the vertices is a bad one. */
  private static int number(int vertex) {
    int bits = vertex * 0x9E3779B1;
    return (bits ^ (bits >>> 15)) * 0x85EBCA6B;
  }

  private static boolean inDoubt(Tile tile, int arc, TileRows reach) {
    double from = reach.ofSource(tile.src(arc), 0);
    double to = reach.ofSource(tile.src(arc), 1);
    return from != to
        && from == reach.ofTarget(tile.dst(arc), 0)
        && to == reach.ofTarget(tile.dst(arc), 1);
  }

  /** A view of the labels that one task finds for some arcs. It holds only the ends of these. */
  private static Panel finish(Arcs arcs) {
    VertexSet vertexSet = arcs.vertexSet();
    Ranges ranges = vertexSet.ranges();
    Shards<double[]> groups =
        arcs.globalTiles()
            .<Tile, Found>exchange(
                vertexSet.arcEngine(),
                1,
                (i, tile, shuffle) -> shuffle.send(0, tile),
                (i, tiles) -> search(Tile.concat(tiles)))
            .<Found, double[]>exchange(
                vertexSet.vertexEngine(),
                ranges.groups(),
                (i, found, shuffle) ->
                    Buckets.scatter(
                        ranges.groupsOf(found.vertices()),
                        ranges.groups(),
                        found,
                        found::select,
                        shuffle),
                (group, pieces) -> {
                  double[] labels = Reduction.MIN.neutral(ranges.size(group));
                  for (Found found : pieces) {
                    for (int i = 0; i < found.vertices().length; i++) {
                      labels[found.vertices()[i] - ranges.start(group)] = found.labels()[i];
                    }
                  }
                  return labels;
                });
    return new Panel(vertexSet, 1, groups);
  }

  private static Found search(Tile arcs) {
    VertexRanks ranks = new VertexRanks(arcs.sources(), arcs.targets());
    int[] vertices = ranks.vertices();
    double[] labels = Arrays.stream(vertices).mapToDouble(StrongComponents::number).toArray();
    Tarjan.label(
        arcs.withEnds(ranks.of(arcs.sources(), 0), ranks.of(arcs.targets(), 0))
            .sorted(TileBounds.square(0, vertices.length)),
        labels);
    return new Found(vertices, labels);
  }
}
