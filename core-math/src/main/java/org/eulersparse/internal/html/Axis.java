package org.eulersparse.internal.html;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps values to coordinates, linearly or by logarithm, and knows where its ticks go. */
record Axis(double low, double high, boolean log, double start, double end, List<Double> ticks) {
  private static final int MOST_TICKS = 10;

  /** From zero to a round value at or above {@code largest}, in steps of at least {@code unit}. */
  static Axis linear(double largest, double unit, double start, double end) {
    double rough = Math.max(largest / 5, unit);
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    int steps = Math.max(1, (int) Math.ceil(largest / step));
    List<Double> ticks = IntStream.rangeClosed(0, steps).mapToObj(i -> i * step).toList();
    return new Axis(0, steps * step, false, start, end, ticks);
  }

  /** A little wider than the given positive range. */
  static Axis logarithmic(double least, double largest, double start, double end) {
    double margin = Math.max(1.15, Math.sqrt(2.6 * least / largest));
    double low = least / margin;
    double high = largest * margin;
    List<Double> ticks =
        Stream.of(multiples(low, high, 1, 2, 3, 4, 5, 7), multiples(low, high, 1, 2, 5))
            .filter(choice -> choice.size() <= MOST_TICKS)
            .findFirst()
            .orElse(multiples(low, high, 1));
    return new Axis(low, high, true, start, end, ticks);
  }

  double at(double value) {
    double share =
        log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return start + share * (end - start);
  }

  private static List<Double> multiples(double low, double high, int... digits) {
    return IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.log10(high))
        .boxed()
        .flatMap(exponent -> Arrays.stream(digits).mapToObj(d -> d * Math.pow(10, exponent)))
        .filter(tick -> tick >= low && tick <= high)
        .toList();
  }
}
