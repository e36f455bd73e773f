package org.eulersparse.spark.internal.io.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;

/**
 * The fields of one record, as ranges of bytes, without their quotes or the spaces around them.
 * Lines without quoted fields are cut in place; the others go through {@link QuotedRecords}.
 */
public final class Fields {
  /** As a separator, this stands for any run of spaces and tabs. */
  public static final char SPACES = ' ';

  /** The most fields in a line. */
  public static final int MAX_FIELDS = 1 << 16;

  private final Dialect dialect;
  private final char separator;
  private final BitSet inQuotes = new BitSet();
  private boolean hasQuotes;

  /** Whether the line is past the limit, which is not a matter of its quotes. */
  private boolean tooMany;

  private final QuotedRecords quoted;
  private byte[] bytes = new byte[0];
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private int count;

  /** Fields between this ASCII character, quoted as in RFC 4180. */
  public Fields(char separator) {
    this(new Dialect(separator, ReadOptions.Quotes.DOUBLED, false));
  }

  public Fields(Dialect dialect) {
    this.dialect = dialect;
    this.separator = dialect.separator();
    this.quoted = new QuotedRecords(separator, dialect.quotes() == ReadOptions.Quotes.BACKSLASH);
  }

  /** Splits the current line, and the lines that a quoted field runs on to. */
  public void split(Lines lines) {
    split(lines, true);
  }

  /** Splits the current line alone, and returns whether its quotes are in order. */
  public boolean trySplit(Lines lines) {
    try {
      split(lines, false);
      return true;
    } catch (BadInputException e) {
      if (tooMany) {
        throw e;
      }
      return false;
    }
  }

  private void split(Lines lines, boolean mayExtend) {
    hasQuotes = false;
    tooMany = false;
    if (cut(lines, dialect.quotes() != ReadOptions.Quotes.NONE)) {
      return;
    }
    List<String> values = quoted.parse(lines, mayExtend, inQuotes);
    if (values.isEmpty()) {
      cut(lines, false);
      return;
    }
    hasQuotes = true;
    bytes = String.join("", values).getBytes(StandardCharsets.ISO_8859_1);
    count = 0;
    int at = 0;
    for (String value : values) {
      add(at, at + value.length());
      at += value.length();
    }
  }

  /** Cuts at every separator. Returns false if it stopped at a field that begins with a quote. */
  private boolean cut(Lines lines, boolean stopAtQuote) {
    byte[] line = lines.bytes();
    int end = lines.to();
    bytes = line;
    count = 0;
    for (int at = lines.from(); at <= end; at++) {
      while (at < end && isPadding(line[at], separator)) {
        at++;
      }
      if (at == end && separator == SPACES) {
        break;
      }
      if (stopAtQuote && at < end && line[at] == '"') {
        return false;
      }
      int start = at;
      if (dialect.brackets()) {
        at = PythonLiterals.endOfField(line, at, end, separator);
      } else {
        while (at < end && !separates(line[at], separator)) {
          at++;
        }
      }
      int stop = at;
      while (stop > start && isPadding(line[stop - 1], separator)) {
        stop--;
      }
      add(start, stop);
    }
    return true;
  }

  static boolean separates(byte b, char separator) {
    return b == separator || (b == '\t' && separator == SPACES);
  }

  static boolean isPadding(byte b, char separator) {
    return b == ' ' || (b == '\t' && separator != '\t');
  }

  private void add(int start, int end) {
    if (count == starts.length) {
      if (count == MAX_FIELDS) {
        tooMany = true;
        throw new BadInputException(
            "the line has too many fields: the limit is "
                + Values.count(MAX_FIELDS, "field")
                + ".");
      }
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = start;
    ends[count++] = end;
  }

  /** Whether any field of the record stood in quotes. */
  public boolean hasQuotes() {
    return hasQuotes;
  }

  public boolean isQuoted(int field) {
    return hasQuotes && inQuotes.get(field);
  }

  /** Whether the field is as short as the marks of a missing value are. */
  public boolean isShort(int field) {
    return ends[field] - starts[field] < 5;
  }

  public boolean isEmpty(int field) {
    return starts[field] == ends[field];
  }

  public int count() {
    return count;
  }

  /** The number of fields up to the last that is not empty. */
  public int used() {
    int used = count;
    while (used > 0 && starts[used - 1] == ends[used - 1]) {
      used--;
    }
    return used;
  }

  /**
   * The field's value if it is a number of up to 18 digits without sign or leading zero, else -1.
   */
  public long natural(int field) {
    int start = starts[field];
    int length = ends[field] - start;
    if (length == 0 || length > 18 || (length > 1 && bytes[start] == '0')) {
      return -1;
    }
    long value = 0;
    for (int i = start; i < start + length; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  /** The number in a field, which must be that of a vertex from 1 to {@code last}. */
  public long vertex(int field, long last) {
    return ordinal(field, "vertex", last);
  }

  /** The number in a field, which must be from 1 to {@code last}. An error uses the noun. */
  public long ordinal(int field, String noun, long last) {
    long number = natural(field);
    if (number < 1 || number > last) {
      throw new BadInputException(
          "the " + noun + " " + Values.show(text(field)) + " is not one of 1 to " + last + ".");
    }
    return number;
  }

  /** The checked weight in a field. */
  public double weight(int field) {
    return Values.checkWeight(signed(field, WeightSyntax.PLAIN));
  }

  /** The number in a field, for {@link RowSink#endRow} to check. */
  public double signed(int field, WeightSyntax syntax) {
    return syntax.signed(bytes, starts[field], ends[field]);
  }

  /** The field's exact text, with its encoding noted by the decoder. */
  public String text(int field, TextDecoder decoder) {
    return decoder.decode(bytes, starts[field], ends[field]);
  }

  /** The field as text, for a heading or a message. */
  public String text(int field) {
    return TextDecoder.lenient(bytes, starts[field], ends[field]);
  }

  /** All fields as text, without spaces around them, for a heading or a sample. */
  public List<String> cells() {
    String[] cells = new String[count];
    Arrays.setAll(cells, field -> text(field).strip());
    return List.of(cells);
  }
}
