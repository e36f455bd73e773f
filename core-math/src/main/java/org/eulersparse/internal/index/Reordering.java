package org.eulersparse.internal.index;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.run.Layout;

/**
 * Moves hashed graphs to {@link Parts} in the order of a {@link LabelPropagation}, if that pays.
 */
final class Reordering {
  /** About how many of its neighbours, in either direction, a vertex hears from. */
  private static final double NEIGHBOURS = 8;

  private static final int NUMBER = 0;
  private static final int PART = 1;
  private static final int IS_HUB = 2;

  private Reordering() {}

  /** Some ids with their new numbers. */
  private record Moved(int[] numbers, Ids ids) implements Serializable {}

  /** The graphs in a layout that follows the first of them, or nothing if none was found. */
  static Optional<IndexedGraphs> ifLocal(
      IndexedGraphs hashed, boolean undirected, PartSize size, int blockArcs) {
    Arcs arcs = hashed.graphs().get(0);
    VertexSet vertexSet = arcs.vertexSet();
    try (Scope scope = new Scope()) {
      Panel counts = scope.own(Degrees.counts(arcs));
      Panel degree = scope.own(counts.column(0).combine(counts.column(1), Double::sum).persist());
      double hubDegree = size.hubDegree();
      Panel isHub =
          scope.own(
              (undirected ? degree : counts.column(0))
                  .map(count -> count > hubDegree ? 1 : 0)
                  .persist());
      Panel load = scope.own(loads(arcs, isHub, undirected)).map(own -> own + PartSize.VERTEX_LOAD);
      Panel sizes = scope.own(Panel.beside(load.map(own -> 1), load).persist());

      LabelPropagation propagation = new LabelPropagation(size.load() / 2, blockArcs);
      VertexSet even =
          vertexSet.with(
              propagation.ranges(
                  vertexSet.vertices(),
                  (long) degree.map(count -> Math.min(count, NEIGHBOURS)).sum()));
      Arcs neighbours =
          scope.own(
              Arcs.of(
                  even,
                  new Parts(even.ranges(), new int[0]),
                  Pass.rewrite(arcs, degree, (i, tile, degrees) -> sample(tile, degrees)).tiles()));
      Optional<Panel> found =
          propagation.offsets(neighbours, scope.own(sizes.regroup(even).persist()), 0);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      Panel offsets = scope.own(scope.own(found.get()).regroup(vertexSet).persist());
      double each = load.sum() / size.parts();
      Panel places =
          scope.own(
              Panel.beside(
                      offsets.column(0),
                      offsets.column(1).map(before -> Math.floor(before / each)),
                      isHub)
                  .persist());
      return size.isLocal(cutShare(arcs, places))
          ? Optional.of(move(hashed, places, size.parts()))
          : Optional.empty();
    }
  }

  /** The arcs that each vertex would bring to its part. */
  private static Panel loads(Arcs arcs, Panel isHub, boolean undirected) {
    return Pass.apply(
        arcs,
        isHub,
        Pass.Output.sums(1, Pass.Ends.BOTH),
        (tile, hubs, out) -> {
          for (int arc = 0; arc < tile.size(); arc++) {
            double fromHub = hubs.ofSource(tile.src(arc), 0);
            double toHub = undirected ? hubs.ofTarget(tile.dst(arc), 0) : 0;
            out.rows()[out.row(tile.src(arc))] += 1 - fromHub + toHub;
            if (undirected || fromHub > 0) {
              out.columns()[out.column(tile.dst(arc))] += fromHub + (undirected ? 1 - toHub : 0);
            }
          }
        });
  }

