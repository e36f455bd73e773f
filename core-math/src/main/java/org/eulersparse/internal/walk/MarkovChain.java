package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.Eigenvalue;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.krylov.ColumnList;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * The random walk on a graph, with the factors that earlier questions have needed.
 *
 * <p>Vertices are the numbers of the graph, and panels lie on its vertex set. A panel that is
 * passed in may be a view and stays the caller's. Every result is persisted, and the caller closes
 * it. Any question may throw a {@link NotConvergedException}, which is no fault of the input.
 */
public final class MarkovChain implements Persisted {
  private static final int MOST_COLUMNS = 16;

  private final Graph graph;
  private final boolean rates;
  private final Progress progress;
  private final SolveContext work;
  private final Scope scope = new Scope();
  private @Nullable Systems systems;
  private @Nullable RestartingWalk restarting;
  private String stage = "";

  /**
   * The work so far.
   *
   * @param passes products with the input graph
   * @param factors factorisations
   * @param factorArcs the entries off the diagonal of the largest factor
   * @param residual the largest relative error that was estimated for an answer
   */
  public record Statistics(long passes, int factors, long factorArcs, double residual) {}

  /**
   * Eigenvalues and their vectors.
   *
   * @param vectors for each value, the real part and then the imaginary
   */
  public record Eigensystem(List<Eigenvalue> values, ColumnList vectors) implements Persisted {
    @Override
    public void close() {
      vectors.close();
    }
  }

  /** Does no work yet. The graph, directed or not, stays the caller's and must stay open. */
  public MarkovChain(Graph graph, Options options, Tuning tuning, Progress progress) {
    this.graph = graph;
    this.rates = options.get(Options.RATES);
    this.progress = progress;
    this.work =
        new SolveContext(
            options.get(Options.TOLERANCE),
            options.get(Options.FLOOR),
            options.seed(),
            tuning,
            detail -> progress.stage(stage, detail));
  }

  /** One column: the least vertex of each vertex's closed class, or -1 outside all of them. */
  public Panel classes() {
    return begin("classes").classes().persist();
  }

  /** One column that sums to 1 on each closed class, and is 0 elsewhere. */
  public Panel stationary() {
    Systems ready = begin("stationary");
    Panel length = stay(ready).times(ready.recurrent().matrix().rowScale()).times(ready.inClass());
    double longest = length.max();
    double spread = length.map(own -> own > 0 ? longest / own : 0).max();
    double floor = Math.min(work.floor(), 1.0 / graph.vertexSet().vertices()) / spread;
    Panel held = ready.stationary(floor).times(length);
    try (Panel totals = ready.byClass(Reduction.SUM, held);
        Panel shares =
            counting(held.combine(totals, (own, total) -> total > 0 ? own / total : 0))) {
      if (!(totals.max() < Double.POSITIVE_INFINITY)) {
        throw new NotConvergedException(
            "The time spent at a vertex is too long for 64-bit floats.");
      }
      Audit.stationary(ready, shares, stay(ready));
      return shares.persist();
    }
  }

  /**
   * One column: the expected time to reach a target, infinite where the walk may never arrive.
   *
   * @param targets one column, positive at the targets
   * @throws BadInputException if there is no target
   */
  public Panel hitting(Panel targets) {
    return hitting(targets, null, null);
  }

  /**
   * The same for a sum of costs, or among the walks that arrive.
   *
   * @param costs a persisted column: what a unit of time costs at each vertex; or null for 1
   * @param avoided null, or to count only the walks that arrive before any avoided vertex, a
   *     persisted column that is positive at those. The total is infinite where no such walk
   *     starts.
   */
  public Panel hitting(Panel targets, @Nullable Panel costs, @Nullable Panel avoided) {
    Systems ready = begin("hitting");
    try (Panel marks = targets.persist()) {
      requireTargets(marks);
      return Hitting.totals(ready, marks, stay(ready), costs, avoided);
    }
  }

  /**
   * One column: the expected time at each vertex, the start included, before the walk reaches a
   * target or a closed class without one.
   *
   * @param start one column, a distribution
   * @param targets one column, positive at the targets, if there are any
   */
  public Panel visits(Panel start, Panel targets) {
    Systems ready = begin("visits");
    try (Panel from = start.persist();
        Panel marks = targets.persist();
        Panel times = Sojourns.times(ready, from, marks, stay(ready))) {
      return counting(times);
    }
  }

  /**
   * Hands over a view of the distribution at each of some rising times, right to the tolerance in
   * L1.
   *
   * @param start one column, a distribution
   * @param targets one column, positive at the vertices that absorb, if there are any
   * @throws BadInputException if a walk in steps is asked for a part of a step, or for too many
   */
  public void distributions(Panel start, Panel targets, double[] times, Consumer<Panel> results) {
    if (!rates) {
      Evolution.checkSteps(times, work.tolerance());
    }
    Systems ready = begin("transient");
    try (Panel marks = targets.persist();
        JumpChain jumps = JumpChain.of(ready, marks, rates);
        Evolution evolution = new Evolution(jumps, start, results)) {
      if (rates) {
        evolution.byRates(times);
      } else {
        evolution.bySteps(times);
      }
    }
  }

