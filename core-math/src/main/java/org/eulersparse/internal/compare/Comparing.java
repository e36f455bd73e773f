package org.eulersparse.internal.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.Deviation;
import org.eulersparse.internal.balance.Flow;
import org.eulersparse.internal.balance.Walks;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.ArcStatistics;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.run.AnswerKind;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.solve.NotConvergedException;
import org.eulersparse.internal.walk.MarkovChain;
import org.jspecify.annotations.Nullable;

/** Computes the usual answers on a graph and on a sparsifier of it, and sums up how they differ. */
public final class Comparing {
  /** The number of targets, and of sources. */
  private static final int DRAWN = 16;

  private static final int REGIONS = 12;

  /** Personalised ranks are compared in L1, so their small entries need no digits. */
  private static final double RANK_TOLERANCE = 1e-7;

  private final PreparedGraph prepared;
  private final VertexIds ids;
  private final Arcs thinned;
  private final Arcs original;
  private final Arcs sparsifier;
  private final Options options;
  private final Tuning tuning;
  private final Progress progress;
  private final Scope scope;

  /** 1 in the original's largest strong component, and 0 elsewhere. */
  private final Panel largest;

  private final Figures.ComponentCounts components;
  private @Nullable List<ComponentWalk> walks;
  private long pieces;
  private @Nullable SlowModes modes;

  private Comparing(
      PreparedGraph prepared,
      Arcs thinned,
      Options options,
      Tuning tuning,
      Progress progress,
      Scope scope) {
    Graph graph = prepared.graph();
    this.prepared = prepared;
    this.ids = graph.ids();
    this.thinned = thinned;
    this.options = options;
    this.tuning = tuning;
    this.progress = progress;
    this.scope = scope;
    progress.stage("compare", "strong components");
    this.original = graph.undirected() ? scope.own(graph.bothArcs()) : graph.arcs();
    this.sparsifier =
        graph.undirected()
            ? scope.own(new Graph(ids, thinned, true, ArcStatistics.of(thinned)).bothArcs())
            : thinned;
    try (Panel labels = StrongComponents.of(original, tuning.blockArcs())) {
      this.largest = scope.own(largestOf(labels));
      this.components =
          new Figures.ComponentCounts(
              new Classes(labels).count(), StrongComponents.count(sparsifier, tuning.blockArcs()));
    }
  }

  /**
   * The answers that the options choose. One that a solver cannot give comes with the reason.
   *
   * @param thinned persisted, in the user's units and in the graph's tiling
   */
  public static Figures.Answers run(
      PreparedGraph prepared, Arcs thinned, Options options, Tuning tuning, Progress progress) {
    String listed = options.find(Options.ANSWERS);
    Set<AnswerKind> kinds =
        listed == null ? EnumSet.allOf(AnswerKind.class) : AnswerKind.listed(listed);
    try (Scope scope = new Scope()) {
      Comparing comparing = new Comparing(prepared, thinned, options, tuning, progress, scope);
      return new Figures.Answers(
          kinds.stream().map(comparing::answer).toList(), comparing.components);
    }
  }

  private Figures.Answer answer(AnswerKind kind) {
    progress.stage("compare", kind.title());
    if (original.count() == 0) {
      return new Figures.Answer(kind, null, "The original has no arcs.");
    }
    try {
      return switch (kind) {
        case IN_WEIGHTS -> inWeights();
        case PAGE_RANK -> pageRank();
        case STATIONARY -> stationary();
        case HITTING -> hitting();
        case PERSONAL_RANK -> personalRank();
        case CUTS -> cuts();
        case SLOW_MODES -> slowModes();
      };
    } catch (NotConvergedException | BadInputException failure) {
      return new Figures.Answer(kind, null, String.valueOf(failure.getMessage()));
    }
  }

  private Figures.Answer inWeights() {
    try (Panel right = Degrees.weights(original);
        Panel found = Degrees.weights(sparsifier)) {
      return entry(
          AnswerKind.IN_WEIGHTS,
          Deviations.of(Deviations.relative(right, found).column(1)),
          "every vertex");
    }
  }

  private Figures.Answer pageRank() {
    try (Panel right = Walks.rank(original, options.damping(), -1, tuning.blockArcs());
        Panel found = Walks.rank(sparsifier, options.damping(), -1, tuning.blockArcs())) {
      return entry(
          AnswerKind.PAGE_RANK, Deviations.of(Deviations.relative(right, found)), "every vertex");
    }
  }

  private Figures.Answer stationary() {
    List<ComponentWalk> both = walks();
    return entry(
        AnswerKind.STATIONARY,
        Deviations.of(
            Deviations.relative(counted(both.get(0).stationary()), both.get(1).stationary())),
        "the largest strong component");
  }

  private Figures.Answer hitting() {
    List<ComponentWalk> both = walks();
    Panel reachable =
        counted(both.get(0).stationary().combine(both.get(1).stationary(), Math::min));
    int[] targets = draw(reachable, DRAWN, "targets");
    if (targets.length == 0) {
      throw new NotConvergedException(
          "No vertex has a stationary probability above 1e-100 in both graphs.");
    }
    try (Panel right = both.get(0).hitting(targets);
        Panel found = both.get(1).hitting(targets)) {
      return entry(
          AnswerKind.HITTING,
          Deviations.of(Deviations.relative(ComponentWalk.resolved(right), found)),
          "to " + targets.length + " targets in the largest strong component");
    }
  }

