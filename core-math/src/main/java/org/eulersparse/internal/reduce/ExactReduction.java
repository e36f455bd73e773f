package org.eulersparse.internal.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.factor.Censoring;
import org.eulersparse.internal.factor.Eliminator;
import org.eulersparse.internal.factor.ExactEliminator;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.reduce.ReductionFigures.Technique;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.walk.MarkovChain;

/**
 * The exact reduction: by elimination where its fill is affordable, and else by solves.
 *
 * <p>Three vertices are added and kept, so that all is arcs. The <em>hub</em> takes PageRank's
 * restarts and deals them out. The <em>sink</em> stands for every vertex without a path back. An
 * arc to the <em>clock</em> holds the time of a visit, times the out-weight.
 */
final class ExactReduction {
  private static final int HUB = 0;
  private static final int SINK = 1;
  private static final int CLOCK = 2;
  private static final int ADDED = 3;

  /** Solving for one terminal takes about as long as this many multiplications an arc. Fitted. */
  private static final double SOLVE_WORK = 600;

  private ExactReduction() {}

  static Complement of(Assignment job) {
    int n = job.vertexSet().vertices();
    Terminals kept = job.terminals().plus(n, ADDED);
    try (Shards<Tile> graph = graph(job)) {
      Eliminator method = new ExactEliminator(job.timed(), SOLVE_WORK * kept.count());
      Censoring.Censored eliminated =
          job.censoring("eliminate")
              .onto(graph, n + ADDED, kept.vertices(), method, 0)
              .orElse(null);
      try (Censoring.Censored found = eliminated != null ? eliminated : solved(job, graph, kept)) {
        Technique route = eliminated != null ? Technique.ELIMINATION : Technique.SOLVES;
        return withoutAdded(
            found, new ReductionFigures.Derivation(route, found.levels(), found.parts(), 0, null));
      }
    }
  }

  /** The persisted arcs that matter, in global numbers, with those of the added vertices. */
  private static Shards<Tile> graph(Assignment job) {
    Arcs arcs = job.arcs();
    Double damping = job.options().find(Reducer.DAMPING);
    double clock = job.timed() ? 1 : 0;
    int n = job.vertexSet().vertices();
    try (Scope scope = new Scope()) {
      Arcs moves;
      Panel added;
      if (damping == null) {
        Panel fates = scope.own(Arrivals.fates(arcs, job.terminals(), job.tuning().blockArcs()));
        Panel returns = fates.map(fate -> fate == Arrivals.RETURNS ? 1 : 0);
        if (!job.timed() && returns.sum() == n) {
          return arcs.globalTiles().persist();
        }
        Panel out = scope.own(Degrees.weights(arcs)).column(0);
        Arcs leaving = Arrivals.from(arcs, returns);
        Panel lost = scope.own(Arrivals.sums(arcs, fates.map(f -> f == Arrivals.LOST ? 1 : 0)));
        Panel stay = job.rates() ? out.map(weight -> clock) : out.map(weight -> clock * weight);
        moves = Arrivals.weighted(leaving, returns);
        added = Panel.beside(out.map(weight -> 0), lost, stay).times(returns);
      } else {
        double goesOn = damping;
        Panel out = scope.own(Degrees.weights(arcs)).column(0);
        moves =
            Pass.rewrite(
                arcs,
                out,
                Pass.Ends.SOURCES,
                (i, tile, sums) ->
                    tile.reweighted(
                        arc -> tile.weight(arc) / sums.ofSource(tile.src(arc), 0) * goesOn));
        Panel restarts = out.map(weight -> weight > 0 ? 1 - goesOn : 1);
        added = Panel.beside(restarts, out.map(weight -> 0), out.map(weight -> clock));
      }
      Ranges ranges = job.vertexSet().ranges();
      Shards<Tile> extra =
          added.groups().map((group, rows) -> addedArcs(ranges.start(group), rows, n));
      return Censoring.union(job.engine(), List.of(moves.globalTiles(), extra)).persist();
    }
  }

