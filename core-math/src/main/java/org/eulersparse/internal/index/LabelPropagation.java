package org.eulersparse.internal.index;

import java.util.Arrays;
import java.util.Optional;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Lookup;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.VertexSet;

/**
 * Orders vertices so that neighbours are close, by multilevel label propagation (Raghavan, Albert
 * and Kumara, 2007; with size limits as in Meyerhenke, Sanders and Schulz, 2014).
 *
 * <p>Each vertex repeatedly takes the label that is most common among its neighbours. The clusters
 * are contracted, and the smaller graph is treated the same. Vertices are then ordered by their
 * cluster at each level. It works on a few neighbours of each vertex, so its cost is linear in the
 * vertices, and it guarantees nothing: the caller measures the result.
 *
 * @param largest the load beyond which a cluster takes no more members
 */
record LabelPropagation(double largest, int blockArcs) {
  private static final int STEPS = 4;
  private static final int MOST_LEVELS = 8;

  /** A level that leaves more than this share of its vertices is the last. */
  private static final double STALLED = 0.9;

  /**
   * Clusters that have this many neighbours each, and almost never two arcs to the same one, have
   * no short cycles between them: the graph is an expander.
   */
  private static final double EXPANDER_DEGREE = 16;

  private static final double EXPANDER_DISTINCT = 0.99;

  /**
   * For each vertex, the sum of the sizes of those before it in the new order, persisted; or
   * nothing if the graph shows no locality.
   *
   * @param neighbours in {@link Parts}: arcs from each vertex to those whose labels it may take
   * @param sizes persisted, with the columns (vertices, load)
   */
  Optional<Panel> offsets(Arcs neighbours, Panel sizes, int level) {
    if (level == MOST_LEVELS || neighbours.count() == 0) {
      return Optional.of(sizes.prefixSums().persist());
    }
    try (Scope scope = new Scope()) {
      Panel labels = scope.own(propagate(neighbours, sizes.column(1), level));
      Lookup clusters = renumber(labels, neighbours.count(), scope);
      Lookup.Added merged = scope.own(clusters.add(sizes));
      Arcs coarse = scope.own(contract(neighbours, clusters));
      if (level == 0 && isExpander(coarse)) {
        return Optional.empty();
      }
      boolean stalled = clusters.table().vertices() > STALLED * sizes.vertexSet().vertices();
      return offsets(coarse, merged.totals(), stalled ? MOST_LEVELS : level + 1)
          .map(
              above ->
                  scope.own(clusters.get(scope.own(above))).plus(merged.before(), 1).persist());
    }
  }

  /** Equal ranges of this many vertices, whose arcs fit their tasks. */
  Ranges ranges(int vertices, long arcs) {
    return Ranges.even(vertices, (int) ((arcs + vertices) / blockArcs + 1));
  }

  private Panel propagate(Arcs neighbours, Panel load, int level) {
    VertexSet vertexSet = neighbours.vertexSet();
    Panel labels = Panel.of(vertexSet, 1, (vertex, column) -> vertex).persist();
    for (int step = 0; step < STEPS; step++) {
      long seed = Hashing.mix(level, step / 2) ^ step % 2;
      double limit = largest;
      Lookup byLabel = new Lookup(labels, vertexSet);
      // At the first level a cluster is at most four arcs wide, which limits it enough.
      try (Scope scope = new Scope()) {
        Panel open =
            level == 0
                ? labels.map(label -> 1)
                : scope
                    .own(byLabel.get(scope.own(byLabel.add(load)).totals()))
                    .map(total -> total < limit ? 1 : 0);
        Panel chosen =
            scope.own(
                Pass.apply(
                    neighbours,
                    labels.combine(open, (label, isOpen) -> isOpen > 0 ? label : -1 - label),
                    new Pass.Output(1, Pass.Ends.SOURCES, Reduction.MAX),
                    (tile, in, out) -> vote(tile, in, out, seed)));
        labels =
            Scope.replace(
                labels, labels.combine(chosen, (old, next) -> next >= 0 ? next : old).persist());
      }
    }
    return labels;
  }

  /**
   * Lets half of the sources choose a label: if all did, two neighbours would only swap theirs. The
   * seed's last bit says which half. A full cluster's label l is written as -1 - l.
   */
  private static void vote(Tile tile, TileRows in, TileRows out, long seed) {
    long[] ballots = new long[16];
    for (int from = 0, to = 0; from < tile.size(); from = to) {
      while (to < tile.size() && tile.src(to) == tile.src(from)) {
        to++;
      }
      if (((Hashing.mix(seed >> 1, tile.src(from)) ^ seed) & 1) == 0) {
        ballots = ballots.length < to - from ? new long[2 * (to - from)] : ballots;
        for (int arc = from; arc < to; arc++) {
          ballots[arc - from] = (long) in.ofTarget(tile.dst(arc), 0) << 32 | arc;
        }
        out.rows()[out.row(tile.src(from))] =
            winner(ballots, to - from, tile.weights(), (int) in.ofSource(tile.src(from), 0), seed);
      }
    }
  }

  /**
   * The open label of most weight, or -1 if the voter's own is as heavy. Hashes break other ties.
   */
  private static int winner(long[] ballots, int count, double[] weight, int own, long seed) {
    Arrays.sort(ballots, 0, count);
    int best = -1;
    double most = 0;
    for (int at = 0; at < count; ) {
      int label = (int) (ballots[at] >> 32);
      double votes = label == own ? 0.5 : Hashing.unit(Hashing.mix(seed >> 1, label)) / 2;
      for (; at < count && (int) (ballots[at] >> 32) == label; at++) {
        votes += weight[(int) ballots[at]];
      }
      if (votes > most && (label >= 0 || label == own)) {
        most = votes;
        best = label == own ? -1 : label;
      }
    }
    return best;
  }

  /** Numbers the labels in use from zero. */
  private Lookup renumber(Panel labels, long arcs, Scope scope) {
    Lookup byLabel = new Lookup(labels, labels.vertexSet());
    Panel used =
        scope.own(
            scope.own(byLabel.add(labels.map(label -> 1))).totals().map(Math::signum).persist());
    Panel numbers = scope.own(byLabel.get(used.prefixSums()));
    return new Lookup(numbers, labels.vertexSet().with(ranges((int) used.sum(), arcs)));
  }

  private static Arcs contract(Arcs neighbours, Lookup clusters) {
    Shards<Tile> between =
        Pass.rewrite(
                neighbours,
                clusters.keys(),
                (i, tile, numbers) -> {
                  Tile renamed = numbers.renumber(tile);
                  return renamed.filter(arc -> renamed.src(arc) != renamed.dst(arc));
                })
            .tiles();
    return Arcs.of(clusters.table(), new Parts(clusters.table().ranges(), new int[0]), between);
  }

  private static boolean isExpander(Arcs coarse) {
    double[] sums =
        coarse.reduce(
            Reduction.SUM,
            (i, tile) -> new double[] {tile.size(), Arrays.stream(tile.weights()).sum()});
    return sums[0] > EXPANDER_DISTINCT * sums[1]
        && sums[0] > EXPANDER_DEGREE * coarse.vertexSet().vertices();
  }
}
