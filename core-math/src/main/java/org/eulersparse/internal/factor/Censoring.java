package org.eulersparse.internal.factor;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.VertexRanks;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.run.Tuning;

/**
 * Eliminates all but some vertices of a digraph, in the levels of a {@link Factor}: each part
 * eliminates its interior, and the border is the graph of the next level. No factor is kept. The
 * driver holds a bit for each vertex, and no arcs.
 */
public final class Censoring {
  private static final int MOST_LEVELS = 16;

  /** However small the blocks, a task may hold this many arcs. */
  private static final int LEAST_TASK = 1 << 12;

  /**
   * The largest share of the vertices still to go that is worth leaving on a border: if one task
   * could do instead; on the first level; and once there is no way back.
   */
  private static final double SMALL_BORDER = 0.25;

  private static final double FIRST_BORDER = 0.5;
  private static final double LAST_BORDER = 0.9;

  private final Engine engine;
  private final int taskArcs;

  private final int mostArcs;

  private final Consumer<String> listener;

  /**
   * The graph on the vertices that were kept, which are numbered from 0 in their order.
   *
   * @param arcs persisted, sorted and distinct; shard i has the arcs out of group i
   * @param parts the most tasks of one level
   */
  public record Censored(Ranges ranges, Shards<Tile> arcs, boolean exact, int levels, int parts)
      implements Persisted {
    @Override
    public void close() {
      arcs.close();
    }
  }

  /** The parts of a level, and the vertices that outlast it. */
  private record Separator(Ranges ranges, BitSet stays) implements Serializable {}

  /** What a task leaves, in the numbers of the next level. */
  private record Left(Tile arcs, boolean done, boolean exact) implements Serializable {}

  /**
   * @param listener is told of each level
   */
  public Censoring(Engine engine, Tuning tuning, Consumer<String> listener) {
    this.engine = engine;
    this.taskArcs = Math.max(tuning.blockArcs(), LEAST_TASK);
    this.mostArcs = 2 * tuning.leftoverArcs();
    this.listener = listener;
  }

  /** The arcs that one task aims to hold. */
  public int taskArcs() {
    return taskArcs;
  }

  /** What one task may hold if the graph does not split. */
  public int mostArcs() {
    return mostArcs;
  }

  /** Whether the first level would get anywhere, which takes no elimination to tell. */
  public boolean canStart(Arcs arcs, int[] kept) {
    if (arcs.count() <= mostArcs) {
      return true;
    }
    BitSet marks = bits(kept);
    try (Shards<Tile> open = arcs.globalTiles().map((i, all) -> open(all, marks)).persist()) {
      return separate(open, arcs.vertexSet().vertices(), marks, 0, 0).isPresent();
    }
  }

  /**
   * The graph on some vertices, or nothing if the graph does not split or the method gives up.
   *
   * @param arcs in global numbers; may be a view
   * @param kept rising
   */
  public Optional<Censored> onto(
      Shards<Tile> arcs, int vertices, int[] kept, Eliminator method, long seed) {
    try (Scope scope = new Scope()) {
      List<Shards<Tile>> finished = new ArrayList<>();
      Shards<Tile> graph = scope.own(arcs.persist());
      int[] numbers = kept;
      int size = vertices;
      boolean exact = true;
      int parts = 1;
      for (int level = 0; ; level++) {
        BitSet marks = bits(numbers);
        boolean last = size == kept.length;
        finished.add(
            last ? graph : scope.own(graph.map((i, all) -> settled(all, marks)).persist()));
        if (!last) {
          graph =
              Scope.replace(graph, scope.own(graph.map((i, all) -> open(all, marks)).persist()));
        }
        if (last || Levels.count(graph) == 0) {
          long total = finished.stream().mapToLong(Levels::count).sum();
          Ranges ranges = rows(kept.length, total);
          return Optional.of(
              new Censored(ranges, byRow(engine, finished, ranges).persist(), exact, level, parts));
        }
        Separator cut = separate(graph, size, marks, level, Hashing.mix(seed, level)).orElse(null);
        if (cut == null) {
          return Optional.empty();
        }
        parts = Math.max(parts, cut.ranges().groups());
        listener.accept(
            String.format(
                Locale.ROOT,
                "level %d: %,d vertices in %,d parts",
                level + 1,
                size,
                cut.ranges().groups()));
        try (Shards<Left> left = eliminate(graph, cut, method, Hashing.mix(seed, level, 1))) {
          if (left.collect((i, own) -> own.done()).contains(false)) {
            return Optional.empty();
          }
          exact &= !left.collect((i, own) -> own.exact()).contains(false);
          graph = Scope.replace(graph, scope.own(left.map((i, own) -> own.arcs()).persist()));
        }
        numbers = ranks(cut.stays()).of(numbers, 0);
        size = cut.stays().cardinality();
      }
    }
  }

