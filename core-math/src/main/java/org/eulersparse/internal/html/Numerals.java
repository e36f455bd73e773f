package org.eulersparse.internal.html;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers as a reader wants them. */
public final class Numerals {
  private static final List<String> SUFFIXES = List.of("", "k", "M", "G", "T");

  private Numerals() {}

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A count with its noun, in the singular or the plural. */
  public static String count(long value, String one, String many) {
    return count(value) + " " + (value == 1 ? one : many);
  }

  /** Three significant digits, with an exponent only far from 1. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6)
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }

  /** Like {@link #brief}, with 25k for 25000. */
  static String compact(double value) {
    int thousands = value < 1000 ? 0 : (int) (Math.log10(value) / 3);
    return thousands < SUFFIXES.size()
        ? brief(value / Math.pow(1000, thousands)) + SUFFIXES.get(thousands)
        : brief(value);
  }

  public static String percent(double fraction) {
    return brief(100 * fraction) + "%";
  }

  public static String duration(double seconds) {
    if (seconds < 100) {
      return String.format(Locale.ROOT, seconds < 1 ? "%.2f s" : "%.1f s", seconds);
    }
    return seconds < 6000 ? brief(seconds / 60) + " min" : brief(seconds / 3600) + " h";
  }
}
