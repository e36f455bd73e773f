package org.eulersparse.internal.graph;

import static org.eulersparse.internal.graph.ArrayTile.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.eulersparse.internal.engine.Task;

/**
 * The arcs of one task, which never change. Inside {@link Arcs} they are sorted by source, then
 * target, and no pair repeats.
 *
 * <p>Kernels read one arc at a time. A whole column, such as {@link #sources}, is for sorting and
 * storing: it may have to be computed, must not be written to, and is empty if the arcs lack it.
 */
public interface Tile extends ArcStream {
  static Tile of(int[] src, int[] dst, double[] weight) {
    return of(src, dst, weight, NONE);
  }

  static Tile of(int[] src, int[] dst, double[] weight, double[] resistance) {
    return new ArrayTile(src, dst, weight, resistance, NONE, NONE);
  }

  int src(int arc);

  int dst(int arc);

  double weight(int arc);

  /** The effective resistance between an arc's ends, once it is known. */
  double resistance(int arc);

  /**
   * The entry that a unit change of an arc's weight makes in the normalised error matrix. The
   * resistance bounds it, and stands in unless a closer estimate was set.
   */
  double sensitivity(int arc);

  /** What a round takes such a change to cost: the sensitivity, unless steering has priced it. */
  double importance(int arc);

  int[] sources();

  int[] targets();

  double[] weights();

  double[] resistances();

  double[] sensitivities();

  double[] importances();

  @Override
  default void forEachBlock(Consumer<RowBlock> visitor) {
    visitor.accept(new RowBlock(size(), sources(), targets(), weights()));
  }

  /** Weight times sensitivity. */
  default double leverage(int arc) {
    return weight(arc) * sensitivity(arc);
  }

  /** The same arcs between other numbers for their ends. */
  default Tile withEnds(int[] src, int[] dst) {
    return new ArrayTile(src, dst, weights(), resistances(), sensitivities(), importances());
  }

  default Tile withWeight(double[] values) {
    return new ArrayTile(
        sources(), targets(), values, resistances(), sensitivities(), importances());
  }

  default Tile withResistance(double[] values) {
    return of(sources(), targets(), weights(), values);
  }

  /** The arcs with sensitivities. They drop their resistances, which saves a quarter of a tile. */
  default Tile withSensitivity(double[] values) {
    return new ArrayTile(sources(), targets(), weights(), NONE, values, NONE);
  }

  default Tile withImportance(double[] values) {
    return new ArrayTile(sources(), targets(), weights(), resistances(), sensitivities(), values);
  }

  default Tile withoutImportance() {
    return withImportance(NONE);
  }

  /** The arcs with new weights, without those whose new weight is zero. */
  default Tile reweighted(IntToDoubleFunction newWeight) {
    double[] values = new double[size()];
    Arrays.setAll(values, newWeight);
    return withWeight(values).withoutZeros();
  }

  /** The arcs turned around, and so no longer sorted. */
  default Tile reversed() {
    return withEnds(targets(), sources());
  }

  /** The positions of the arcs that pass a test. */
  default int[] where(IntPredicate test) {
    int[] chosen = new int[size()];
    int count = 0;
    for (int arc = 0; arc < chosen.length; arc++) {
      if (test.test(arc)) {
        chosen[count++] = arc;
      }
    }
    return count == chosen.length ? chosen : Arrays.copyOf(chosen, count);
  }

  default Tile filter(IntPredicate test) {
    int[] chosen = where(test);
    return chosen.length == size() ? this : select(chosen);
  }

  /** The arcs at the given positions, in that order. */
  default Tile select(int[] positions) {
    return new ArrayTile(
        Primitives.select(sources(), positions),
        Primitives.select(targets(), positions),
        Primitives.select(weights(), positions),
        select(resistances(), positions),
        select(sensitivities(), positions),
        select(importances(), positions));
  }

  private static double[] select(double[] column, int[] positions) {
    return column.length == 0 ? NONE : Primitives.select(column, positions);
  }

  /** Sends each arc to its home, one of {@code count}, in one piece for each home. */
  default void scatter(int[] homes, int count, Task.ShuffleWriter<Tile> shuffle) {
    Buckets.scatter(homes, count, this, this::select, shuffle);
  }

  /** For each arc, its weight in another sorted tile, or zero if it is not there. */
  default double[] weightsIn(Tile other) {
    return valuesIn(other, other::weight);
  }

  /** For each arc, the value that it has in another sorted tile, or zero if it is not there. */
  default double[] valuesIn(Tile other, IntToDoubleFunction value) {
    double[] found = new double[size()];
    int others = other.size();
    long theirs = Long.MIN_VALUE;
    for (int arc = 0, next = 0; arc < found.length; arc++) {
      long own = key(arc);
      while (theirs < own && next < others) {
        theirs = other.key(next++);
      }
      if (theirs == own) {
        found[arc] = value.applyAsDouble(next - 1);
      }
    }
    return found;
  }

  /** Both ends of an arc in one number, which rises along a sorted tile. */
  default long key(int arc) {
    return (long) src(arc) << 32 | dst(arc);
  }

  /** All the arcs, one piece after another. */
  static Tile concat(List<Tile> pieces) {
    return new ArrayTile(
        Primitives.concatInts(pieces.stream().map(Tile::sources).toList()),
        Primitives.concatInts(pieces.stream().map(Tile::targets).toList()),
        Primitives.concat(pieces.stream().map(Tile::weights).toList()),
        Primitives.concat(pieces.stream().map(Tile::resistances).toList()),
        Primitives.concat(pieces.stream().map(Tile::sensitivities).toList()),
        Primitives.concat(pieces.stream().map(Tile::importances).toList()));
  }

  /** The arcs, which lie in the bounds, in order. Repeated pairs stay. */
  default Tile sorted(TileBounds bounds) {
    int arc = 1;
    while (arc < size() && key(arc - 1) <= key(arc)) {
      arc++;
    }
    if (arc >= size()) {
      return this;
    }
    int[] byTarget = Buckets.of(targets(), bounds.firstColumn(), bounds.columns()).order();
    int[] sources = new int[size()];
    Arrays.setAll(sources, i -> src(byTarget[i]));
    int[] order = Buckets.of(sources, bounds.firstRow(), bounds.rows()).order();
    Arrays.setAll(order, i -> byTarget[order[i]]);
    return select(order);
  }

  /** A sorted tile with each pair once. Repeats add up from the lightest, whatever their order. */
  default Tile withRepeatsSummed() {
    double[] weight = weights();
    double[] sums = weight;
    for (int from = 0, to = 1; from < size(); from = to++) {
      while (to < size() && dst(to) == dst(from) && src(to) == src(from)) {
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

  default Tile withoutZeros() {
    return filter(arc -> weight(arc) != 0);
  }

  /**
   * Adds the weights of some of this sorted tile's arcs to their entries of {@code sums}. They may
   * come in any order, but sorted runs are fastest.
   */
  default void addWeights(Tile some, double[] sums) {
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
      sums[at] += some.weight(arc);
    }
  }
}
