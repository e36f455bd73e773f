package org.eulersparse.internal.walk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.components.Components;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Lookup;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.graph.VertexSet;
import org.jspecify.annotations.Nullable;

/**
 * The chance that each label is that of the first target reached.
 *
 * <p>The other vertices fall into weak components, and each component has a list of the labels that
 * its arcs lead to, its <em>outcomes</em>. Column c solves for the c-th outcome of every component
 * at once.
 */
final class Absorption {
  /** Up to this many labels, all vertices share one list of outcomes, and no table is refused. */
  private static final int FEW_LABELS = 16;

  /** The most vertices times columns. */
  private static final long MOST_ENTRIES = 200_000_000;

  private Absorption() {}

  /** The persisted table of {@link MarkovChain#absorption}, from persisted labels. */
  static Shards<Tile> table(Systems systems, Panel labels, int batchWidth) {
    VertexSet vertexSet = labels.vertexSet();
    Ranges ranges = vertexSet.ranges();
    try (Scope scope = new Scope()) {
      Panel targets = scope.own(labels.map(label -> label >= 0 ? 1 : 0).persist());
      Arcs stopped = scope.own(Hitting.stoppedAt(systems, targets));
      Panel arriving = scope.own(Hitting.reaching(stopped, targets));
      Panel unsure = scope.own(Hitting.reaching(stopped, arriving.map(arrives -> 1 - arrives)));
      double negligible = systems.work().negligible();
      Panel active = scope.own(arriving.plus(targets, -1).persist());
      Panel homes = scope.own(homes(systems, labels, active));
      Shards<Tile> outcomes =
          scope.own(outcomes(systems.arcs(), Panel.beside(homes, labels, active)));
      int columns = Collections.max(outcomes.collect((i, own) -> longestRun(own.sources())));
      check(columns, vertexSet.vertices());
      List<Shards<Tile>> pieces = new ArrayList<>();
      pieces.add(
          labels.groups().map((i, own) -> entries(ranges.start(i), 1, own, null, 0)).persist());
      for (int from = 0; from < columns; from += batchWidth) {
        int first = from;
        int k = Math.min(batchWidth, columns - from);
        Panel listed =
            new Panel(
                vertexSet,
                k,
                outcomes.map((i, own) -> page(own, ranges.start(i), ranges.size(i), first, k)));
        try (Panel names = new Lookup(homes, vertexSet).get(listed);
            Panel chances = solve(systems, active, labels, names)) {
          pieces.add(
              names
                  .groups()
                  .zip(
                      chances.groups(),
                      (i, own, p) -> entries(ranges.start(i), k, own, p, negligible))
                  .persist());
        }
        // Merging like a binary counter copies each entry only a logarithmic number of times.
        for (int done = from / batchWidth + 1; done % 2 == 0; done /= 2) {
          mergeLast(pieces);
        }
      }
      while (pieces.size() > 1) {
        mergeLast(pieces);
      }
      Shards<Tile> table = scope.own(pieces.get(0));
      Panel totals = new Panel(vertexSet, 1, table.map((i, all) -> totals(all, ranges, i)));
      Audit.absorption(systems.work(), totals, unsure, columns);
      return table.map((i, all) -> sorted(all)).persist();
    }
  }

