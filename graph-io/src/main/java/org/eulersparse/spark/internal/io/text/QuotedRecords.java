package org.eulersparse.spark.internal.io.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;

/** Finds, checks and unquotes the fields of a record, quoted as in RFC 4180 or with backslashes. */
record QuotedRecords(char separator, boolean backslash) {
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\\"])");

  /**
   * The fields of the record that begins at the current line, one character for each byte. There
   * are none if the quotes are part of the text, as in the tab-separated {@code "Weird Al"
   * Yankovic}.
   *
   * @param inQuotes gets the positions of the quoted fields
   */
  List<String> parse(Lines lines, boolean mayExtend, BitSet inQuotes) {
    inQuotes.clear();
    List<String> fields = new ArrayList<>();
    int at = 0;
    while (true) {
      int start = skipPadding(lines, at);
      boolean quoted = start < length(lines) && byteAt(lines, start) == '"';
      int stop = quoted ? afterClosingQuote(lines, start, mayExtend) : endOfPlain(lines, start);
      String field =
          new String(
              lines.bytes(), lines.from() + start, stop - start, StandardCharsets.ISO_8859_1);
      inQuotes.set(fields.size(), quoted);
      if (quoted && backslash) {
        field = ESCAPE.matcher(field).replaceAll(e -> e.group(1).equals("\"") ? "\"\"" : "$1");
      }
      fields.add(quoted ? field.substring(1, field.length() - 1).replace("\"\"", "\"") : field);
      at = skipPadding(lines, stop);
      if (at == length(lines)) {
        return fields;
      }
      if (separator == Fields.SPACES ? at == stop : byteAt(lines, at) != separator) {
        if (separator == '\t'
            && lines.number() == lines.count()
            && field.indexOf('\t') < 0
            && !field.endsWith("\\\"")) {
          return List.of();
        }
        throw new BadInputException(
            "text follows the closing quote of "
                + Values.show(field)
                + ". A quote inside a quoted field is written "
                + (backslash ? "after a backslash" : "twice")
                + "; if quotes are part of the ids, give --quotes none.");
      }
      at += separator == Fields.SPACES ? 0 : 1;
    }
  }

  private int endOfPlain(Lines lines, int start) {
    int stop = start;
    while (stop < length(lines) && !Fields.separates(byteAt(lines, stop), separator)) {
      stop++;
    }
    while (stop > start && Fields.isPadding(byteAt(lines, stop - 1), separator)) {
      stop--;
    }
    return stop;
  }

  private int afterClosingQuote(Lines lines, int opening, boolean mayExtend) {
    for (int at = opening + 1; ; at++) {
      if (at == length(lines) && !(mayExtend && lines.extend())) {
        throw new BadInputException(
            "a quote opens here and is never closed. If quotes are part of the ids, give --quotes none.");
      }
      if (backslash && byteAt(lines, at) == '\\' && at + 1 < length(lines)) {
        at++;
      } else if (byteAt(lines, at) == '"') {
        at++;
        if (at == length(lines) || byteAt(lines, at) != '"') {
          return at;
        }
      }
    }
  }

  private int skipPadding(Lines lines, int start) {
    int at = start;
    while (at < length(lines) && Fields.isPadding(byteAt(lines, at), separator)) {
      at++;
    }
    return at;
  }

  private static int length(Lines lines) {
    return lines.to() - lines.from();
  }

  private static byte byteAt(Lines lines, int index) {
    return lines.bytes()[lines.from() + index];
  }
}
