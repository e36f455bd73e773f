package org.eulersparse.spark.internal.io.source;

import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.eulersparse.BadInputException;

/** The rules that ids and weights meet in every format, and the words of errors about them. */
public final class Values {
  /** The longest id, in characters. */
  public static final int MAX_ID_LENGTH = 32_768;

  private static final int SHOWN_LENGTH = 60;

  private Values() {}

  /** Returns a weight that is finite and not negative, and refuses any other. */
  public static double checkWeight(double weight) {
    if (weight >= 0 && weight < Double.POSITIVE_INFINITY) {
      return weight + 0.0;
    }
    String shown = Double.toString(weight).replaceFirst("\\.0$", "");
    throw new BadInputException(
        "the weight "
            + shown
            + (weight < 0 ? " is negative" : " is not finite")
            + ". Weights must be finite and at least 0; --weight-col none ignores them and counts each arc as 1.");
  }

  /** Returns an id that is neither empty nor too long, and refuses any other. */
  public static String checkId(String id) {
    if (id.isEmpty()) {
      throw new BadInputException("an id is empty.");
    }
    if (id.length() > MAX_ID_LENGTH) {
      throw new BadInputException(
          "the id "
              + show(id)
              + " has "
              + id.length()
              + " characters; the limit is "
              + MAX_ID_LENGTH
              + ".");
    }
    return id;
  }

  /** The integer that a floating-point id stands for. Beyond 2^53 it may have been rounded. */
  public static long wholeId(double id) {
    if (id != Math.rint(id) || Math.abs(id) >= 0x1p53) {
      throw new BadInputException(
          "the id " + id + " is not a whole number below 2^53. Store ids as integers or strings.");
    }
    return (long) id;
  }

  /** The text of a numeric id, with at least {@code scale} decimals and no other trailing zero. */
  public static String decimalId(BigDecimal id, int scale) {
    BigDecimal shortest = id.stripTrailingZeros();
    return shortest.setScale(Math.max(scale, shortest.scale())).toPlainString();
  }

  /** The same for text that may be a number, so that 007 and 7.0 meet the 7 of another column. */
  public static String decimalId(String id, int scale) {
    return id.matches("-?[0-9]+(\\.[0-9]+)?") ? decimalId(new BigDecimal(id), scale) : id;
  }

  /** The text of an id that a table holds as bytes. */
  public static String utf8Id(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') >= 0
        && !Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
      throw new BadInputException(
          "an id is not valid UTF-8. Encode binary ids first, for example with hex().");
    }
    return text;
  }

  /** The error for a column whose type cannot hold weights, or ids. */
  public static BadInputException unfit(String column, String type, boolean weights) {
    return new BadInputException(
        "the column "
            + show(column)
            + " has the type "
            + type
            + ", which cannot hold "
            + (weights ? "weights." : "ids."));
  }

  /** The text of a timestamp that is an id. */
  public static String timeId(LocalDateTime time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ');
  }

  /** Runs a step, and puts the name of its file or table before any error about the input. */
  public static <T> T within(Object input, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw new BadInputException(input + ": " + e.getMessage(), e);
    }
  }

  /** The error for an input on which the file system failed. */
  public static BadInputException unreadable(Object input, Exception failure) {
    Throwable cause =
        failure instanceof UncheckedIOException
            ? Objects.requireNonNull(failure.getCause())
            : failure;
    String kind = cause instanceof AccessDeniedException ? "permission denied for " : "";
    return new BadInputException(input + " cannot be read: " + kind + cause.getMessage(), cause);
  }

  /** The first line of a failure's message. */
  public static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).strip().lines().findFirst().orElse("");
  }

  /** The message for a file that holds another number of things than it declares. */
  public static String miscounted(long declared, String things, long found) {
    return "%s %s are declared, but the file holds %s.".formatted(declared, things, found)
        + (found < declared ? " It may have been cut short." : "");
  }

  /** A count with its noun, for a message. */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** A user's text in quotes, short and without control characters, for a message. */
  public static String show(String text) {
    StringBuilder shown = new StringBuilder("\"");
    text.codePoints()
        .limit(SHOWN_LENGTH)
        .forEach(
            c -> {
              int type = Character.getType(c);
              if (c == '\t' || c == '\n') {
                shown.append(c == '\t' ? "\\t" : "\\n");
              } else if (type == Character.CONTROL
                  || type == Character.FORMAT
                  || type == Character.SURROGATE) {
                shown.append(String.format(Locale.ROOT, "\\u%04x", c));
              } else {
                shown.appendCodePoint(c);
              }
            });
    return shown
        .append(text.codePointCount(0, text.length()) > SHOWN_LENGTH ? "...\"" : "\"")
        .toString();
  }
}
