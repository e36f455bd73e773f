package org.eulersparse.spark.internal.io.source;

import java.util.Locale;
import org.eulersparse.BadInputException;

/** The rules that ids and weights meet in every format. Callers add the place to an error. */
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
            + ". Weights must be finite and at least 0; --weight-col none counts each row as 1.");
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
