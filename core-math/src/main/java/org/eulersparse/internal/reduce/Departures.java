package org.eulersparse.internal.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.factor.Censoring;
import org.eulersparse.internal.factor.SampledEliminator;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.walk.MarkovChain;

/**
 * The walks from a terminal that leave its strong component before they come to a terminal.
 *
 * <p>They are followed in a graph with two copies of each vertex v: 2v until the walk has left, and
 * 2v + 1 after that. One solve there gives the chance of each ending. Weighting each arc by such a
 * chance at its target gives the walk under the condition that it ends so (Doob's h-transform).
 */
final class Departures implements Persisted {
  /** The endings: at a terminal of the same component, at one of another, and at none. */
  private static final int BACK = 0;

  private static final int ONWARD = 1;
  private static final int NEVER = 2;

  private final Assignment job;
  private final Terminals ends;
  private final Scope scope = new Scope();
  private final Arcs layers;
  private final Panel chances;
  private final double[] onward;
  private final double[] lost;

  /**
   * @param components a persisted column that is equal exactly within each strong component
   */
  Departures(Assignment job, Panel components, double tolerance) {
    this.job = job;
    int[] starts = Arrays.stream(job.terminals().vertices()).map(t -> 2 * t).toArray();
    this.ends = new Terminals(Arrays.stream(starts).flatMap(v -> IntStream.of(v, v + 1)).toArray());
    try (Scope temporary = new Scope()) {
      Arcs all = temporary.own(job.layOut(layered(job, components), 2, 1));
      Panel fates = temporary.own(Arrivals.fates(all, ends, job.tuning().blockArcs()));
      layers = scope.own(Arrivals.from(all, fates).persist());
      double[] endings = IntStream.range(0, ends.count()).mapToDouble(end -> end % 2).toArray();
      Panel labels =
          ends.column(all.vertexSet(), endings, -1)
              .combine(fates, (label, fate) -> fate == Arrivals.LOST ? NEVER : label);
      MarkovChain chain = temporary.own(job.chain(layers, tolerance, false));
      chances = scope.own(Arrivals.chances(chain, labels, NEVER + 1));
      Panel weights = temporary.own(Arrivals.sums(layers, chances));
      onward = new Terminals(starts).read(weights.column(ONWARD));
      lost = new Terminals(starts).read(weights.column(NEVER));
    }
  }

  /** A view of the arcs between strong components. */
  static Arcs between(Arcs arcs, Panel components) {
    return Pass.rewrite(
        arcs,
        components,
        (i, tile, rows) ->
            tile.filter(arc -> rows.ofSource(tile.src(arc), 0) != rows.ofTarget(tile.dst(arc), 0)));
  }

  /** Whether any walk gets to a terminal of another component. */
  boolean arrive() {
    return Arrays.stream(onward).anyMatch(weight -> weight > 0);
  }

  /** For each terminal, the weight that never comes to a terminal. */
  double[] lost() {
    return lost;
  }

  /** A view of each vertex's chance to reach a terminal without leaving its component. */
  Panel back() {
    Ranges ranges = job.vertexSet().ranges();
    Task.Transform<double[], double[]> firstCopies =
        (group, rows) ->
            IntStream.range(0, ranges.size(group)).mapToDouble(row -> rows[2 * row]).toArray();
    return new Panel(job.vertexSet(), 1, chances.column(BACK).groups().map(firstCopies));
  }

  /**
   * A persisted sample of the reduced graph's arcs between components, in which each terminal sends
   * its exact weight.
   */
  Shards<Tile> sample(SampledEliminator sampler, double tolerance) {
    double[] exact = onward;
    int hub = layers.vertexSet().vertices() - 1;
    try (Scope temporary = new Scope()) {
      Shards<Tile> flows =
          temporary
              .own(flows(hub, tolerance))
              .globalTiles()
              .map((i, arcs) -> arcs.filter(arc -> arcs.src(arc) != hub && arcs.dst(arc) != hub));
      Censoring.Censored found =
          temporary.own(SparseReduction.sample(job, flows, hub, ends, sampler, job.seed("onward")));
      Shards<Tile> rows =
          temporary.own(found.arcs().map((i, arcs) -> rescaled(arcs, exact)).persist());
      long senders =
          rows.collect((i, arcs) -> Arrays.stream(arcs.sources()).distinct().count()).stream()
              .reduce(0L, Long::sum);
      if (senders != Arrays.stream(exact).filter(weight -> weight > 0).count()) {
        throw SparseReduction.tooStiff();
      }
      return rows.persist();
    }
  }

  @Override
  public void close() {
    scope.close();
  }

  /** The persisted flow of the onward walks, when a hub starts as many at each terminal. */
  private Arcs flows(int hub, double tolerance) {
    int[] vertices = ends.vertices();
    int[] src = new int[vertices.length];
    int[] dst = new int[vertices.length];
    Arrays.setAll(src, end -> end % 2 == 0 ? hub : vertices[end]);
    Arrays.setAll(dst, end -> end % 2 == 0 ? vertices[end] : hub);
    Tile restarts =
        Tile.of(src, dst, new double[src.length])
            .reweighted(end -> end % 2 == 1 || onward[end / 2] > 0 ? 1 : 0);
    Shards<Tile> moves =
        Arrivals.weighted(layers, chances.column(ONWARD))
            .globalTiles()
            .map((i, arcs) -> arcs.filter(arc -> arcs.src(arc) != arcs.dst(arc)))
            .map((i, arcs) -> i == 0 ? Tile.concat(List.of(arcs, restarts)) : arcs);
    try (Arcs closed = job.layOut(moves, 2, 1);
        Panel scale = ComponentFlows.stationaryScale(job, closed, tolerance)) {
      return ComponentFlows.scaled(closed, scale).persist();
    }
  }

  /** The arcs between the terminals themselves, with the given weight out of each. */
  private static Tile rescaled(Tile arcs, double[] exact) {
    double[] sums = new double[exact.length];
    Tile own =
        arcs.withEnds(
            Arrays.stream(arcs.sources()).map(end -> end / 2).toArray(),
            Arrays.stream(arcs.targets()).map(end -> end / 2).toArray());
    for (int arc = 0; arc < own.size(); arc++) {
      sums[own.src(arc)] += own.weight(arc);
    }
    return own.reweighted(arc -> own.weight(arc) / sums[own.src(arc)] * exact[own.src(arc)]);
  }

  /** A view of the graph on two copies of each vertex. No arc leaves a terminal's second copy. */
  private static Shards<Tile> layered(Assignment job, Panel components) {
    Arcs arcs = job.arcs();
    Arcs others = Arrivals.from(arcs, job.terminals().marks(job.vertexSet()).map(mark -> 1 - mark));
    return Stream.of(
            copied(StrongComponents.inside(arcs, components), 0, 0),
            copied(between(arcs, components), 0, 1),
            copied(others, 1, 1))
        .reduce((a, b) -> a.zip(b, (i, x, y) -> Tile.concat(List.of(x, y))))
        .orElseThrow();
  }

  private static Shards<Tile> copied(Arcs arcs, int from, int to) {
    return arcs.globalTiles()
        .map(
            (i, tile) ->
                tile.withEnds(
                    Arrays.stream(tile.sources()).map(vertex -> 2 * vertex + from).toArray(),
                    Arrays.stream(tile.targets()).map(vertex -> 2 * vertex + to).toArray()));
  }
}