  /** Arcs of weight 1 from each vertex to a few of its neighbours. */
  private static Tile sample(Tile tile, TileRows degrees) {
    Tile forward =
        tile.filter(
            arc ->
                tile.src(arc) != tile.dst(arc)
                    && Hashing.unit(Hashing.mix(1, tile.key(arc)))
                            * degrees.ofSource(tile.src(arc), 0)
                        < NEIGHBOURS);
    Tile backward =
        tile.filter(
            arc ->
                tile.src(arc) != tile.dst(arc)
                    && Hashing.unit(Hashing.mix(2, tile.key(arc)))
                            * degrees.ofTarget(tile.dst(arc), 0)
                        < NEIGHBOURS);
    return Tile.concat(List.of(forward, backward.reversed())).reweighted(arc -> 1);
  }

  /** The share that would be cut of the arcs that do not leave a hub. */
  private static double cutShare(Arcs arcs, Panel places) {
    double[] counts =
        Reduction.SUM.over(
            arcs.vertexSet().arcEngine(),
            arcs.tiling()
                .read(
                    arcs.tiles(),
                    places,
                    Pass.Ends.BOTH,
                    (i, tile, rows) -> {
                      double[] own = new double[2];
                      for (int arc = 0; arc < tile.size(); arc++) {
                        if (rows.ofSource(tile.src(arc), IS_HUB) == 0) {
                          own[
                              rows.ofSource(tile.src(arc), PART)
                                      == rows.ofTarget(tile.dst(arc), PART)
                                  ? 0
                                  : 1]++;
                        }
                      }
                      return own;
                    }));
    return counts[1] / (counts[0] + counts[1]);
  }

  private static IndexedGraphs move(IndexedGraphs hashed, Panel places, int parts) {
    double[] sizes =
        Panel.reduce(
            Reduction.SUM,
            (first, in) -> {
              double[] own = new double[parts];
              for (int at = PART; at < in[0].length; at += 3) {
                own[(int) in[0][at]]++;
              }
              return own;
            },
            places);
    Ranges ranges =
        Ranges.ofSizes(
            Arrays.stream(sizes)
                .filter(count -> count > 0)
                .mapToObj(count -> (int) count)
                .toList());
    int[] hubs =
        places
            .groups()
            .collect(
                (group, rows) ->
                    IntStream.range(0, rows.length / 3)
                        .filter(row -> rows[3 * row + IS_HUB] > 0)
                        .map(row -> (int) rows[3 * row + NUMBER])
                        .toArray())
            .stream()
            .flatMapToInt(Arrays::stream)
            .sorted()
            .toArray();

    Panel numbers = places.column(NUMBER);
    Engine engine = places.vertexSet().arcEngine();
    Shards<Ids> columns =
        hashed
            .ids()
            .groups()
            .zip(
                numbers.groups(),
                (group, ids, own) ->
                    new Moved(Arrays.stream(own).mapToInt(number -> (int) number).toArray(), ids))
            .<Moved, Ids>exchange(
                engine,
                ranges.groups(),
                (group, all, shuffle) ->
                    Buckets.scatter(
                        ranges.groupsOf(all.numbers()),
                        ranges.groups(),
                        all,
                        members ->
                            new Moved(
                                Primitives.select(all.numbers(), members),
                                all.ids().select(members, 0)),
                        shuffle),
                (part, pieces) ->
                    Ids.concat(pieces.stream().map(Moved::ids).toList())
                        .select(
                            Buckets.of(
                                    Primitives.concatInts(
                                        pieces.stream().map(Moved::numbers).toList()),
                                    ranges.start(part),
                                    ranges.size(part))
                                .order(),
                            0))
            .persist();
    VertexSet vertexSet = VertexSet.of(ranges, engine).beside(columns);
    List<Shards<Tile>> renumbered =
        hashed.graphs().stream()
            .map(
                arcs -> Pass.rewrite(arcs, numbers, (i, tile, rows) -> rows.renumber(tile)).tiles())
            .toList();
    return new IndexedGraphs(
        new VertexIds(vertexSet, columns, hashed.ids().declared(), Layout.LABEL_PROPAGATION),
        Arcs.together(vertexSet, new Parts(ranges, hubs), renumbered));
  }
}