  private static void check(int columns, int vertices) {
    if (columns > FEW_LABELS && (long) columns * vertices > MOST_ENTRIES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The absorption table is too large: %,d vertices times %,d targets is more than %,d"
                  + " entries. Group the targets: let --targets pair each with the name of its"
                  + " group.",
              vertices,
              columns,
              MOST_ENTRIES));
    }
  }

  /** A persisted column: the vertex that keeps each vertex's outcomes. */
  private static Panel homes(Systems systems, Panel labels, Panel active) {
    try (Scope scope = new Scope()) {
      Panel keys = scope.own(labels.map(label -> Math.max(label, 0)).persist());
      Panel ones = scope.own(labels.map(label -> label >= 0 ? 1 : 0).persist());
      Panel uses = scope.own(new Lookup(keys, labels.vertexSet()).add(ones)).totals();
      if (uses.map(Math::signum).sum() <= FEW_LABELS) {
        return labels.map(label -> 0).persist();
      }
      Arcs inner =
          scope.own(
              Pass.rewrite(
                      systems.arcs(),
                      active,
                      (i, tile, marks) ->
                          tile.filter(
                              arc ->
                                  marks.ofSource(tile.src(arc), 0) > 0
                                      && marks.ofTarget(tile.dst(arc), 0) > 0))
                  .persist());
      return Components.of(inner, systems.work().taskArcs()).labels();
    }
  }

  /** Persisted pairs (home, label), sorted, by group. The rows are (home, label, active). */
  private static Shards<Tile> outcomes(Arcs arcs, Panel rows) {
    VertexSet vertexSet = arcs.vertexSet();
    Ranges ranges = vertexSet.ranges();
    return Pass.rewrite(arcs, rows, (i, tile, own) -> exits(tile, own))
        .tiles()
        .<Tile, Tile>exchange(
            vertexSet.vertexEngine(),
            ranges.groups(),
            (i, pairs, shuffle) ->
                pairs.scatter(ranges.groupsOf(pairs.sources()), ranges.groups(), shuffle),
            (i, pieces) -> distinct(Tile.concat(pieces)))
        .persist();
  }

  private static Tile exits(Tile tile, TileRows rows) {
    Tile exits =
        tile.filter(
            arc -> rows.ofSource(tile.src(arc), 2) > 0 && rows.ofTarget(tile.dst(arc), 1) >= 0);
    return distinct(
        exits.withEnds(
            Arrays.stream(exits.sources()).map(u -> (int) rows.ofSource(u, 0)).toArray(),
            Arrays.stream(exits.targets()).map(v -> (int) rows.ofTarget(v, 1)).toArray()));
  }

  private static Tile distinct(Tile pairs) {
    long[] keys = IntStream.range(0, pairs.size()).mapToLong(pairs::key).sorted().toArray();
    int[] firsts =
        IntStream.range(0, keys.length).filter(i -> i == 0 || keys[i] != keys[i - 1]).toArray();
    return Tile.of(
        Arrays.stream(firsts).map(i -> (int) (keys[i] >> 32)).toArray(),
        Arrays.stream(firsts).map(i -> (int) keys[i]).toArray(),
        new double[firsts.length]);
  }

  private static int longestRun(int[] sorted) {
    int longest = 0;
    for (int i = 0, run = 0; i < sorted.length; i++) {
      run = i > 0 && sorted[i] == sorted[i - 1] ? run + 1 : 1;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** For each vertex of a group, k of its outcomes from a place on, or -1 past the last. */
  private static double[] page(Tile outcomes, int firstVertex, int size, int from, int k) {
    double[] rows = new double[Math.multiplyExact(size, k)];
    Arrays.fill(rows, -1);
    for (int i = 0, place = 0; i < outcomes.size(); i++) {
      place = i > 0 && outcomes.src(i) == outcomes.src(i - 1) ? place + 1 : 0;
      if (place >= from && place < from + k) {
        rows[(outcomes.src(i) - firstVertex) * k + place - from] = outcomes.dst(i);
      }
    }
    return rows;
  }

  /** The persisted chance of the label that each entry names. */
  private static Panel solve(Systems systems, Panel active, Panel labels, Panel names) {
    int k = names.width();
    Pass.Kernel<Tile> direct =
        (tile, in, out) -> {
          for (int arc = 0; arc < tile.size(); arc++) {
            double label = in.ofTarget(tile.dst(arc), k);
            for (int c = 0; c < k && label >= 0; c++) {
              if (in.ofSource(tile.src(arc), c) == label) {
                out.rows()[out.row(tile.src(arc)) + c] += tile.weight(arc);
              }
            }
          }
        };
    DirectedSolver solver = systems.among(active);
    systems.work().passed();
    try (Panel weights =
            Pass.apply(
                systems.arcs(),
                Panel.beside(names, labels),
                Pass.Output.sums(k, Pass.Ends.SOURCES),
                direct);
        Panel b = weights.times(active).times(solver.matrix().rowScale()).persist()) {
      SolveContext work = systems.work();
      return solver.solve(Problem.positive(Side.RIGHT, b, work.tolerance(), work.floor() / 2));
    }
  }

  /** The entries with a label and a chance that counts. Without chances, each is 1. */
  private static Tile entries(
      int firstVertex, int k, double[] names, double @Nullable [] chances, double negligible) {
    int[] kept =
        IntStream.range(0, names.length)
            .filter(i -> names[i] >= 0 && (chances == null || chances[i] >= negligible))
            .toArray();
    return Tile.of(
        Arrays.stream(kept).map(i -> firstVertex + i / k).toArray(),
        Arrays.stream(kept).map(i -> (int) names[i]).toArray(),
        Arrays.stream(kept)
            .mapToDouble(i -> chances == null ? 1 : Math.min(1, chances[i]))
            .toArray());
  }

  private static double[] totals(Tile entries, Ranges ranges, int group) {
    double[] totals = new double[ranges.size(group)];
    for (int i = 0; i < entries.size(); i++) {
      totals[entries.src(i) - ranges.start(group)] += entries.weight(i);
    }
    return totals;
  }

  private static void mergeLast(List<Shards<Tile>> pieces) {
    try (Shards<Tile> later = pieces.remove(pieces.size() - 1);
        Shards<Tile> earlier = pieces.remove(pieces.size() - 1)) {
      pieces.add(earlier.zip(later, (i, a, b) -> Tile.concat(List.of(a, b))).persist());
    }
  }

  /** Each vertex's labels already rise, so a stable sort by vertex is enough. */
  private static Tile sorted(Tile entries) {
    int least = Arrays.stream(entries.sources()).min().orElse(0);
    int most = Arrays.stream(entries.sources()).max().orElse(0);
    return entries.select(Buckets.of(entries.sources(), least, most - least + 1).order());
  }
}
