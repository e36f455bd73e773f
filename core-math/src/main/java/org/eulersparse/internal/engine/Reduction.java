package org.eulersparse.internal.engine;

import java.util.Arrays;
import java.util.List;

/** Ways to fold arrays entry by entry, always in the order given. */
public enum Reduction {
  SUM(0),
  MIN(Double.POSITIVE_INFINITY),
  MAX(Double.NEGATIVE_INFINITY);

  /** The most arrays that travel to the driver; more are folded in the tasks first. */
  private static final int FAN_IN = 64;

  private final double neutral;

  Reduction(double neutral) {
    this.neutral = neutral;
  }

  /** An array that changes nothing when folded in. */
  public double[] neutral(int length) {
    double[] values = new double[length];
    if (this != SUM) {
      Arrays.fill(values, neutral);
    }
    return values;
  }

  /** Folds one or more arrays of equal length. */
  public double[] fold(List<double[]> arrays) {
    double[] total = arrays.size() == 1 ? arrays.get(0) : arrays.get(0).clone();
    for (double[] next : arrays.subList(1, arrays.size())) {
      if (this == SUM) {
        for (int i = 0; i < total.length; i++) {
          total[i] += next[i];
        }
      } else {
        for (int i = 0; i < total.length; i++) {
          total[i] = this == MIN ? Math.min(total[i], next[i]) : Math.max(total[i], next[i]);
        }
      }
    }
    return total;
  }

  /** Folds all shards into one array on the driver. */
  public double[] over(Engine engine, Shards<double[]> shards) {
    Shards<double[]> few =
        shards.count() <= FAN_IN
            ? shards
            : shards.<double[], double[]>exchange(
                engine,
                FAN_IN,
                (i, array, out) -> out.send(i % FAN_IN, array),
                (i, received) -> fold(received));
    return fold(few.collect((i, array) -> array));
  }
}