  /**
   * The eigenvalues nearest the trivial one, each right to the tolerance relative to its distance
   * from that, and their right or left eigenvectors.
   *
   * @param count at most the number of vertices
   */
  public Eigensystem modes(int count, boolean left) {
    Systems ready = begin("modes");
    try (Eigenmodes modes =
        new Eigenmodes(ready, graph.ids(), stay(ready), left ? Side.LEFT : Side.RIGHT, rates)) {
      return modes.find(count);
    }
  }

  /**
   * The chance that the first target reached has a given label. Shard i is for the vertices of
   * group i, and holds entries (src = vertex, dst = label, weight = probability), sorted, without
   * zeros. A target has probability 1 for its own label.
   *
   * @param labels one column: -1, or at a target its label, which is any number from 0 to below the
   *     number of vertices. {@link #classes} is such a column.
   * @throws BadInputException if there is no target, or the table would be too large
   */
  public Shards<Tile> absorption(Panel labels) {
    Systems ready = begin("absorption");
    try (Panel stored = labels.persist()) {
      requireTargets(stored.map(label -> label + 1));
      return Absorption.table(ready, stored, batchWidth());
    }
  }

  /**
   * The expected time from {@code src[i]} to {@code dst[i]} and back: 0 if they are one vertex, and
   * infinite unless they share a closed class.
   */
  public double[] commute(int[] src, int[] dst) {
    Systems ready = begin("commute");
    return new Commute(ready, stay(ready), src, dst).times(batchWidth());
  }

  /**
   * For each column b, the x with {@code (D - W) x = b}, or with the transpose, that sums to 0 on
   * each closed class.
   *
   * @throws BadInputException if there is none; it names a class by the user's id
   */
  public Panel solve(Panel rhs, boolean transpose) {
    Systems ready = begin("solve");
    try (Panel stored = rhs.persist()) {
      return new Equations(ready, graph.ids(), transpose ? Side.LEFT : Side.RIGHT).solve(stored);
    }
  }

  /**
   * Personalised PageRank: a column for each source, summing to 1. The factor of the latest damping
   * is kept, so ask for many sources in batches of {@link #batchWidth}.
   */
  public Panel rank(double damping, int[] sources) {
    if (!(damping > 0 && damping < 1)) {
      throw new BadInputException("--damping must lie between 0 and 1, but is " + damping + ".");
    }
    Systems ready = begin("rank");
    if (restarting == null || restarting.damping() != damping) {
      forgetRestarts();
      restarting = new RestartingWalk(ready.arcs(), ready.degree(), damping, work);
    }
    int[] columns = IntStream.range(0, sources.length).toArray();
    Panel starts = Cells.ones(graph.vertexSet(), sources.length, sources.clone(), columns);
    // A visit counts for 2 at most, and the errors of all vertices add up in the total.
    double floor = Math.min(work.floor(), 1.0 / graph.vertexSet().vertices()) / 4;
    try (Panel visits = restarting.visits(starts, work.tolerance() / 2, floor)) {
      double[] shares = Arrays.stream(Cells.sums(visits)).map(sum -> 1 / sum).toArray();
      Panel restarts = ready.degree().map(weight -> weight > 0 ? 1 - damping : 1);
      Audit.conserved(Cells.sums(visits.times(restarts)), work.tolerance());
      return counting(Cells.scaled(visits, shares));
    }
  }

  /** How many columns are best solved for at once. */
  public int batchWidth() {
    Ranges ranges = graph.vertexSet().ranges();
    int rows = IntStream.range(0, ranges.groups()).map(ranges::size).reduce(1, Math::max);
    // A cycle holds some thirty panels, which should weigh no more than a task's factor.
    return Math.max(1, Math.min(MOST_COLUMNS, work.taskArcs() / rows));
  }

  /** The work since this object was made. */
  public Statistics statistics() {
    return work.statistics();
  }

  /** Frees the factors. Results stay usable. */
  @Override
  public void close() {
    forgetRestarts();
    scope.close();
  }

  private Systems begin(String question) {
    stage = question;
    progress.stage(question, "");
    if (systems == null) {
      Arcs arcs = graph.undirected() ? scope.own(graph.bothArcs()) : graph.arcs();
      systems = scope.own(new Systems(arcs, work));
    }
    return systems;
  }

  /** A view of the time that a visit takes, times the vertex's out-weight. */
  private Panel stay(Systems ready) {
    boolean continuous = rates;
    return ready.degree().map(weight -> continuous || weight == 0 ? 1 : weight);
  }

  private void forgetRestarts() {
    if (restarting != null) {
      restarting.close();
      restarting = null;
    }
  }

  private static void requireTargets(Panel marks) {
    if (marks.max() == 0) {
      throw new BadInputException("The set of targets is empty.");
    }
  }

  /** The persisted probabilities, with zero for those that are too small to have any digit. */
  private Panel counting(Panel probabilities) {
    double negligible = work.negligible();
    return probabilities.map(p -> p < negligible ? 0 : p).persist();
  }
}
