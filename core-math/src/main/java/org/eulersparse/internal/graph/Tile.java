package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.eulersparse.internal.engine.Task;

/**
 * The arcs of one task, as parallel arrays that are never changed. Inside {@link Arcs} they are
 * sorted by source, then target, and no pair repeats.
 *
 * @param resistance the effective resistance of each arc, or empty before these are known
 * @param importance what a unit change of each weight adds to the error, while a steered round
 *     knows that better than the resistance tells; otherwise empty
 */
public record Tile(int[] src, int[] dst, double[] weight, double[] resistance, double[] importance)
    implements Serializable {
  private static final double[] NONE = new double[0];

  public Tile(int[] src, int[] dst, double[] weight) {
    this(src, dst, weight, NONE);
  }

  public Tile(int[] src, int[] dst, double[] weight, double[] resistance) {
    this(src, dst, weight, resistance, NONE);
  }

  public int size() {
    return src.length;
  }

  /** Weight times resistance. */
  public double leverage(int arc) {
    return weight[arc] * resistance[arc];
  }

  /** An arc's importance, which is its resistance unless another was set. */
  public double importance(int arc) {
    return importance.length > 0 ? importance[arc] : resistance[arc];
  }

  public Tile withImportance(double[] values) {
    return new Tile(src, dst, weight, resistance, values);
  }

  public Tile withoutImportance() {
    return withImportance(NONE);
  }

  /** The same arcs between other numbers for their ends. */
  public Tile withEnds(int[] sources, int[] targets) {
    return new Tile(sources, targets, weight, resistance, importance);
  }

  public Tile withWeight(double[] values) {
    return new Tile(src, dst, values, resistance, importance);
  }

  public Tile withResistance(double[] values) {
    return new Tile(src, dst, weight, values);
  }

  /** The arcs with new weights, without those whose new weight is zero. */
  public Tile reweighted(IntToDoubleFunction newWeight) {
    double[] values = new double[size()];
    Arrays.setAll(values, newWeight);
    return withWeight(values).withoutZeros();
  }

  /** The arcs turned around, and so no longer sorted. */
  public Tile reversed() {
    return withEnds(dst, src);
  }

  /** The positions of the arcs that pass a test. */
  public int[] where(IntPredicate test) {
    int[] chosen = new int[size()];
    int count = 0;
    for (int arc = 0; arc < chosen.length; arc++) {
      if (test.test(arc)) {
        chosen[count++] = arc;
      }
    }
    return count == chosen.length ? chosen : Arrays.copyOf(chosen, count);
  }

  public Tile filter(IntPredicate test) {
    int[] chosen = where(test);
    return chosen.length == size() ? this : select(chosen);
  }

  /** The arcs at the given positions, in that order. */
  public Tile select(int[] positions) {
    return new Tile(
        Primitives.select(src, positions),
        Primitives.select(dst, positions),
        Primitives.select(weight, positions),
        resistance.length == 0 ? NONE : Primitives.select(resistance, positions),
        importance.length == 0 ? NONE : Primitives.select(importance, positions));
  }

  /** Sends each arc to its home, one of {@code count}, in one piece for each home. */
  public void scatter(int[] homes, int count, Task.ShuffleWriter<Tile> shuffle) {
    Buckets.scatter(homes, count, this, this::select, shuffle);
  }

  /** For each arc, its weight in another sorted tile, or zero if it is not there. */
  public double[] weightsIn(Tile other) {
    return valuesIn(other, other.weight);
  }

  /** For each arc, the value that it has in another sorted tile, or zero if it is not there. */
  public double[] valuesIn(Tile other, double[] values) {
    double[] found = new double[size()];
    int at = 0;
    for (int arc = 0; arc < found.length; arc++) {
      while (at < other.size() && other.key(at) < key(arc)) {
        at++;
      }
      if (at < other.size() && other.key(at) == key(arc)) {
        found[arc] = values[at];
      }
    }
    return found;
  }

  /** Both ends of an arc in one number, which rises along a sorted tile. */
  public long key(int arc) {
    return (long) src[arc] << 32 | dst[arc];
  }

  /** All the arcs, one piece after another. */
  public static Tile concat(List<Tile> pieces) {
    return new Tile(
        Primitives.concatInts(pieces.stream().map(Tile::src).toList()),
        Primitives.concatInts(pieces.stream().map(Tile::dst).toList()),
        Primitives.concat(pieces.stream().map(Tile::weight).toList()),
        Primitives.concat(pieces.stream().map(Tile::resistance).toList()),
        Primitives.concat(pieces.stream().map(Tile::importance).toList()));
  }

  /** The arcs, which lie in the bounds, in order. Repeated pairs stay. */
  public Tile sorted(TileBounds bounds) {
    int arc = 1;
    while (arc < size() && key(arc - 1) <= key(arc)) {
      arc++;
    }
    if (arc >= size()) {
      return this;
    }
    int[] byTarget = Buckets.of(dst, bounds.firstColumn(), bounds.columns()).order();
    int[] sources = new int[size()];
    Arrays.setAll(sources, i -> src[byTarget[i]]);
    int[] order = Buckets.of(sources, bounds.firstRow(), bounds.rows()).order();
    Arrays.setAll(order, i -> byTarget[order[i]]);
    return select(order);
  }

  /** A sorted tile with each pair once. Repeats add up from the lightest, whatever their order. */
  public Tile withRepeatsSummed() {
    double[] sums = weight;
    for (int from = 0, to = 1; from < size(); from = to++) {
      while (to < size() && dst[to] == dst[from] && src[to] == src[from]) {
        to++;
      }
      if (to - from > 1) {
        sums = sums == weight ? weight.clone() : sums;
        Arrays.sort(sums, from, to);
        for (int repeat = from + 1; repeat < to; repeat++) {
          sums[from] += sums[repeat];
          sums[repeat] = 0;
        }
      }
    }
    return sums == weight ? this : withWeight(sums).withoutZeros();
  }

  public Tile withoutZeros() {
    return filter(arc -> weight[arc] != 0);
  }

  /**
   * Adds the weights of some of this sorted tile's arcs to their entries of {@code sums}. They may
   * come in any order, but sorted runs are fastest.
   */
  public void addWeights(Tile some, double[] sums) {
    int at = 0;
    for (int arc = 0; arc < some.size(); arc++) {
      long key = some.key(arc);
      at = key(at) > key ? 0 : at;
      int step = 1;
      for (; at + step < size() && key(at + step) <= key; step *= 2) {
        at += step;
      }
      for (step /= 2; step > 0; step /= 2) {
        at += at + step < size() && key(at + step) <= key ? step : 0;
      }
      sums[at] += some.weight[arc];
    }
  }
}
