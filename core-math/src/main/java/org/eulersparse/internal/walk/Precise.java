package org.eulersparse.internal.walk;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexSet;

/**
 * The last resort where doubles lack the range or the digits: a {@link DecimalElimination} in one
 * task. Each method gives a persisted panel, or nothing if the graph is too large for that.
 */
final class Precise {
  private static final int MOST_ARCS = 1 << 20;

  /** The digits kept beyond those that cancel. */
  private static final int SPARE_DIGITS = 34;

  private static final int MOST_DIGITS = 2000;

  /** From the arcs and the columns of a panel, the columns of the result. */
  @FunctionalInterface
  private interface Calculation extends Serializable {
    Optional<BigDecimal[][]> run(Tile arcs, double[][] columns);
  }

  private final Tile arcs;
  private final double[] labels;
  private final MathContext digits;
  private final DecimalElimination factors;

  private Precise(Tile arcs, double[] labels, MathContext digits, DecimalElimination factors) {
    this.arcs = arcs;
    this.labels = labels;
    this.digits = digits;
    this.factors = factors;
  }

  /** The solution of a positive problem. */
  static Optional<Panel> solve(DirectedLaplacian matrix, Problem problem) {
    Side side = problem.side();
    return inOneTask(
        matrix.arcs(),
        Panel.beside(matrix.leak(), problem.b()),
        problem.b().width(),
        (arcs, in) ->
            ofScaled(arcs, in[0], in[0])
                .map(
                    own ->
                        Arrays.stream(in, 1, in.length)
                            .map(b -> own.solve(DecimalElimination.decimals(b), side))
                            .toArray(BigDecimal[][]::new)));
  }

  /** The stationary visits, with a largest of 1 in each closed class. */
  static Optional<Panel> stationary(DirectedLaplacian matrix, Panel labels) {
    return inOneTask(
        matrix.arcs(),
        Panel.beside(matrix.leak(), labels),
        1,
        (arcs, in) ->
            ofScaled(arcs, in[0], in[1])
                .map(
                    own -> {
                      BigDecimal[] x = own.nullVector(DecimalElimination.decimals(in[0]));
                      return new BigDecimal[][] {own.ratios(x, own.byClass(BigDecimal::max, x))};
                    }));
  }

  /**
   * Two columns for each of b: the x of {@link MarkovChain#solve}, and the share by which b misses
   * having a solution on each closed class. That much of its size is taken from every entry there.
   */
  static Optional<Panel> equations(Arcs graph, Panel labels, Panel b, Side side) {
    return inOneTask(
        graph, Panel.beside(labels, b), 2 * b.width(), (arcs, in) -> equations(arcs, in, side));
  }

  private static Optional<BigDecimal[][]> equations(Tile arcs, double[][] in, Side side) {
    BigDecimal[][] result = new BigDecimal[2 * (in.length - 1)][];
    for (int digits = 2 * SPARE_DIGITS; digits <= MOST_DIGITS; digits *= 2) {
      Optional<Precise> own = of(arcs, new double[in[0].length], in[0], digits);
      if (own.isEmpty()) {
        break;
      } else if (IntStream.range(1, in.length)
          .allMatch(c -> own.get().centred(in[c], side, result, c - 1))) {
        return Optional.of(result);
      }
    }
    return Optional.empty();
  }

  /** Fills in both columns for one b, and tells whether enough digits were left. */
  private boolean centred(double[] given, Side side, BigDecimal[][] result, int column) {
    BigDecimal[] b = DecimalElimination.decimals(given);
    BigDecimal[] ones = each(v -> BigDecimal.ONE);
    BigDecimal[] stationary = nullVector(each(v -> BigDecimal.ZERO));
    boolean left = side == Side.LEFT;
    BigDecimal[] weights = left ? ones : stationary;
    BigDecimal[] values = left ? withInflow(b) : b;
    BigDecimal[] sizes = left ? withInflow(each(v -> b[v].abs())) : each(v -> b[v].abs());
    BigDecimal[] excess =
        ratios(
            sums(each(v -> labels[v] < 0 ? BigDecimal.ZERO : values[v].multiply(weights[v]))),
            sums(each(v -> sizes[v].multiply(weights[v]))));
    BigDecimal[] fair = each(v -> b[v].subtract(excess[v].multiply(sizes[v]), digits));
    BigDecimal[] shift = ratios(sums(solve(fair, side)), sums(left ? stationary : ones));
    BigDecimal[] x = factors.solve(fair, each(v -> shift[v].negate()), side);
    result[column] = x;
    result[result.length / 2 + column] = excess;
    BigDecimal noise =
        largest(solve(sizes, side)).scaleByPowerOfTen(SPARE_DIGITS - digits.getPrecision());
    return noise.compareTo(largest(x)) <= 0 || noise.doubleValue() == 0;
  }

