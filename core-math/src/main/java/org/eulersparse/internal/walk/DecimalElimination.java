package org.eulersparse.internal.walk;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Tile;

/**
 * Exact Gaussian elimination of {@code D - W} in decimals, which have any number of digits and no
 * limit to their exponents. The last vertex of each closed class, its <em>root</em>, stays.
 */
final class DecimalElimination {
  /** Limits of some seconds and some hundred megabytes. */
  private static final long MOST_UPDATES = 10_000_000;

  private static final long MOST_ENTRIES = 3_000_000;

  private final MathContext digits;
  private final List<Map<Integer, BigDecimal>> in;
  private final List<Map<Integer, BigDecimal>> out;
  private final BigDecimal[] leak;
  private final BigDecimal[] pivots;
  private final List<Integer> order = new ArrayList<>();

  private DecimalElimination(Tile arcs, double[] leak, MathContext digits) {
    this.digits = digits;
    this.in = lists(leak.length);
    this.out = lists(leak.length);
    this.leak = decimals(leak);
    this.pivots = new BigDecimal[leak.length];
    for (int arc = 0; arc < arcs.size(); arc++) {
      add(arcs.src(arc), arcs.dst(arc), new BigDecimal(arcs.weight(arc), digits));
    }
  }

  /** Eliminates by rising fill, unless that is too much work. */
  static Optional<DecimalElimination> of(Tile arcs, double[] leak, MathContext digits) {
    DecimalElimination factors = new DecimalElimination(arcs, leak, digits);
    return factors.eliminateAll() ? Optional.of(factors) : Optional.empty();
  }

  static BigDecimal[] decimals(double[] values) {
    return Arrays.stream(values).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  /** The solution for a right-hand side, with the value that {@code roots} has at each root. */
  BigDecimal[] solve(BigDecimal[] b, BigDecimal[] roots, Side side) {
    BigDecimal[] y = b.clone();
    for (int vertex : order) {
      BigDecimal share = y[vertex].divide(pivots[vertex], digits);
      (side == Side.LEFT ? out : in)
          .get(vertex)
          .forEach((other, weight) -> y[other] = y[other].add(weight.multiply(share), digits));
    }
    BigDecimal[] x = roots.clone();
    for (int step = order.size() - 1; step >= 0; step--) {
      int vertex = order.get(step);
      (side == Side.LEFT ? in : out)
          .get(vertex)
          .forEach((other, weight) -> y[vertex] = y[vertex].add(weight.multiply(x[other]), digits));
      x[vertex] = y[vertex].divide(pivots[vertex], digits);
    }
    return x;
  }

  private boolean eliminateAll() {
    Queue<Long> queue = new PriorityQueue<>();
    for (int vertex = 0; vertex < leak.length; vertex++) {
      queue.add(key(vertex));
    }
    BitSet done = new BitSet();
    long updates = 0;
    long entries = 0;
    for (Long key = queue.poll(); key != null; key = queue.poll()) {
      int vertex = key.intValue();
      if (done.get(vertex) || key != key(vertex)) {
        continue;
      }
      done.set(vertex);
      long fill = key >> Integer.SIZE;
      updates += fill;
      entries += in.get(vertex).size() + out.get(vertex).size();
      // The least fill tends to rise until what is left is dense, and then falls as a square.
      if (updates + fill * (leak.length - order.size()) / 3 > MOST_UPDATES
          || entries > MOST_ENTRIES) {
        return false;
      } else if (!out.get(vertex).isEmpty() || leak[vertex].signum() > 0) {
        eliminate(vertex);
        in.get(vertex).keySet().forEach(other -> queue.add(key(other)));
        out.get(vertex).keySet().forEach(other -> queue.add(key(other)));
      }
    }
    return true;
  }

  /** A vertex's fill, then its number. */
  private long key(int vertex) {
    long fill = (long) in.get(vertex).size() * out.get(vertex).size();
    return (Math.min(fill, Integer.MAX_VALUE) << Integer.SIZE) | vertex;
  }

  private void eliminate(int vertex) {
    Map<Integer, BigDecimal> targets = out.get(vertex);
    BigDecimal pivot = targets.values().stream().reduce(leak[vertex], (a, b) -> a.add(b, digits));
    pivots[vertex] = pivot;
    order.add(vertex);
    targets.keySet().forEach(target -> in.get(target).remove(vertex));
    in.get(vertex)
        .forEach(
            (source, weight) -> {
              BigDecimal share = weight.divide(pivot, digits);
              out.get(source).remove(vertex);
              leak[source] = leak[source].add(share.multiply(leak[vertex]), digits);
              targets.forEach((target, on) -> add(source, target, share.multiply(on, digits)));
            });
  }

  private void add(int from, int to, BigDecimal weight) {
    if (from != to) {
      in.get(to).put(from, out.get(from).merge(to, weight, (a, b) -> a.add(b, digits)));
    }
  }

  private static List<Map<Integer, BigDecimal>> lists(int count) {
    return Stream.<Map<Integer, BigDecimal>>generate(LinkedHashMap::new).limit(count).toList();
  }
}
