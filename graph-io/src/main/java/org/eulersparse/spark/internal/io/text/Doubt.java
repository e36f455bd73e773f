package org.eulersparse.spark.internal.io.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;

/** Something in a file that was read one way and may have been meant another. */
public enum Doubt {
  /** Never shown. A file that has both this and {@link #WINDOWS_1252} is refused. */
  UTF_8("%s is UTF-8."),
  /** Never shown. On a line that fails, it has the file read again with backslash escapes. */
  BACKSLASH_QUOTE("%s has a quote after a backslash."),
  /** Never shown. Without it, {@link #NEEDLESS_QUOTES} is not shown either. */
  BARE_TEXT("the id %s has no quotes."),
  /** Never shown: it clears {@link #ROW_INDEX}. */
  COUNT_ENDS("%s does not go on counting the rows."),
  ROW_INDEX(
      "column 1 counts the rows, as the index of pandas or R does, but was read as the source."
          + " If it is an index, give --src-col 2 --dst-col 3 (and --weight-col 4 if there are weights);"
          + " if each line is a vertex and its successors, --format adjlist. --format edgelist confirms."),
  NEEDLESS_QUOTES(
      "the id %s stands in quotes that it does not need, and others do not. It was read without them, and so is one"
          + " vertex with the bare id. If quotes are part of ids, give --quotes none; --quotes doubled confirms."),
  QUOTES_MERGE(
      "the id %s stands both with quotes and without, and was read as one vertex."
          + " If quotes are part of ids, give --quotes none; --quotes doubled confirms."),
  ROWS_IN_QUOTES(
      "a quoted field runs on over lines that have the shape of rows, which were not read as such: %s."
          + " If quotes are part of the text, give --quotes none; --quotes doubled confirms."),
  EXTRA_FIELDS("%s has more fields than other rows. The last were ignored."),
  NO_WEIGHT("%s has no weight, though other edges do. Each such edge counts as 1."),
  MISSING_VALUE("the cell %s was read as no arc, as were all like it."),
  WINDOWS_1252("%s is not UTF-8 and was read as Windows-1252. If it looks wrong, give --encoding."),
  COMMENT_LIKE_ROW(
      "%s has the shape of a row but was skipped as a comment. If it is a row, put its first field in quotes."),
  ROW_LIKE_COMMENT(
      "%s begins like a comment but has the shape of a row, and was read as one. If it is a comment, put a space after its first character."),
  REPEATED_HEADER("%s repeats the header and was skipped."),
  TEXT_AMONG_NUMBERS("the id %s is a text among ids that are integers."),
  FORMATTED_NUMBER(
      "the id %s looks like a formatted number. Ids are compared as text, so 1000, 1000.0 and 1e3 are three vertices."),
  TOTAL("the id %s may mark a row of totals, which was read as an arc."),
  LOOKALIKE(
      "the id %s differs from an earlier one only in case, letter width or a final point. They are two vertices."),
  LINE_BREAK(
      "the id %s holds a line break. If it should not, a quote is out of place; if quotes are part of ids, give --quotes none."),
  INVISIBLE(
      "the id %s holds an invisible character, a space at an end or a separate accent. Ids are compared exactly, so it differs from one that looks the same.");

  private static final Pattern FORMATTED =
      Pattern.compile(
          "-?([0-9]++[.,]0++|[0-9]([.,][0-9]++)?[eE][+-][0-9]++|[1-9][0-9]{0,2}([,.\u00a0\u202f][0-9]{3})++)");

  private final String message;

  Doubt(String message) {
    this.message = message;
  }

  String about(String text) {
    return message.replace("%s", Values.show(text));
  }

  /** What ids that a person would take for the same have in common. */
  static String likeness(String id) {
    String plain = Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain;
  }

  /** What is odd about a text id, if anything. */
  static @Nullable Doubt ofId(String id) {
    boolean ascii = true;
    for (int i = 0; i < id.length(); i++) {
      char c = id.charAt(i);
      if (c == '\n' || c == '\r') {
        return LINE_BREAK;
      } else if ((c < ' ' && c != '\t') || c == '\u00a0' || c == '\u200b' || c == '\ufeff') {
        return INVISIBLE;
      }
      ascii &= c < 0x80;
    }
    if (id.charAt(0) == ' '
        || id.endsWith(" ")
        || (!ascii && !Normalizer.isNormalized(id, Normalizer.Form.NFC))) {
      return INVISIBLE;
    } else if (id.charAt(0) <= '9' && FORMATTED.matcher(id).matches()) {
      return FORMATTED_NUMBER;
    }
    return id.equalsIgnoreCase("total") || id.equalsIgnoreCase("grand total") ? TOTAL : null;
  }
}
