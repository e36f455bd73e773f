package org.eulersparse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.internal.walk.MarkovChain;
import org.jspecify.annotations.Nullable;

/** A {@link MarkovChain} on a test graph, asked and answered by the ids 0 to n - 1. */
public final class Walk implements AutoCloseable {
  private final Indexed graph;
  private final MarkovChain chain;
  private final int[] numbers;

  public Walk(Engine engine, Tuning tuning, List<Arc> arcs, boolean rates) {
    this(engine, tuning, arcs, Options.DEFAULT.with(Options.RATES, rates));
  }

  public Walk(Engine engine, Tuning tuning, List<Arc> arcs, Options options) {
    graph = Indexed.of(engine, tuning, arcs);
    chain =
        new MarkovChain(
            graph.graph(), options, tuning, new Progress(engine, (stage, detail) -> {}));
    numbers = new int[graph.ids().length];
    for (int vertex = 0; vertex < numbers.length; vertex++) {
      numbers[graph.ids()[vertex]] = vertex;
    }
  }

  public int size() {
    return numbers.length;
  }

  public MarkovChain.Statistics statistics() {
    return chain.statistics();
  }

  /** For each id, an id that names its closed class, or -1. */
  public int[] classes() {
    return Arrays.stream(column(chain.classes()))
        .mapToInt(label -> label < 0 ? -1 : graph.ids()[(int) label])
        .toArray();
  }

  public double[] stationary() {
    return column(chain.stationary());
  }

  public double[] hitting(int... targets) {
    try (Panel panel = marks(targets)) {
      return column(chain.hitting(panel));
    }
  }

  /** The sum of some costs; among the walks that arrive, unless the avoided ids are null. */
  public double[] hitting(int[] targets, double @Nullable [] costs, int @Nullable [] avoided) {
    try (Panel panel = marks(targets);
        Panel charged = costs == null ? null : panel(costs);
        Panel barred = avoided == null ? null : marks(avoided)) {
      return column(chain.hitting(panel, charged, barred));
    }
  }

  public double[] visits(double[] start, int... targets) {
    try (Panel from = panel(start);
        Panel panel = marks(targets)) {
      return column(chain.visits(from, panel));
    }
  }

  /** A row for each of some rising times. */
  public double[][] distributions(double[] start, double[] times, int... targets) {
    List<double[]> rows = new ArrayList<>();
    try (Panel from = panel(start);
        Panel panel = marks(targets)) {
      chain.distributions(from, panel, times, view -> rows.add(column(view.persist())));
    }
    return rows.toArray(double[][]::new);
  }

  /** For each id in turn, the real and the imaginary part of each mode. */
  public double[] modes(int count, boolean left) {
    try (MarkovChain.Eigensystem modes = chain.modes(count, left)) {
      return Primitives.concat(List.of(graph.rows(modes.vectors().columns(0, 2 * count))));
    }
  }

  /** By label, the chances by id. A label is -1 at an id that is no target. */
  public Map<Integer, double[]> absorption(int[] labels) {
    Map<Integer, double[]> chances = new TreeMap<>();
    try (Panel panel = panel(Arrays.stream(labels).asDoubleStream().toArray());
        Shards<Tile> table = chain.absorption(panel)) {
      for (Tile tile : table.collect((i, own) -> own)) {
        for (int at = 0; at < tile.size(); at++) {
          assertThat(at == 0 || tile.key(at - 1) < tile.key(at)).as("sorted").isTrue();
          double[] own = chances.computeIfAbsent(tile.dst(at), label -> new double[size()]);
          own[graph.ids()[tile.src(at)]] = tile.weight(at);
        }
      }
    }
    return chances;
  }

  public double[] commute(int[] src, int[] dst) {
    return chain.commute(Primitives.select(numbers, src), Primitives.select(numbers, dst));
  }

  public double[] solve(double[] b, boolean transpose) {
    try (Panel panel = panel(b)) {
      return column(chain.solve(panel, transpose));
    }
  }

  /** A row for each id, and a column for each source. */
  public double[][] rank(double damping, int... sources) {
    try (Panel ranks = chain.rank(damping, Primitives.select(numbers, sources))) {
      return graph.rows(ranks);
    }
  }

  @Override
  public void close() {
    chain.close();
    graph.graph().close();
  }

  /** Each entry within 1e-8 of itself; one below 1e-100 within 1e-8 of that. */
  public static void assertRelative(double[] found, double[] expected) {
    assertThat(found).hasSameSizeAs(expected);
    for (int i = 0; i < found.length; i++) {
      double allowed = expected[i] < 1e-100 && expected[i] > 0 ? 1e-108 : 1e-8 * expected[i];
      if (found[i] != expected[i]
          && !(Double.isFinite(allowed) && Math.abs(found[i] - expected[i]) <= allowed)) {
        throw new AssertionError("Entry " + i + " is " + found[i] + ", not " + expected[i]);
      }
    }
  }

  /** A one-way grid on a torus, with random weights from 1 to {@code spread}. */
  public static List<Arc> torus(int side, double spread, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>();
    for (int v = 0; v < side * side; v++) {
      arcs.add(Arc.of(v, v - v % side + (v + 1) % side, Math.pow(spread, random.nextDouble())));
      arcs.add(Arc.of(v, (v + side) % (side * side), Math.pow(spread, random.nextDouble())));
    }
    return arcs;
  }

  private Panel marks(int[] ids) {
    double[] marks = new double[size()];
    Arrays.stream(ids).forEach(id -> marks[id] = 1);
    return panel(marks);
  }

  private Panel panel(double[] values) {
    return graph.panel(
        Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
  }

  private double[] column(Panel panel) {
    try (panel) {
      return Arrays.stream(graph.rows(panel)).mapToDouble(row -> row[0]).toArray();
    }
  }
}
