package org.eulersparse.internal.reduce;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.factor.Censoring;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.walk.MarkovChain;

/**
 * What is to be reduced, and with what means.
 *
 * @param graph as it was read
 * @param arcs persisted: those of the walk, so both arcs of each edge
 */
record Assignment(
    Graph graph,
    Arcs arcs,
    Terminals terminals,
    boolean timed,
    Options options,
    Tuning tuning,
    Progress progress) {
  /** The most that {@link Tuning} allows. */
  private static final int LARGEST_BLOCK = 1 << 26;

  VertexSet vertexSet() {
    return arcs.vertexSet();
  }

  Engine engine() {
    return vertexSet().arcEngine();
  }

  boolean rates() {
    return options.get(Options.RATES);
  }

  long seed(String use) {
    return Hashing.mix(options.seed(), use);
  }

  /** Elimination in levels, which reports them under a stage. */
  Censoring censoring(String stage) {
    return new Censoring(engine(), tuning, detail -> progress.stage(stage, detail));
  }

  /** The walk on persisted arcs that were made from the graph's. No answer of it names an id. */
  MarkovChain chain(Arcs derived, double tolerance, boolean continuous) {
    VertexIds ids = graph.ids();
    return new MarkovChain(
        Graph.directed(
            new VertexIds(derived.vertexSet(), ids.groups(), false, ids.layout()), derived),
        Options.DEFAULT
            .with(Options.SEED, options.seed())
            .with(Options.TOLERANCE, Math.max(tolerance, 1e-13))
            .with(Options.RATES, continuous),
        tuning,
        progress);
  }

  /**
   * Persists arcs, in the layout of the graph's, on some consecutive copies of each vertex and then
   * some added vertices, which may have any number of arcs.
   */
  Arcs layOut(Shards<Tile> tiles, int copies, int added) {
    int size = Math.addExact(Math.multiplyExact(vertexSet().vertices(), copies), added);
    int[] starts = Arrays.stream(vertexSet().ranges().starts()).map(v -> v * copies).toArray();
    starts[starts.length - 1] = size;
    Ranges ranges = new Ranges(starts);
    if (arcs.partitioner() instanceof Grid grid) {
      return Arcs.of(vertexSet().with(ranges), new Grid(ranges, grid.side()), tiles);
    }
    IntStream hubs =
        Arrays.stream(((Parts) arcs.partitioner()).hubs())
            .flatMap(hub -> IntStream.range(hub * copies, (hub + 1) * copies));
    return Arcs.of(
        vertexSet().with(ranges),
        new Parts(ranges, IntStream.concat(hubs, IntStream.range(size - added, size)).toArray()),
        tiles);
  }

  /** The refusal of a graph that is too large for one task, and has no small border. */
  BadInputException tooTangled() {
    long needed = Math.max(arcs.count() / 2, 2L * tuning.blockArcs());
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "The graph does not split into parts with a small border, so --epsilon needs all of it"
                + " in one task. %s out --epsilon to reduce it exactly, by solves, onto at most"
                + " %,d vertices.",
            needed > LARGEST_BLOCK
                ? "Leave"
                : "Raise spark.eulersparse.blockArcs to " + needed + ", or leave",
            Reducer.MOST_EXACT));
  }
}