  private Figures.Answer personalRank() {
    Options solving =
        Options.DEFAULT.with(Options.TOLERANCE, RANK_TOLERANCE).with(Options.FLOOR, 1.0);
    try (Panel weights = Degrees.weights(original);
        MarkovChain right = chain(original, solving);
        MarkovChain found = chain(sparsifier, solving)) {
      int[] sources = draw(largest.sum() > 1 ? largest : weights.column(0), DRAWN, "sources");
      List<double[]> distances = new ArrayList<>();
      for (int from = 0; from < sources.length; from += right.batchWidth()) {
        int[] batch =
            Arrays.copyOfRange(sources, from, Math.min(sources.length, from + right.batchWidth()));
        try (Panel before = right.rank(options.damping(), batch);
            Panel after = found.rank(options.damping(), batch)) {
          distances.add(before.combine(after, (a, b) -> Math.abs(a - b)).dots(before.map(a -> 1)));
        }
      }
      return entry(
          AnswerKind.PERSONAL_RANK,
          Deviations.of(Primitives.concat(distances))
              .map(sizes -> new Deviation(sizes.median(), sizes.p95(), sizes.worst(), Double.NaN)),
          "in L1, from " + sources.length + " sources");
    }
  }

  private Figures.Answer cuts() {
    Panel vectors = modes().vectors();
    int[] seeds = draw(vectors.squaredRows(), REGIONS, "regions");
    if (seeds.length == 0) {
      return entry(AnswerKind.CUTS, Optional.empty(), "");
    }
    try (Regions regions = Regions.around(seeds, vectors)) {
      double[] right = regions.cuts(original);
      double[] found = regions.cuts(sparsifier);
      double[] errors =
          IntStream.range(0, right.length)
              .mapToDouble(i -> Deviations.relative(right[i], found[i]))
              .toArray();
      return entry(AnswerKind.CUTS, Deviations.of(errors), counted(errors) + " spectral clusters");
    }
  }

  private Figures.Answer slowModes() {
    Flow flow = prepared.flow();
    SlowModes right = modes();
    try (Arcs flows = flow.scaling().toFlows(thinned).persist();
        Laplacian laplacian = Laplacian.of(flows, flow.hub(), false);
        SlowModes found = modesOf(laplacian)) {
      if (!right.converged() || !found.converged()) {
        throw new NotConvergedException("The iteration for the slow modes did not settle.");
      }
      double[] errors =
          IntStream.range(0, Math.min(right.values().length, found.values().length))
              .filter(i -> right.values()[i] > SlowModes.NEGLIGIBLE)
              .mapToDouble(
                  i -> Deviations.relative(right.values()[i], Math.max(0, found.values()[i])))
              .toArray();
      return entry(
          AnswerKind.SLOW_MODES,
          Deviations.of(errors),
          errors.length + " eigenvalues of the balanced graph");
    }
  }

  /** The walks of both graphs on the original's largest strong component. */
  private List<ComponentWalk> walks() {
    long size = (long) largest.sum();
    if (size < 2) {
      throw new BadInputException("The original has no cycle through two vertices.");
    }
    if (walks == null) {
      walks =
          Stream.of(original, sparsifier)
              .map(
                  arcs ->
                      scope.own(
                          new ComponentWalk(
                              arcs, largest, inside -> chain(inside, Options.DEFAULT))))
              .toList();
      pieces =
          StrongComponents.count(walks.get(1).arcs(), tuning.blockArcs())
              - (ids.vertexSet().vertices() - size);
    }
    if (pieces > 1) {
      throw new BadInputException(
          String.format(
              Locale.ROOT, "The sparsifier splits the largest strong component into %,d.", pieces));
    }
    return walks;
  }

  /** A chain whose progress appears as that of the comparison. */
  private MarkovChain chain(Arcs arcs, Options solving) {
    return new MarkovChain(
        Graph.directed(ids, arcs),
        solving.with(Options.SEED, options.seed()),
        tuning,
        progress.within("compare"));
  }

  private SlowModes modes() {
    if (modes == null) {
      modes = scope.own(modesOf(prepared.solver().laplacian()));
    }
    return modes;
  }

  private SlowModes modesOf(Laplacian laplacian) {
    return SlowModes.of(
        laplacian,
        prepared.solver(),
        Hashing.mix(options.seed(), "compared modes"),
        step -> progress.stage("compare", "slow modes, " + step));
  }

  private int[] draw(Panel eligible, int count, String purpose) {
    return Draws.among(ids, eligible, count, Hashing.mix(options.seed(), purpose));
  }

  /** A persisted column that is 1 in the largest class. A draw settles a tie. */
  private Panel largestOf(Panel labels) {
    try (Panel sizes = new Classes(labels).fold(Reduction.SUM, labels.map(label -> 1))) {
      double most = sizes.max();
      double[] chosen =
          Draws.rows(labels, draw(sizes.map(size -> size == most ? 1 : 0), 1, "component"));
      return labels.map(label -> label == chosen[0] ? 1 : 0).persist();
    }
  }

  /**
   * A view of the probabilities that the solver gives with all their digits, and 0 for the others.
   */
  private static Panel counted(Panel probabilities) {
    double floor = Options.DEFAULT.get(Options.FLOOR);
    return probabilities.map(p -> p > floor ? p : 0);
  }

  private static long counted(double[] errors) {
    return Arrays.stream(errors).filter(error -> !Double.isNaN(error)).count();
  }

  private static Figures.Answer entry(AnswerKind kind, Optional<Deviation> deviation, String over) {
    return new Figures.Answer(
        kind,
        deviation.orElse(null),
        deviation.isPresent() ? over : "The original has none to compare.");
  }
}
