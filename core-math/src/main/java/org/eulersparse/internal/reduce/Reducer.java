package org.eulersparse.internal.reduce;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.NotConvergedException;

/**
 * The Schur complement {@code W_TT + W_TI (D_I - W_II)^-1 W_IT} on the terminals T, which is also
 * known as Kron reduction and, for a chain, as the stochastic complement (Meyer, 1989).
 */
public record Reducer(Options options, Tuning tuning, Progress progress) {
  /** An exact result may join every two vertices. */
  public static final int MOST_EXACT = 5000;

  public static final Option<Double> EPSILON =
      Options.EPSILON
          .describedAs("Write a sparse result whose error against the exact one is at most E.")
          .byDefault(null);

  public static final Option<Double> DAMPING =
      Options.DAMPING
          .describedAs("Reduce PageRank's walk, which goes on with this chance and else restarts.")
          .byDefault(null);

  public static final Option<Boolean> TIMED =
      Option.toggle("timed", "Write rates that keep the input's hitting times.");

  public static final List<Option<?>> OPTIONS =
      List.of(
          EPSILON,
          TIMED,
          Options.RATES,
          DAMPING,
          Options.TOLERANCE.describedAs(
              "The error allowed in an exact entry, relative to its row."),
          Options.SEED,
          Options.UNDIRECTED);

  /** The most arcs that a sparse result may be expected to have. */
  private static final double MOST_ARCS = 2e9;

  /**
   * A reduced graph.
   *
   * @param arcs persisted, with the terminals numbered from 0 in their order
   * @param ranges the sources of each shard
   */
  public record KeptGraph(Ranges ranges, Shards<Tile> arcs, ReductionFigures figures) {}

  /** Refuses options that do not go together. */
  public Reducer {
    if (options.isGiven(DAMPING) && options.isGiven(EPSILON)) {
      throw new BadInputException(
          "Give only one of --damping and --epsilon: restarts join every two vertices.");
    } else if (options.isGiven(DAMPING) && options.get(Options.RATES)) {
      throw new BadInputException(
          "Give only one of --damping and --rates: PageRank's walk goes in steps.");
    }
  }

  /** Reduces a graph to some rising vertices. */
  public KeptGraph reduce(Graph graph, int[] vertices) {
    checkSize(vertices.length);
    progress.stage("paths", "");
    Terminals terminals = new Terminals(vertices);
    boolean timed = options.get(TIMED);
    try (Scope scope = new Scope()) {
      Arcs arcs = graph.undirected() ? scope.own(graph.bothArcs()) : graph.arcs();
      double[] endless = new double[vertices.length];
      if (timed && !options.isGiven(DAMPING)) {
        // Where the next terminal may never come, the time until then is infinite: no rate is left.
        endless = Arrivals.mayBeLost(arcs, terminals, tuning.blockArcs());
        Panel moving = terminals.column(arcs.vertexSet(), endless, 0).map(own -> own > 0 ? 0 : 1);
        arcs = scope.own(Arrivals.from(arcs, moving).persist());
      }
      Assignment job = new Assignment(graph, arcs, terminals, timed, options, tuning, progress);
      Complement found = scope.own(complement(job));
      boolean edges = graph.undirected() && !timed && !options.isGiven(DAMPING);
      Shards<Tile> rows = (timed ? rates(found) : edges ? upper(found) : found.rows()).persist();
      return new KeptGraph(
          found.ranges(),
          rows,
          new ReductionFigures(
              graph.size(),
              vertices.length,
              count(rows, edges),
              edges,
              loss(job, timed ? endless : found.lost()),
              found.work()));
    }
  }

  /** A walk that is too stiff to sample gets the exact result, if that is not too large. */
  private Complement complement(Assignment job) {
    if (options.isGiven(EPSILON)) {
      try {
        return SparseReduction.of(job);
      } catch (NotConvergedException tooStiff) {
        if (job.terminals().count() > MOST_EXACT) {
          throw tooStiff;
        }
      }
    }
    return ExactReduction.of(job);
  }

  private void checkSize(int count) {
    Double epsilon = options.find(EPSILON);
    if (epsilon == null && count > MOST_EXACT) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "An exact reduction onto %,d vertices may have %,d arcs. List at most %,d vertices,"
                  + " or ask for a sparse result with --epsilon 0.25%s.",
              count,
              (long) count * count,
              MOST_EXACT,
              options.isGiven(DAMPING) ? " and without --damping" : ""));
    }
    double each =
        epsilon == null ? 0 : Math.min(count, SparseReduction.sampler(epsilon).perVertex());
    if (each * count > MOST_ARCS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "A reduction onto %,d vertices may need %,.0f arcs for that error, and the limit is"
                  + " %,.0f. List fewer vertices, or raise --epsilon.",
              count,
              each * count,
              MOST_ARCS));
    }
  }

  /**
   * A view of the rows as rates. A vertex that has none gets a loop, so that files still list it.
   */
  private static Shards<Tile> rates(Complement found) {
    double[] periods = found.periods();
    Ranges ranges = found.ranges();
    if (!Arrays.stream(periods).allMatch(Double::isFinite)) {
      throw new NotConvergedException("A time is too long for 64-bit floats.");
    }
    return found
        .rows()
        .map(
            (group, weights) -> {
              Tile rates =
                  weights.reweighted(arc -> weights.weight(arc) / periods[weights.src(arc)]);
              BitSet moving = new BitSet();
              Arrays.stream(rates.sources()).forEach(moving::set);
              int[] still =
                  IntStream.range(ranges.start(group), ranges.start(group + 1))
                      .filter(vertex -> !moving.get(vertex))
                      .toArray();
              Tile loops = Tile.of(still, still, new double[still.length]).reweighted(arc -> 1);
              return Tile.concat(List.of(rates, loops));
            });
  }

  private static Shards<Tile> upper(Complement found) {
    return found.rows().map((i, arcs) -> arcs.filter(arc -> arcs.src(arc) <= arcs.dst(arc)));
  }

  private static long count(Shards<Tile> rows, boolean edges) {
    Task.Transform<Tile, Integer> count =
        (i, arcs) ->
            arcs.size() + (edges ? arcs.where(arc -> arcs.src(arc) != arcs.dst(arc)).length : 0);
    return rows.collect(count).stream().mapToLong(size -> size).sum();
  }

  private static ReductionFigures.Loss loss(Assignment job, double[] lost) {
    int[] leaking = IntStream.range(0, lost.length).filter(t -> lost[t] > 0).toArray();
    if (leaking.length == 0 || job.timed()) {
      return new ReductionFigures.Loss(leaking.length, Math.min(1, leaking.length));
    }
    try (Panel degrees = Degrees.weights(job.arcs())) {
      double[] out = job.terminals().read(degrees.column(0));
      double largest =
          Arrays.stream(leaking).mapToDouble(t -> lost[t] / out[t]).reduce(0, Math::max);
      return new ReductionFigures.Loss(leaking.length, Math.min(1, largest));
    }
  }
}
