package org.eulersparse.internal.factor;

import java.util.ArrayList;
import java.util.List;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexSet;

/** Builds a {@link Factor}, level by level. */
final class Levels {
  /** A graph that does not fit a task is thinned to about this many arcs for each vertex. */
  private static final int PER_VERTEX = 16;

  private static final int MOST_LEVELS = 16;

  /** A graph is thinned only if that may leave, and thinned again only if it left, this share. */
  private static final double WORTH_THINNING = 0.8;

  private final Plan plan;
  private final Engine engine;
  private final List<Shards<Part>> parts = new ArrayList<>();

  /** For each level, the last included, the ranges of its parts. */
  private final List<Ranges> ranges = new ArrayList<>();

  private Quality quality = Quality.of(true, true);
  private int steps;

  /** The graph of the current level, persisted, in global numbers. */
  private Shards<Tile> tiles;

  private long count;

  /** The persisted leaks and diagonal of the current level. */
  private Panel data;

  private Levels(Arcs arcs, Panel data, Plan plan) {
    this.plan = plan;
    this.engine = arcs.vertexSet().arcEngine();
    this.tiles = arcs.globalTiles().persist();
    this.count = count(tiles);
    this.data = data.persist();
  }

  static Factor build(Arcs arcs, Panel data, Plan plan) {
    Levels levels = new Levels(arcs, data, plan);
    Shards<LuFactors> top = levels.descend();
    levels.tiles.close();
    levels.data.close();
    List<Factor.Level> linked = new ArrayList<>();
    for (Shards<Part> level : levels.parts) {
      Ranges next = levels.ranges.get(linked.size() + 1);
      linked.add(
          new Factor.Level(
              level, new Transfer(levels.engine, level.map((i, part) -> part.next()), next)));
    }
    Quality quality =
        levels.quality.and(Quality.of(top.collect((i, factors) -> factors.quality())));
    return new Factor(levels.on(levels.ranges.get(0)), linked, top, quality);
  }

  /** Makes all levels, and returns the persisted last one. */
  private Shards<LuFactors> descend() {
    long beforeThinning = Long.MAX_VALUE;
    while (count + vertices() > plan.taskArcs()) {
      Parts cut = Cut.of(tiles, count, vertices(), plan.at(steps++));
      VertexSet vertexSet = on(cut.ranges());
      try (Arcs arcs = Arcs.of(vertexSet, cut, tiles)) {
        data = Scope.replace(data, data.regroup(vertexSet).persist());
        double perVertex = Math.max(PER_VERTEX, 0.5 * plan.taskArcs() / vertices());
        if (perVertex * vertices() < WORTH_THINNING * count
            && count < WORTH_THINNING * beforeThinning) {
          beforeThinning = count;
          thin(arcs, perVertex);
          continue;
        }
        beforeThinning = Long.MAX_VALUE;
        ranges.add(cut.ranges());
        try (Panel stays = Border.of(arcs, cut, plan.at(steps++).seed())) {
          if (isHopeless((int) stays.sum())) {
            try (Panel degree = degree(arcs)) {
              return degree.groups().map((i, rows) -> LuFactors.diagonal(rows)).persist();
            }
          }
          SchurComplement next = SchurComplement.onto(arcs, data, stays, plan.at(steps++));
          parts.add(next.parts());
          quality = quality.and(next.quality());
          data = Scope.replace(data, next.data());
          replace(next.arcs());
        }
      }
    }
    VertexSet whole = on(Ranges.even(vertices(), 1));
    ranges.add(whole.ranges());
    Plan last = plan.at(steps++);
    return tiles
        .<Tile, Tile>exchange(
            engine, 1, (i, tile, shuffle) -> shuffle.send(0, tile), (i, all) -> Tile.concat(all))
        .zip(data.regroup(whole).groups(), (i, arcs, rows) -> Part.whole(arcs, rows, last))
        .persist();
  }

  /** Whether, at the rate of this level, far too many more would be needed. */
  private boolean isHopeless(int border) {
    int left = MOST_LEVELS - parts.size();
    double shrunk = StrictMath.pow((double) border / vertices(), 2 * left);
    return border == vertices() || shrunk * (count + vertices()) > plan.taskArcs();
  }

  private void thin(Arcs arcs, double perVertex) {
    long seed = plan.at(steps++).seed();
    try (Panel degree = degree(arcs)) {
      Arcs thinned =
          plan.kind() == MatrixKind.DIRECTED
              ? Sparsifiers.pivot(arcs, degree, perVertex, seed)
              : Sparsifiers.sample(arcs, degree, perVertex, seed);
      replace(thinned.globalTiles().persist());
    }
    quality = quality.and(Quality.of(false, true));
  }

  /** The persisted diagonal of the current level. */
  private Panel degree(Arcs arcs) {
    boolean directed = plan.kind() == MatrixKind.DIRECTED;
    try (Panel sums = Degrees.weights(arcs)) {
      return sums.column(0)
          .plus(sums.column(1), directed ? 0 : 1)
          .plus(data.column(Part.LEAK), 1)
          .persist();
    }
  }

  private void replace(Shards<Tile> next) {
    tiles = Scope.replace(tiles, next);
    count = count(tiles);
  }

  private int vertices() {
    return data.vertexSet().vertices();
  }

  private VertexSet on(Ranges groups) {
    return new VertexSet(groups, engine, engine, null);
  }

  static long count(Shards<Tile> tiles) {
    return tiles.collect((i, tile) -> tile.size()).stream().mapToLong(size -> size).sum();
  }
}