  /** The arcs to the added vertices, and from the hub to each vertex that restarts. */
  private static Tile addedArcs(int first, double[] rows, int n) {
    int[] src = IntStream.range(0, rows.length).map(at -> first + at / ADDED).toArray();
    int[] dst = IntStream.range(0, rows.length).map(at -> n + at % ADDED).toArray();
    Tile sent = Tile.of(src, dst, rows).withoutZeros();
    Tile dealt = sent.filter(arc -> sent.dst(arc) == n + HUB).reversed().reweighted(arc -> 1.0 / n);
    return Tile.concat(List.of(sent, dealt));
  }

  /** The same graph on the kept vertices, from a solve for each of them. */
  private static Censoring.Censored solved(Assignment job, Shards<Tile> graph, Terminals kept) {
    int clock = job.vertexSet().vertices() + CLOCK;
    Shards<Tile> moves = graph.map((i, arcs) -> arcs.filter(arc -> arcs.dst(arc) != clock));
    try (Arcs arcs = job.layOut(moves, 1, ADDED);
        MarkovChain chain =
            job.chain(arcs, job.options().get(Options.TOLERANCE) / 2, job.rates())) {
      double[] periods = new double[kept.count()];
      if (job.timed()) {
        periods = Arrivals.periods(chain, arcs, kept, job.rates());
        // Passing through the hub is part of the step that restarts.
        periods[job.terminals().count() + HUB] -= job.options().isGiven(Reducer.DAMPING) ? 1 : 0;
      }
      return BlockSolves.onto(job, chain, arcs, kept, periods);
    }
  }

  /** Eliminates the hub, and takes the other two added vertices out of the graph. */
  private static Complement withoutAdded(
      Censoring.Censored found, ReductionFigures.Derivation work) {
    int count = found.ranges().vertices() - ADDED;
    double[][] added = added(found, count);
    double[] restarts = added[HUB];
    double[] lost = added[SINK];
    double[] periods = added[CLOCK];
    double[] dealt = Arrays.copyOf(added[ADDED], count);
    double total = Arrays.stream(dealt).sum();
    for (int t = 0; t < count && total > 0; t++) {
      dealt[t] /= total;
      periods[t] += restarts[t] * (periods[count + HUB] / total);
    }
    Ranges ranges =
        new Ranges(Arrays.stream(found.ranges().starts()).map(v -> Math.min(v, count)).toArray());
    Task.Transform<Tile, Tile> finish =
        (group, arcs) -> {
          Tile own = arcs.filter(arc -> arcs.src(arc) < count && arcs.dst(arc) < count);
          return total == 0
              ? own
              : withRestarts(own, ranges.start(group), ranges.size(group), restarts, dealt);
        };
    return new Complement(
        ranges,
        found.arcs().map(finish).persist(),
        Arrays.copyOf(lost, count),
        Arrays.copyOf(periods, count),
        work);
  }

  /** Some rows, plus the product of what each sends to the hub and what the hub deals out. */
  private static Tile withRestarts(Tile own, int first, int rows, double[] sent, double[] dealt) {
    int count = dealt.length;
    int[] src = IntStream.range(0, rows * count).map(at -> first + at / count).toArray();
    int[] dst = IntStream.range(0, src.length).map(at -> at % count).toArray();
    double[] weight = new double[src.length];
    Arrays.setAll(weight, at -> sent[src[at]] * dealt[dst[at]]);
    for (int arc = 0; arc < own.size(); arc++) {
      weight[(own.src(arc) - first) * count + own.dst(arc)] += own.weight(arc);
    }
    return Tile.of(src, dst, weight).withoutZeros();
  }

  /** On the driver: the column of each added vertex, and then the row of the hub. */
  private static double[][] added(Censoring.Censored found, int count) {
    int size = count + ADDED;
    Task.Transform<Tile, double[]> read =
        (group, arcs) -> {
          double[] entries = new double[(ADDED + 1) * size];
          for (int arc = 0; arc < arcs.size(); arc++) {
            if (arcs.dst(arc) >= count) {
              entries[(arcs.dst(arc) - count) * size + arcs.src(arc)] = arcs.weight(arc);
            } else if (arcs.src(arc) == count + HUB) {
              entries[ADDED * size + arcs.dst(arc)] = arcs.weight(arc);
            }
          }
          return entries;
        };
    double[] all = Reduction.SUM.fold(found.arcs().collect(read));
    double[][] lines = new double[ADDED + 1][];
    Arrays.setAll(lines, i -> Arrays.copyOfRange(all, i * size, (i + 1) * size));
    return lines;
  }
}
