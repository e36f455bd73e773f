package org.eulersparse.spark.internal.io.text;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;

/** Python's tuples and dicts, which NetworkX prints as ids and as the attributes of edges. */
public final class PythonLiterals {
  private static final Pattern IN_LINE =
      Pattern.compile("^\\([^()]*,|[ \t,;|]\"?\\{(}|['\"]|[0-9]++:)");

  /** A number as NumPy or the decimal module prints it. */
  private static final Pattern WRAPPED = Pattern.compile("[\\w.]+\\('?([^()']*)'?\\)");

  private PythonLiterals() {}

  /** Whether a line begins with a tuple, or has a dict as a later field. */
  public static boolean appearIn(String line) {
    return IN_LINE.matcher(line).find();
  }

  public static boolean isDict(String text) {
    return text.startsWith("{") && text.endsWith("}");
  }

  /** The entries of a dict, or of a JSON object. Strings and numbers lose their wrapping. */
  public static Map<String, String> entries(String dict) {
    if (!isDict(dict)) {
      throw notADict(dict);
    }
    byte[] bytes = dict.getBytes(StandardCharsets.UTF_8);
    int end = bytes.length - 1;
    Map<String, String> entries = new LinkedHashMap<>();
    for (int at = 1; at < end; ) {
      int colon = endOfItem(bytes, at, end, ':');
      int comma = colon < 0 || colon == end ? -1 : endOfItem(bytes, colon + 1, end, ',');
      if (comma < 0) {
        if (colon == end && bare(bytes, at, end).isEmpty()) {
          break;
        }
        throw notADict(dict);
      }
      entries.put(bare(bytes, at, colon), bare(bytes, colon + 1, comma));
      at = comma + 1;
    }
    return entries;
  }

  /** The next separator outside brackets, or the end. A bracket that is never closed is text. */
  static int endOfField(byte[] line, int from, int to, char separator) {
    int at = from;
    while (at < to && !Fields.separates(line[at], separator)) {
      int after = line[at] == '(' || line[at] == '{' ? afterLiteral(line, at, to) : at + 1;
      if (after < 0) {
        while (at < to && !Fields.separates(line[at], separator)) {
          at++;
        }
        return at;
      }
      at = after;
    }
    return at;
  }

  /** The next {@code mark} outside strings and brackets, or the end; -1 if one is left open. */
  private static int endOfItem(byte[] bytes, int from, int to, char mark) {
    int at = from;
    while (at >= 0 && at < to && bytes[at] != mark) {
      at = "([{'\"".indexOf(bytes[at]) >= 0 ? afterLiteral(bytes, at, to) : at + 1;
    }
    return at;
  }

  /** The position after the string or the brackets that open here, or -1. */
  private static int afterLiteral(byte[] bytes, int from, int to) {
    int depth = 0;
    byte quote = 0;
    for (int at = from; at < to; at++) {
      byte b = bytes[at];
      if (quote != 0) {
        quote = b == quote ? 0 : quote;
        at += b == '\\' ? 1 : 0;
      } else if (b == '\'' || b == '"') {
        quote = b;
      } else {
        depth += b == '(' || b == '[' || b == '{' ? 1 : b == ')' || b == ']' || b == '}' ? -1 : 0;
      }
      if (depth == 0 && quote == 0) {
        return at + 1;
      }
    }
    return -1;
  }

  private static String bare(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8).strip();
    if (text.length() > 1 && (text.endsWith("'") || text.endsWith("\""))) {
      return text.substring(text.startsWith("u") ? 2 : 1, text.length() - 1);
    }
    Matcher wrapped = text.endsWith(")") ? WRAPPED.matcher(text) : null;
    return wrapped != null && wrapped.matches() ? wrapped.group(1) : text;
  }

  private static BadInputException notADict(String text) {
    return new BadInputException(
        Values.show(text) + " is no dict of attributes, as in the other rows.");
  }
}