  /** Values plus what they send into the closed classes from the vertices outside. */
  private BigDecimal[] withInflow(BigDecimal[] b) {
    BigDecimal[] x = solve(b, Side.LEFT);
    BigDecimal[] sums = b.clone();
    for (int arc = 0; arc < arcs.size(); arc++) {
      int u = arcs.src(arc);
      int v = arcs.dst(arc);
      if (labels[u] < 0 && labels[v] >= 0) {
        sums[v] = sums[v].add(x[u].multiply(new BigDecimal(arcs.weight(arc))), digits);
      }
    }
    return sums;
  }

  private BigDecimal[] solve(BigDecimal[] b, Side side) {
    return factors.solve(b, each(v -> BigDecimal.ZERO), side);
  }

  private BigDecimal[] nullVector(BigDecimal[] leak) {
    return factors.solve(leak, each(v -> BigDecimal.ONE), Side.LEFT);
  }

  private BigDecimal[] sums(BigDecimal[] values) {
    return byClass((a, b) -> a.add(b, digits), values);
  }

  private BigDecimal[] byClass(BinaryOperator<BigDecimal> fold, BigDecimal[] values) {
    Map<Double, BigDecimal> folded = new HashMap<>();
    IntStream.range(0, labels.length).forEach(v -> folded.merge(labels[v], values[v], fold));
    return each(v -> folded.getOrDefault(labels[v], BigDecimal.ZERO));
  }

  private BigDecimal[] ratios(BigDecimal[] a, BigDecimal[] b) {
    return each(v -> b[v].signum() == 0 ? b[v] : a[v].divide(b[v], digits));
  }

  private BigDecimal[] each(IntFunction<BigDecimal> entry) {
    return IntStream.range(0, labels.length).mapToObj(entry).toArray(BigDecimal[]::new);
  }

  private static BigDecimal largest(BigDecimal[] values) {
    return Arrays.stream(values).map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  /** For the rows of a {@link DirectedLaplacian}, unless scaling them has lost a weight. */
  private static Optional<Precise> ofScaled(Tile arcs, double[] leak, double[] labels) {
    boolean lost =
        Arrays.stream(arcs.weights()).anyMatch(weight -> weight == Double.MIN_NORMAL)
            || Arrays.stream(leak).anyMatch(weight -> weight == Double.MIN_NORMAL);
    return lost ? Optional.empty() : of(arcs, leak, labels, SPARE_DIGITS);
  }

  private static Optional<Precise> of(Tile arcs, double[] leak, double[] labels, int precision) {
    MathContext digits = new MathContext(precision);
    return DecimalElimination.of(arcs, leak, digits)
        .map(factors -> new Precise(arcs, labels, digits, factors));
  }

  private static Optional<Panel> inOneTask(Arcs arcs, Panel input, int width, Calculation job) {
    int vertices = arcs.vertexSet().vertices();
    if (arcs.count() + vertices > MOST_ARCS || !Double.isFinite(input.map(Math::abs).max())) {
      return Optional.empty();
    }
    Engine engine = arcs.vertexSet().arcEngine();
    VertexSet whole = new VertexSet(Ranges.even(vertices, 1), engine, engine, null);
    int k = input.width();
    try (Shards<double[]> result =
        arcs.globalTiles()
            .<Tile, Tile>exchange(
                engine, 1, (i, tile, out) -> out.send(0, tile), (i, all) -> Tile.concat(all))
            .zip(
                input.regroup(whole).groups(),
                (i, tile, rows) ->
                    job.run(tile, columns(rows, k)).map(Precise::rows).orElse(new double[0]))
            .persist()) {
      return result.collect((i, rows) -> rows.length).get(0) == 0
          ? Optional.empty()
          : Optional.of(new Panel(whole, width, result).regroup(arcs.vertexSet()).persist());
    }
  }

  private static double[][] columns(double[] rows, int width) {
    double[][] columns = new double[width][rows.length / width];
    for (int i = 0; i < rows.length; i++) {
      columns[i % width][i / width] = rows[i];
    }
    return columns;
  }

  private static double[] rows(BigDecimal[][] columns) {
    double[] rows = new double[columns.length * columns[0].length];
    Arrays.setAll(rows, i -> columns[i % columns.length][i / columns.length].doubleValue());
    return rows;
  }
}
