package org.eulersparse.internal.compare;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.eulersparse.Deviation;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.graph.Panel;

/** Sums up relative errors, which lie in a panel that has NaN where nothing is counted. */
final class Deviations {
  /** Selection finds this many bits of a value in each pass over the panel. */
  private static final int DIGIT = 9;

  private Deviations() {}

  /** A view of the errors of each entry that is positive in {@code right}. */
  static Panel relative(Panel right, Panel found) {
    return right.combine(found, Deviations::relative);
  }

  static double relative(double right, double found) {
    return right > 0 ? (found - right) / right : Double.NaN;
  }

  /** The summary of a few errors on the driver. */
  static Optional<Deviation> of(double[] errors) {
    double[] counted = Arrays.stream(errors).filter(error -> !Double.isNaN(error)).toArray();
    double[] sizes = Arrays.stream(counted).map(Math::abs).sorted().toArray();
    return summary(
        counted.length,
        Arrays.stream(counted).sum(),
        ranks -> Arrays.stream(ranks).mapToDouble(rank -> sizes[(int) rank]).toArray());
  }

  static Optional<Deviation> of(Panel errors) {
    try (Panel stored = errors.persist()) {
      return summary(
          (long) stored.map(error -> Double.isNaN(error) ? 0 : 1).sum(),
          stored.map(error -> Double.isNaN(error) ? 0 : error).sum(),
          ranks -> select(stored, ranks));
    }
  }

  /** Quantiles interpolate between the two nearest ranks. */
  private static Optional<Deviation> summary(
      long count, double sum, Function<long[], double[]> sizesAt) {
    if (count == 0) {
      return Optional.empty();
    }
    double middle = 0.5 * (double) (count - 1);
    double high = 0.95 * (double) (count - 1);
    double[] sizes =
        sizesAt.apply(
            new long[] {
              (long) middle,
              (long) Math.ceil(middle),
              (long) high,
              (long) Math.ceil(high),
              count - 1
            });
    return Optional.of(
        new Deviation(
            sizes[0] + middle % 1 * (sizes[1] - sizes[0]),
            sizes[2] + high % 1 * (sizes[3] - sizes[2]),
            sizes[4],
            sum / (double) count));
  }

  /** The absolute values at some ranks, by radix selection: their bits rise as they do. */
  private static double[] select(Panel values, long[] ranks) {
    long[] left = ranks.clone();
    long[] prefixes = new long[ranks.length];
    for (int shift = Long.SIZE - 1 - DIGIT; shift >= 0; shift -= DIGIT) {
      double[] counts = Panel.reduce(Reduction.SUM, digits(prefixes.clone(), shift), values);
      for (int i = 0; i < left.length; i++) {
        int digit = 0;
        while (left[i] >= (long) counts[i << DIGIT | digit]) {
          left[i] -= (long) counts[i << DIGIT | digit++];
        }
        prefixes[i] = prefixes[i] << DIGIT | digit;
      }
    }
    return Arrays.stream(prefixes).mapToDouble(Double::longBitsToDouble).toArray();
  }

  /** For each prefix, counts the next digit of the values that begin with it. NaN sorts last. */
  private static Panel.Summary digits(long[] prefixes, int shift) {
    return (first, in) -> {
      double[] counts = new double[prefixes.length << DIGIT];
      for (double value : in[0]) {
        long head = Double.doubleToLongBits(Math.abs(value)) >>> shift;
        for (int i = 0; i < prefixes.length; i++) {
          if (head >>> DIGIT == prefixes[i]) {
            counts[i << DIGIT | (int) (head & ((1 << DIGIT) - 1))]++;
          }
        }
      }
      return counts;
    };
  }
}
