package org.eulersparse.spark.internal.io.delimited;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.PythonLiterals;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** Finds how a file quotes its fields, and whether they hold Python's literals. */
final class Dialects {
  /** A line of a multiline adjacency list, in which such lines may be few. */
  private static final Pattern SUCCESSOR = Pattern.compile("[^\\s,{\"]++[ \t,]\\{'.*}");

  private Dialects() {}

  /** The sample in the dialect that the options give, or else that fits best. */
  static Sample sample(Head head, TextFiles input, ReadOptions options, boolean konect) {
    String text = head.text();
    Dialect dialect =
        new Dialect(
            Fields.SPACES,
            Objects.requireNonNullElse(options.quotes(), ReadOptions.Quotes.DOUBLED),
            hasLiterals(text));
    Sample sample = separated(head, dialect, input, options, konect);
    if (options.quotes() == null && text.contains("\\\"")) {
      Sample escaped =
          separated(head, dialect.with(ReadOptions.Quotes.BACKSLASH), input, options, konect);
      boolean failsAtEscape =
          sample.rows().stream()
              .anyMatch(row -> row.error() != null && row.cell(0).contains("\\\""));
      if (failsAtEscape && errors(escaped) < errors(sample)) {
        sample = escaped;
      }
    }
    for (Sample.Row row : sample.rows()) {
      // Where nothing splits, the reason matters more than the count of fields.
      if (row.error() != null && sample.widest() < 2) {
        throw new BadInputException(TextFiles.place(input.first(), row.line()) + row.error());
      }
    }
    return sample;
  }

  private static Sample separated(
      Head head, Dialect dialect, TextFiles input, ReadOptions options, boolean konect) {
    if (options.delimiter() != null) {
      return Sample.of(head, dialect.with(Separators.given(options.delimiter())));
    } else if (options.format() == Format.TSV) {
      return Sample.of(head, dialect.with('\t'));
    } else if (konect) {
      return Sample.of(head, dialect);
    }
    Sample found = Separators.detect(head, dialect, options);
    // Below a folder that gives the source, a file may have one column, with spaces in its ids.
    if (found.separator() == Fields.SPACES
        && !PartitionColumns.wanted(input.partitionKeys(), options).isEmpty()
        && input.contentName().endsWith(".csv")
        && !found.isNumeric(1)) {
      return Sample.of(head, dialect.with(','));
    }
    return found;
  }

  private static long errors(Sample sample) {
    return sample.rows().stream().filter(row -> row.error() != null).count();
  }

  private static boolean hasLiterals(String text) {
    if (text.indexOf('(') < 0 && text.indexOf('{') < 0) {
      return false;
    }
    List<String> rows =
        text.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).toList();
    return 2 * rows.stream().filter(PythonLiterals::appearIn).count() >= rows.size()
        || rows.stream().anyMatch(SUCCESSOR.asMatchPredicate());
  }
}