  /** Groups of rows that each have about a task's share of some arcs. */
  public Ranges rows(int vertices, long arcs) {
    return Ranges.even(vertices, (int) Math.min(vertices, 1 + arcs / taskArcs));
  }

  /** A view of the sum of some graphs, sorted, with the arcs out of group i in shard i. */
  public static Shards<Tile> byRow(Engine engine, List<Shards<Tile>> graphs, Ranges ranges) {
    int groups = ranges.groups();
    return union(
            engine,
            graphs,
            groups,
            (i, arcs, shuffle) -> arcs.scatter(ranges.groupsOf(arcs.sources()), groups, shuffle))
        .map(
            (i, arcs) ->
                arcs.sorted(
                        new TileBounds(
                            ranges.start(i), ranges.size(i), 0, ranges.vertices(), false))
                    .withRepeatsSummed());
  }

  /** A view of the arcs of some graphs in as many shards as the first has. */
  public static Shards<Tile> union(Engine engine, List<Shards<Tile>> graphs) {
    int count = graphs.get(0).count();
    return union(engine, graphs, count, (i, arcs, shuffle) -> shuffle.send(i % count, arcs));
  }

  private static Shards<Tile> union(
      Engine engine, List<Shards<Tile>> graphs, int count, Task.Scatter<Tile, Tile> route) {
    return graphs.stream()
        .map(arcs -> arcs.<Tile, Tile>exchange(engine, count, route, (i, all) -> Tile.concat(all)))
        .reduce((a, b) -> a.zip(b, (i, x, y) -> x.size() == 0 ? y : Tile.concat(List.of(x, y))))
        .orElseThrow();
  }

  private Optional<Separator> separate(
      Shards<Tile> graph, int vertices, BitSet kept, int level, long seed) {
    long count = Levels.count(graph);
    int going = vertices - kept.cardinality();
    if (count + going > taskArcs && level < MOST_LEVELS) {
      Parts parts =
          Cut.of(graph, count, vertices, new Plan(MatrixKind.DIRECTED, taskArcs, 0, seed));
      BitSet stays = border(graph, parts, kept, seed);
      double share = count <= mostArcs ? SMALL_BORDER : level == 0 ? FIRST_BORDER : LAST_BORDER;
      if (stays.cardinality() - kept.cardinality() <= share * going) {
        return Optional.of(new Separator(parts.ranges(), stays));
      }
    }
    return count <= mostArcs
        ? Optional.of(new Separator(Ranges.even(vertices, 1), kept))
        : Optional.empty();
  }

