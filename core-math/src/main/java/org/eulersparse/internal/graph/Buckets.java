package org.eulersparse.internal.graph;

import java.util.Arrays;
import java.util.function.Function;
import org.eulersparse.internal.engine.Task;

/**
 * A stable counting sort.
 *
 * @param order the positions of the keys, by rising key
 * @param starts where each bucket begins in {@code order}, then the number of keys
 */
public record Buckets(int[] order, int[] starts) {
  /** Sorts keys that lie in {@code [least, least + count)}. */
  public static Buckets of(int[] keys, int least, int count) {
    int[] starts = starts(keys, least, count);
    int[] next = starts.clone();
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[next[keys[i] - least]++] = i;
    }
    return new Buckets(order, starts);
  }

  /** Where each bucket would begin, then the number of keys. */
  public static int[] starts(int[] keys, int least, int count) {
    int[] starts = new int[count + 1];
    for (int key : keys) {
      starts[key - least + 1]++;
    }
    for (int bucket = 0; bucket < count; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    return starts;
  }

  /** Sorts positive numbers by their binary exponent, rising or falling. */
  public static Buckets byExponent(double[] values, boolean falling) {
    int[] keys = new int[values.length];
    Arrays.setAll(keys, i -> (falling ? -1 : 1) * Math.getExponent(values[i]));
    return of(keys, -Double.MAX_EXPONENT - 1, 2 * Double.MAX_EXPONENT + 3);
  }

  public int size(int bucket) {
    return starts[bucket + 1] - starts[bucket];
  }

  /** The positions in one bucket. */
  public int[] members(int bucket) {
    return Arrays.copyOfRange(order, starts[bucket], starts[bucket + 1]);
  }

  /** Sends the entries of a whole to their homes, in one piece for each home that gets any. */
  public static <T> void scatter(
      int[] homes, int count, T whole, Function<int[], T> select, Task.ShuffleWriter<T> shuffle) {
    int same = 0;
    while (same < homes.length && homes[same] == homes[0]) {
      same++;
    }
    if (same == homes.length) {
      if (same > 0) {
        shuffle.send(homes[0], whole);
      }
      return;
    }
    Buckets buckets = of(homes, 0, count);
    for (int home = 0; home < count; home++) {
      if (buckets.size(home) > 0) {
        shuffle.send(home, select.apply(buckets.members(home)));
      }
    }
  }
}
