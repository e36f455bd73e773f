package org.eulersparse.internal.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eulersparse.internal.balance.Balancer;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.measure.Patience;
import org.eulersparse.internal.measure.SpectralError;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.TimeLeft.Work;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.solve.LaplacianSolver;
import org.eulersparse.internal.solve.Resistances;
import org.jspecify.annotations.Nullable;

/**
 * An indexed, balanced graph with its Laplacian solver and its resistances. The last two are made
 * when first needed. Any number of runs may thin it or be measured against it, and none changes it.
 */
public final class PreparedGraph implements Persisted {
  private static final int SKETCH = 16;

  /**
   * With many vertices, the sketch is most of a run's memory and traffic, and gets fewer columns.
   */
  private static final int NARROW_SKETCH = 8;

  private static final int MANY_VERTICES = 1 << 18;

  private final Flow flow;
  private final Tuning tuning;
  private final Progress progress;
  private final Checkpoints checkpoints;
  private final long seed;
  private final boolean bounded;
  private final Scope scope = new Scope();
  private @Nullable LaplacianSolver solver;
  private @Nullable Arcs arcs;

  /**
   * Balances a graph. Of the options, only the balance, the damping, the seed and the kind of goal
   * count.
   */
  public PreparedGraph(
      Graph graph, Options options, Tuning tuning, Progress progress, Checkpoints checkpoints) {
    this.tuning = tuning;
    this.progress = progress;
    this.checkpoints = checkpoints;
    this.seed = options.seed();
    this.bounded = options.goal() instanceof Goal.Epsilon;
    progress.stage("balance", "");
    flow = scope.own(Balancer.balance(graph, options, tuning, checkpoints));
  }

  public Graph graph() {
    return flow.graph();
  }

  public Flow flow() {
    return flow;
  }

  /** The solver for the flow's undirected Laplacian. */
  public LaplacianSolver solver() {
    if (solver == null) {
      progress.stage("precondition", "");
      Laplacian laplacian = Laplacian.of(flow.arcs(), flow.hub(), flow.symmetric());
      solver =
          scope.own(
              new LaplacianSolver(laplacian, tuning.blockArcs(), Hashing.mix(seed, "solver")));
    }
    return solver;
  }

  /** The flow's arcs, with resistances that are good enough to thin by. */
  public Arcs arcs() {
    if (arcs == null) {
      arcs = resistances(graph().vertexSet().vertices() > MANY_VERTICES ? NARROW_SKETCH : SKETCH);
      progress.finished(Work.RESISTANCES);
    }
    return arcs;
  }

  /** The flow's arcs, with resistances from a sketch of this many columns. */
  public Arcs resistances(int columns) {
    LaplacianSolver ready = solver();
    progress.stage("resistances", "");
    return scope.own(
        checkpoints.arcs(
            "resistances", () -> Resistances.of(ready, columns, Hashing.mix(seed, "sketch"))));
  }

  /**
   * The spectral error of persisted arcs, which are some of the flow's with its degrees.
   *
   * @param levelled whether the error is about the same in thousands of places, so that the worst
   *     takes more steps to find
   * @param enough the measurement stops, unconverged, once the error is known to be above this
   */
  Figures.Measurement measure(Arcs thinned, boolean levelled, double enough) {
    String size = String.format(Locale.ROOT, "%,d arcs", flow.outputArcs(thinned.count()));
    progress.stage("measure", size);
    Figures.Measurement error =
        SpectralError.of(
            solver(),
            thinned,
            graph().undirected(),
            null,
            Patience.of(solver(), levelled, bounded),
            enough,
            Hashing.mix(seed, "measure"),
            step -> progress.stage("measure", size + ", " + step));
    progress.finished(Work.MEASURE);
    return error;
  }

  /** Keeps something that was computed from the graph until the graph is closed. */
  public <T extends Persisted> T keep(T computed) {
    return scope.own(computed);
  }

  /** What the user should know about the graph. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!graph().undirected() && graph().statistics().symmetric() && flow.arcs().count() > 0) {
      warnings.add(
          "Every arc has a reverse of the same weight, but a directed sparsifier is not symmetric."
              + " Use --undirected to keep it so.");
    }
    if (solver != null && !solver.reliable()) {
      warnings.add(
          "The graph has very weak cuts, and is too large for one task yet does not split into"
              + " parts, so resistances and the error may be too low. Raise"
              + " spark.eulersparse.blockArcs to four times the vertices, or use --balance"
              + " pagerank.");
    }
    return warnings;
  }

  @Override
  public void close() {
    scope.close();
  }
}
