package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** The headers that pandas and R give a data frame: over an index, or without real names. */
final class FrameHeaders {
  private FrameHeaders() {}

  /** The heading, if the row at this index is such a header. */
  static Optional<Heading> find(Sample sample, int index, ReadOptions options, Location file) {
    Sample.Row first = sample.rows().get(index);
    Sample body = sample.from(index + 1);
    if (body.share(row -> !row.cell(0).isEmpty()) == 0) {
      return Optional.empty();
    }
    Heading heading = Heading.below(sample, index, true, file);
    if (standsOverRowNames(first, body)) {
      List<String> warnings = new ArrayList<>(heading.warnings());
      if (!body.rows().get(0).quoted() && options.header() == null) {
        warnings.add(
            TextFiles.place(file, first.line())
                + "the header is one name short, so column 1 was taken for R's row names. --header confirms.");
      }
      List<String> names = Stream.concat(Stream.of(""), first.cells().stream()).toList();
      return Optional.of(new Heading(names, heading.lines(), body, warnings));
    }
    boolean overIndex =
        heading.hasIndex()
            && (heading.byDefault() || (!first.hasNumber() && first.filled() >= first.used() - 1));
    boolean counts =
        heading.byDefault()
            && (first.hasNumber()
                ? first.cell(0).equals("0") && differsInKind(first, body)
                : !Heading.recurs(first, body) && !namedAlike(first, body));
    return (overIndex || counts) && first.cells().size() >= body.usedWidth()
        ? Optional.of(heading)
        : Optional.empty();
  }

  /** Adds a warning if a first row such as {@code 0,1,2} might be pandas' header after all. */
  static Heading withDoubt(Heading heading, Location file) {
    Sample all = heading.body();
    Sample.Row first = all.rows().get(0);
    Sample body = all.from(1);
    if (first.line() > 1
        || body.rows().isEmpty()
        || !Sample.counts(first.cells(), "", 0)
        || all.isPath()) {
      return heading;
    }
    boolean stray =
        body.share(row -> row.cell(0).equals("0") && row.cell(1).equals("1")) > 0
            || (all.whole()
                && body.share(row -> row.cell(0).equals("0") || row.cell(1).equals("0")) == 0);
    if (all.separator() != ',' && first.cells().size() < 3 && !stray) {
      return heading;
    }
    List<String> warnings = new ArrayList<>(heading.warnings());
    warnings.add(
        TextFiles.place(file, first.line())
            + first.shown()
            + " was read as an arc, but pandas writes the same above columns without names."
            + " Give --header if it did; --no-header confirms the arc.");
    return new Heading(heading.names(), heading.lines(), all, warnings);
  }

  /** R writes a name before each row, and none above them. Those names are all different. */
  private static boolean standsOverRowNames(Sample.Row header, Sample body) {
    int names = header.cells().size();
    if (names < 2
        || header.hasNumber()
        || body.share(row -> row.cells().size() == names + 1) < 0.75
        || body.usedWidth() != names + 1
        || !body.isDistinct(0)) {
      return false;
    }
    if (header.quoted() && body.share(Sample.Row::quoted) == 1) {
      return true;
    }
    return (ColumnNames.namesBothEnds(header.cells()) || Heading.areDefaultNames(header.cells()))
        && body.rows().size() > 1
        && MatrixLabels.rise(body.column(0))
        && !body.isPath();
  }

  /** Whether the rows have text or decimals in a column where this row has an integer. */
  private static boolean differsInKind(Sample.Row first, Sample body) {
    return IntStream.range(0, first.used())
        .anyMatch(
            column ->
                body.share(row -> WeightSyntax.isInteger(row.cell(column))) == 0
                    && (!body.isNumeric(column)
                        || column < 2
                        || body.share(row -> row.cell(column).endsWith(".0")) > 0));
  }

  /** Whether an id below differs from the first name only in its digits, as V7 does from V1. */
  private static boolean namedAlike(Sample.Row first, Sample body) {
    String prefix = first.cell(0).replaceAll("[0-9]", "");
    return body.share(row -> row.cell(0).replaceAll("[0-9]", "").equals(prefix)) > 0;
  }
}