  /** The kept vertices, and those that must stay with them for the parts to be independent. */
  private BitSet border(Shards<Tile> graph, Parts parts, BitSet kept, long seed) {
    Ranges ranges = parts.ranges();
    Task.Transform<Tile, Tile> cutArcs =
        (i, arcs) -> {
          int[] from = ranges.groupsOf(arcs.sources());
          int[] to = ranges.groupsOf(arcs.targets());
          return arcs.filter(
              arc -> from[arc] != to[arc] && !kept.get(arcs.src(arc)) && !kept.get(arcs.dst(arc)));
        };
    try (Arcs cut =
            Arcs.of(new VertexSet(ranges, engine, engine, null), parts, graph.map(cutArcs));
        Panel border = Border.of(cut, parts, seed)) {
      List<BitSet> groups =
          border
              .groups()
              .collect(
                  (i, rows) ->
                      bits(IntStream.range(0, rows.length).filter(v -> rows[v] > 0).toArray()));
      BitSet stays = (BitSet) kept.clone();
      for (int group = 0; group < groups.size(); group++) {
        int first = ranges.start(group);
        groups.get(group).stream().forEach(row -> stays.set(first + row));
      }
      return stays;
    }
  }

  private Shards<Left> eliminate(Shards<Tile> graph, Separator cut, Eliminator method, long seed) {
    Task.Scatter<Tile, Tile> toGoingEnd =
        (i, arcs, shuffle) -> {
          int[] ends = new int[arcs.size()];
          Arrays.setAll(
              ends, arc -> cut.stays().get(arcs.src(arc)) ? arcs.dst(arc) : arcs.src(arc));
          arcs.scatter(cut.ranges().groupsOf(ends), cut.ranges().groups(), shuffle);
        };
    return graph
        .<Tile, Left>exchange(
            engine,
            cut.ranges().groups(),
            toGoingEnd,
            (i, all) -> eliminate(Tile.concat(all), cut.stays(), method, Hashing.mix(seed, i)))
        .persist();
  }

  /** One task's work, under numbers of its own in which the vertices that go come first. */
  private static Left eliminate(Tile arcs, BitSet stays, Eliminator method, long seed) {
    Tile inner = open(arcs, stays);
    Tile outer = inner.size() == arcs.size() ? arcs.select(new int[0]) : settled(arcs, stays);
    if (inner.size() == 0) {
      return new Left(outer, true, true);
    }
    VertexRanks present = new VertexRanks(inner.sources(), inner.targets());
    int[] vertices = present.vertices();
    int[] staying = Arrays.stream(vertices).filter(stays::get).toArray();
    int going = vertices.length - staying.length;
    int[] local = new int[vertices.length];
    for (int i = 0, gone = 0; i < local.length; i++) {
      local[i] = stays.get(vertices[i]) ? going + i - gone : gone++;
    }
    int[] next = Primitives.concatInts(List.of(new int[going], ranks(stays).of(staying, 0)));
    return method
        .eliminate(renumbered(ranked(inner, present), local), going, vertices.length, seed)
        .map(
            left ->
                new Left(
                    Tile.concat(List.of(outer, renumbered(left.arcs(), next))), true, left.exact()))
        .orElseGet(() -> new Left(outer, false, false));
  }

  /** The arcs with an end that is not marked. */
  private static Tile open(Tile arcs, BitSet marks) {
    return arcs.filter(arc -> !marks.get(arcs.src(arc)) || !marks.get(arcs.dst(arc)));
  }

  /** The others, with the marked vertices numbered from 0. */
  private static Tile settled(Tile arcs, BitSet marks) {
    return ranked(
        arcs.filter(arc -> marks.get(arcs.src(arc)) && marks.get(arcs.dst(arc))), ranks(marks));
  }

  private static Tile ranked(Tile arcs, VertexRanks ranks) {
    return arcs.withEnds(ranks.of(arcs.sources(), 0), ranks.of(arcs.targets(), 0));
  }

  private static Tile renumbered(Tile arcs, int[] numbers) {
    return arcs.withEnds(
        Primitives.select(numbers, arcs.sources()), Primitives.select(numbers, arcs.targets()));
  }

  private static VertexRanks ranks(BitSet vertices) {
    return new VertexRanks(vertices.stream().toArray());
  }

  private static BitSet bits(int[] vertices) {
    BitSet bits = new BitSet();
    Arrays.stream(vertices).forEach(bits::set);
    return bits;
  }
}
