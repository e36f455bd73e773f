package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Task;

/**
 * The arcs of one task, as parallel arrays that are never changed. Inside {@link Arcs} they are
 * sorted by source, then target, and no pair repeats.
 *
 * @param resistance one value per arc, or empty before resistances are known
 */
public record Tile(int[] src, int[] dst, double[] weight, double[] resistance)
    implements Serializable {
  private static final double[] NONE = new double[0];

  public Tile(int[] src, int[] dst, double[] weight) {
    this(src, dst, weight, NONE);
  }

  public int size() {
    return src.length;
  }

  /** Weight times resistance. */
  public double leverage(int arc) {
    return weight[arc] * resistance[arc];
  }

  public Tile withWeight(double[] values) {
    return new Tile(src, dst, values, resistance);
  }

  public Tile withResistance(double[] values) {
    return new Tile(src, dst, weight, values);
  }

  /** The arcs with new weights, without those whose new weight is zero. */
  public Tile reweighted(IntToDoubleFunction newWeight) {
    double[] values = new double[size()];
    Arrays.setAll(values, newWeight);
    return withWeight(values).filter(arc -> values[arc] != 0);
  }

  /** The arcs turned around, and so no longer sorted. */
  public Tile reversed() {
    return new Tile(dst, src, weight, resistance);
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
    int count = positions.length;
    Tile chosen = allocate(count, resistance.length > 0);
    for (int i = 0; i < count; i++) {
      chosen.src[i] = src[positions[i]];
      chosen.dst[i] = dst[positions[i]];
      chosen.weight[i] = weight[positions[i]];
    }
    for (int i = 0; i < chosen.resistance.length; i++) {
      chosen.resistance[i] = resistance[positions[i]];
    }
    return chosen;
  }

  /** Sends each arc to its home, one of {@code count}, in one piece for each home. */
  public void scatter(IntUnaryOperator homeOf, int count, Task.Outbox<Tile> outbox) {
    Buckets homes = Buckets.of(IntStream.range(0, size()).map(homeOf).toArray(), 0, count);
    for (int home = 0; home < count; home++) {
      if (homes.size(home) > 0) {
        outbox.send(home, homes.size(home) == size() ? this : select(homes.members(home)));
      }
    }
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
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    int count = pieces.stream().mapToInt(Tile::size).reduce(0, Math::addExact);
    Tile all = allocate(count, pieces.stream().anyMatch(piece -> piece.resistance.length > 0));
    int at = 0;
    for (Tile piece : pieces) {
      System.arraycopy(piece.src, 0, all.src, at, piece.size());
      System.arraycopy(piece.dst, 0, all.dst, at, piece.size());
      System.arraycopy(piece.weight, 0, all.weight, at, piece.size());
      if (piece.resistance.length > 0) {
        System.arraycopy(piece.resistance, 0, all.resistance, at, piece.size());
      }
      at += piece.size();
    }
    return all;
  }

  /** The arcs of two sorted tiles, sorted. */
  public Tile merge(Tile other) {
    if (size() == 0 || other.size() == 0) {
      return size() == 0 ? other : this;
    }
    int[] order = new int[size() + other.size()];
    for (int i = 0, mine = 0, theirs = 0; i < order.length; i++) {
      boolean first = theirs == other.size() || (mine < size() && key(mine) < other.key(theirs));
      order[i] = first ? mine++ : size() + theirs++;
    }
    return concat(List.of(this, other)).select(order);
  }

  /** The arcs, which lie in the window, in order. Repeated pairs stay. */
  public Tile sorted(Window window) {
    int arc = 1;
    while (arc < size() && key(arc - 1) <= key(arc)) {
      arc++;
    }
    if (arc >= size()) {
      return this;
    }
    int[] byTarget = Buckets.of(dst, window.firstColumn(), window.columns()).order();
    int[] sources = new int[size()];
    Arrays.setAll(sources, i -> src[byTarget[i]]);
    int[] order = Buckets.of(sources, window.firstRow(), window.rows()).order();
    Arrays.setAll(order, i -> byTarget[order[i]]);
    return select(order);
  }

  private static Tile allocate(int count, boolean resistances) {
    return new Tile(
        new int[count], new int[count], new double[count], resistances ? new double[count] : NONE);
  }
}
