package org.eulersparse.spark.internal.io.text;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;

/**
 * Parses records with quoted fields, as in RFC 4180 or with backslashes. The parser is univocity's;
 * since it forgives broken quoting, and sees one record at a time, this class first finds and
 * checks the record's end.
 */
final class QuotedRecords {
  /** The parser drops or rewrites some control characters, so it gets them moved out of the way. */
  private static final int CONTROL_SHIFT = 0x100;

  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\\"])");

  private final char separator;
  private final boolean backslash;
  private final CsvParser parser;

  QuotedRecords(Dialect dialect) {
    this.separator = dialect.separator();
    this.backslash = dialect.quotes() == ReadOptions.Quotes.BACKSLASH;
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);

    settings.setIgnoreLeadingWhitespaces(false);
    settings.setIgnoreTrailingWhitespaces(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(Fields.MAX_FIELDS + 1);
    settings.setInputBufferSize(1 << 12);
    settings.setReadInputOnSeparateThread(false);
    parser = new CsvParser(settings);
  }

  /**
   * The fields of the record that begins at the current line, one byte in the low half of each
   * character. There are none if the quotes are part of the text, as in the tab-separated {@code
   * "Weird Al" Yankovic}.
   *
   * @param inQuotes gets the positions of the quoted fields
   */
  List<String> parse(Lines lines, boolean mayExtend, BitSet inQuotes) {
    inQuotes.clear();
    StringBuilder record = new StringBuilder();
    int at = 0;
    for (int index = 0; ; index++) {
      int start = skipPadding(lines, at);
      boolean quoted = start < length(lines) && byteAt(lines, start) == '"';
      int stop = quoted ? afterClosingQuote(lines, start, mayExtend) : endOfPlain(lines, start);
      String field =
          new String(
              lines.bytes(), lines.from() + start, stop - start, StandardCharsets.ISO_8859_1);
      inQuotes.set(index, quoted);
      if (quoted && backslash) {
        field = ESCAPE.matcher(field).replaceAll(e -> e.group(1).equals("\"") ? "\"\"" : "$1");
      }
      field.chars().forEach(c -> record.append((char) (c < ' ' ? c + CONTROL_SHIFT : c)));
      at = skipPadding(lines, stop);
      if (at == length(lines)) {
        return split(record.append('\n').toString());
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
      record.append(separator);
      at += separator == Fields.SPACES ? 0 : 1;
    }
  }

  private List<String> split(String record) {
    try {
      return Arrays.asList(parser.parseLine(record));
    } catch (TextParsingException e) {
      throw new Fields.TooManyFields();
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
