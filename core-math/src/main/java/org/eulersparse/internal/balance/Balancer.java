package org.eulersparse.internal.balance;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.internal.checkpoint.Checkpoints;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/** Chooses the balance of a graph and finds its row scales. */
public final class Balancer {
  /** The relative gap between in- and out-weight that still counts as Eulerian. */
  public static final double EULERIAN = 1e-9;

  private static final int NAMED_VERTICES = 3;

  private final Graph graph;
  private final Options options;
  private final Tuning tuning;
  private final Checkpoints checkpoints;

  private Balancer(Graph graph, Options options, Tuning tuning, Checkpoints checkpoints) {
    this.graph = graph;
    this.options = options;
    this.tuning = tuning;
    this.checkpoints = checkpoints;
  }

  /** The balanced graph. */
  public static Flow balance(Graph graph, Options options, Tuning tuning, Checkpoints checkpoints) {
    Balancer balancer = new Balancer(graph, options, tuning, checkpoints);
    return graph.undirected() ? balancer.undirected() : balancer.directed();
  }

  private Flow undirected() {
    if (options.balance() == Balance.PAGERANK) {
      throw new BadInputException(
          "--balance pagerank scales rows, so its output cannot be symmetric. Drop it to keep the degrees of an undirected graph,"
              + " or list each edge both ways and drop --undirected to keep PageRank.");
    }
    return unscaled(Balance.NONE, "an undirected graph is Eulerian");
  }

  private Flow directed() {
    if (options.balance() == Balance.STATIONARY) {
      return stationary();
    } else if (options.balance() == Balance.DEGREES) {
      return unscaled(Balance.DEGREES, "as asked");
    }
    try (Panel degrees = Degrees.weights(graph.arcs())) {
      if (options.balance() == Balance.PAGERANK) {
        return pageRank(degrees.column(0), "as asked");
      }
      double worst = Degrees.imbalance(degrees).max();
      if (worst <= EULERIAN) {
        return unscaled(Balance.NONE, "in-weight equals out-weight at every vertex");
      } else if (options.balance() == Balance.NONE) {
        throw notEulerian(degrees);
      }
      return pageRank(
          degrees.column(0),
          String.format(
              Locale.ROOT,
              "the graph is not Eulerian: in- and out-weight differ by up to %.3g%%",
              100 * worst));
    }
  }

  private Flow unscaled(Balance mode, String reason) {
    double divisor =
        Math.scalb(
            1.0, Math.max(Math.getExponent(graph.statistics().heaviest()), Double.MIN_EXPONENT));
    Scaling scaling = Scaling.of(constant(divisor), constant(graph.arcsPerEntry()), constant(0));
    return flow(new Figures.Balancing(mode, reason), scaling, null, 1 / divisor);
  }

  private Flow pageRank(Panel out, String reason) {
    double damping = options.damping();
    try (Panel visits =
        checkpoints.column(
            "visits", () -> Walks.visits(graph.arcs(), damping, tuning.blockArcs()))) {
      Panel hub =
          visits
              .combine(out, (x, weight) -> (1 + x * (weight > 0 ? 1 - damping : 1)) / 2)
              .persist();
      Scaling scaling = Scaling.of(out, visits.map(x -> damping * x), constant(0));
      return flow(new Figures.Balancing(Balance.PAGERANK, reason), scaling, hub, 1);
    }
  }

  private Flow stationary() {
    try (Scope scope = new Scope()) {
      Panel part =
          scope.own(
              checkpoints.column(
                  "parts", () -> StrongComponents.of(graph.arcs(), tuning.blockArcs())));
      Arcs inside = scope.own(StrongComponents.inside(graph.arcs(), part).persist());
      Classes components = new Classes(part);
      // Self-loops change no flow between vertices, and would only slow the walk.
      Arcs moves =
          scope.own(
              inside
                  .map((i, tile) -> tile.filter(arc -> tile.src(arc) != tile.dst(arc)))
                  .persist());
      Panel leaving = scope.own(Degrees.weights(moves)).column(0);
      Panel rate =
          scope.own(
              checkpoints.column(
                  "stationary", () -> Walks.stationary(moves, components, tuning.blockArcs())));
      Panel stay =
          scope
              .own(Degrees.weights(inside))
              .column(0)
              .combine(leaving, (all, away) -> away > 0 ? all / away : 0);
      Panel mass = scope.own(components.fold(Reduction.SUM, rate.combine(stay, (a, b) -> a * b)));
      return flow(
          new Figures.Balancing(Balance.STATIONARY, "as asked"),
          Scaling.of(leaving, rate.dividedBy(mass), part),
          null,
          1);
    }
  }

  private Flow flow(
      Figures.Balancing balancing, Scaling scaling, @Nullable Panel hub, double unit) {
    return new Flow(
        graph,
        balancing,
        scaling,
        scaling.toFlows(graph.arcs()).persistBeside(graph.arcs()),
        hub,
        unit);
  }

  private Panel constant(double value) {
    return Panel.of(graph.vertexSet(), 1, (vertex, column) -> value);
  }

  private BadInputException notEulerian(Panel degrees) {
    Panel gaps = Panel.beside(Degrees.imbalance(degrees), degrees);
    Ranges ranges = graph.vertexSet().ranges();
    List<List<double[]>> byGroup =
        gaps.groups()
            .collect(
                (group, rows) ->
                    worst(
                        IntStream.range(0, ranges.size(group))
                            .filter(row -> rows[3 * row] > EULERIAN)
                            .mapToObj(
                                row ->
                                    new double[] {
                                      ranges.start(group) + row,
                                      rows[3 * row + 1],
                                      rows[3 * row + 2]
                                    })));
    String named =
        worst(byGroup.stream().flatMap(List::stream)).stream()
            .map(
                row ->
                    "\""
                        + graph.ids().of((int) row[0])
                        + "\" (out "
                        + row[1]
                        + ", in "
                        + row[2]
                        + ")")
            .collect(Collectors.joining(", "));
    return new BadInputException(
        "--balance none needs in-weight to equal out-weight at every vertex. The worst vertices are "
            + named
            + ". Use --balance pagerank to keep PageRank, --balance stationary to keep the stationary distribution,"
            + " or --balance degrees to keep in- and out-weights.");
  }

  /** Of rows (vertex, out, in), those with the largest gaps. */
  private static List<double[]> worst(Stream<double[]> rows) {
    return rows.sorted(Comparator.comparingDouble(row -> -Math.abs(row[1] - row[2])))
        .limit(NAMED_VERTICES)
        .toList();
  }
}
