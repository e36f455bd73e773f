package org.eulersparse.spark.internal.io.source;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.eulersparse.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * How weights are written as text: as decimals, percentages or fractions.
 *
 * @param mark the decimal mark, a point or a comma
 * @param grouped whether the other mark, or a space, may stand between thousands; only where the
 *     decimal mark is certain
 */
public record WeightSyntax(char mark, boolean grouped) implements Serializable {
  /** A decimal point and no grouping. */
  public static final WeightSyntax PLAIN = new WeightSyntax('.', false);

  /** A double holds every integer of this many digits. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();
  private static final String SPACES = " \u00a0\u202f'\u2019";
  private static final Pattern WITH_POINT = groupedNumber(".", ",");
  private static final Pattern WITH_COMMA = groupedNumber(",", ".");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

  /** Without leading zeros, which dates have. Exact model checkers write hundreds of digits. */
  private static final Pattern FRACTION =
      Pattern.compile("(-?(?:0|[1-9][0-9]{0,4999}+))/([1-9][0-9]{0,4999}+)");

  private static Pattern groupedNumber(String mark, String other) {
    return Pattern.compile(
        "[+-]?(([0-9]++|[1-9][0-9]{0,2}(["
            + other
            + SPACES
            + "][0-9]{3})++)(["
            + mark
            + "][0-9]*+)?|["
            + mark
            + "][0-9]++)([eE][+-]?[0-9]++)?");
  }

  /** Whether the text is digits, with or without a minus sign. */
  public static boolean isInteger(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end > start && end == text.length();
  }

  /** Whether the text is a number with either decimal mark. */
  public static boolean isNumber(String text) {
    String decimal = bare(text);
    return isInteger(text)
        || WITH_POINT.matcher(decimal).matches()
        || WITH_COMMA.matcher(decimal).matches()
        || isFraction(text);
  }

  /** Whether the text is two integers with a slash between them. */
  public static boolean isFraction(String text) {
    return FRACTION.matcher(text).matches();
  }

  /** The text with a hyphen for a typeset minus, and without a final "%" or " %". */
  private static String bare(String written) {
    String text = written.replace('\u2212', '-');
    int end = text.length() - 1;
    if (end < 1 || text.charAt(end) != '%') {
      return text;
    }
    return text.substring(
        0, " \u00a0\u202f\ufffd".indexOf(text.charAt(end - 1)) < 0 ? end : end - 1);
  }

  /**
   * The syntax that the option gives or the sample proves. Without proof, a file of semicolons has
   * decimal commas and any other has points, and a weight with the other mark is refused.
   */
  public static WeightSyntax choose(
      @Nullable String option, List<String> sample, boolean semicolons) {
    if (option != null) {
      return switch (option.toLowerCase(Locale.ROOT)) {
        case "point", "." -> new WeightSyntax('.', true);
        case "comma", "," -> new WeightSyntax(',', true);
        default ->
            throw new BadInputException(
                "--decimal is point or comma, not " + Values.show(option) + ".");
      };
    }
    for (String cell : sample) {
      String text = bare(cell);
      if (isInteger(text)) {
        continue;
      }
      boolean point = WITH_POINT.matcher(text).matches();
      if (point != WITH_COMMA.matcher(text).matches()) {
        return new WeightSyntax(point ? '.' : ',', true);
      }
    }
    return new WeightSyntax(semicolons ? ',' : '.', false);
  }

  /** The checked weight in this text. */
  public double parse(String text) {
    return Values.checkWeight(signed(text));
  }

  /** The number in these bytes of UTF-8, which may be negative or infinite. */
  public double signed(byte[] bytes, int from, int to) {
    long digits = 0;
    int markAt = -1;
    boolean simple = to > from && to - from <= EXACT_DIGITS;
    for (int i = from; simple && i < to; i++) {
      int digit = bytes[i] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else {
        simple = bytes[i] == mark && markAt < 0 && to - from > 1;
        markAt = i;
      }
    }
    if (!simple) {
      return signed(new String(bytes, from, to - from, StandardCharsets.UTF_8));
    }
    // Both operands are exact, so the one division rounds correctly.
    return markAt < 0 ? (double) digits : (double) digits / POWERS_OF_TEN[to - 1 - markAt];
  }

  /** The number in this text, which may be negative or infinite. */
  public double signed(String text) {
    String number = bare(text);
    boolean percent = number.length() < text.length();
    if (!hasOnlyPlainCharacters(number)) {
      Matcher fraction = FRACTION.matcher(text);
      if (fraction.matches()) {
        BigDecimal quotient =
            new BigDecimal(fraction.group(1))
                .divide(new BigDecimal(fraction.group(2)), MathContext.DECIMAL128);
        return decimal(quotient.toString(), text);
      }
      // A no-break space in Windows-1252 arrives as the replacement character.
      number = number.replace('\ufffd', ' ');
      if (!grouped || !(mark == '.' ? WITH_POINT : WITH_COMMA).matcher(number).matches()) {
        throw notANumber(text);
      }
      number = number.replaceAll("[" + (mark == '.' ? ',' : '.') + SPACES + "]", "");
    }
    // An exponent rounds once, where a division by 100 would round twice.
    return decimal(number.replace(',', '.') + (percent ? "e-2" : ""), text);
  }

  private static double decimal(String number, String text) {
    double weight;
    try {
      weight = NumberInput.parseDouble(number, true);
    } catch (NumberFormatException e) {
      throw notANumber(text);
    }
    if (weight == 0 && number.matches("[^eE1-9]*+[1-9].*")) {
      throw new BadInputException(
          "the weight " + Values.show(text) + " is too small to tell from 0.");
    }
    return weight;
  }

  private boolean hasOnlyPlainCharacters(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != mark && c != 'e' && c != 'E' && c != '-' && c != '+') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static BadInputException notANumber(String text) {
    String weight = "the weight " + Values.show(text);
    if (NOT_FINITE.matcher(text).matches()) {
      return new BadInputException(weight + " is not finite.");
    }
    if (isNumber(text)) {
      return new BadInputException(
          weight
              + " leaves the decimal mark in doubt, or differs in it from"
              + " other weights. Give --decimal point or --decimal comma.");
    }
    return new BadInputException(
        (text.isEmpty() ? "the weight is empty" : weight + " is not a number")
            + ". If that column holds no weights, choose with --src-col, --dst-col and --weight-col (a column, or none).");
  }
}
