package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.eulersparse.internal.api.ListInput.RowKind;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Fields;
import org.jspecify.annotations.Nullable;

/**
 * One way to read the start of a list. The graph decides between them, so that a vertex is never
 * cut in two or taken for a header.
 *
 * @param known those cells of the sample that are vertices
 */
record ListLayout(RowKind shape, Sample sample, Set<String> known) {
  private static final Pattern ID_NAME = Pattern.compile("ids?|(node|vertex)(id)?|stateid");
  private static final Pattern OTHER_NAME = Pattern.compile("state|targets|sources");

  /** A layout for each separator, best first: by the share of rows that name vertices. */
  static List<ListLayout> ranked(
      Head head, String fileName, RowKind shape, UnaryOperator<Set<String>> vertices) {
    List<Sample> samples = samples(head, fileName, shape);
    Set<String> cells = new HashSet<>();
    for (Sample sample : samples) {
      cells.addAll(sample.column(0));
      cells.addAll(sample.column(1));
    }
    Set<String> known = vertices.apply(cells);
    return samples.stream()
        .map(sample -> new ListLayout(settled(shape, sample), sample, known))
        .sorted(
            Comparator.<ListLayout>comparingDouble(one -> one.sample.share(one::namesVertices))
                .thenComparingDouble(one -> one.sample.share(one::hasShape))
                .reversed())
        .toList();
  }

  /** A list whose numbers are optional has them if most of its rows do. */
  private static RowKind settled(RowKind shape, Sample sample) {
    if (shape != RowKind.WEIGHTS) {
      return shape;
    }
    return sample.share(row -> row.used() > 1) < 0.5 ? RowKind.IDS : RowKind.VALUES;
  }

  /** In order of preference. Between tabs, a line that has none is one id. */
  private static List<Sample> samples(Head head, String fileName, RowKind shape) {
    Dialect tabs = new Dialect('\t', ReadOptions.Quotes.DOUBLED, false);
    Sample tabbed = Sample.withMarkedRows(head, tabs);
    if (tabbed.usedWidth() > 1) {
      return List.of(tabbed);
    }
    List<Sample> samples = new ArrayList<>();
    for (char separator : Separators.CANDIDATES) {
      boolean named = separator == ',' && fileName.endsWith(".csv");
      samples.add(named ? 0 : samples.size(), Sample.withMarkedRows(head, tabs.with(separator)));
    }
    // A mistyped "Hyde Park" must not become the vertex "Hyde" in the group "Prak".
    Sample spaced = Sample.withMarkedRows(head, tabs.with(Fields.SPACES));
    boolean integers = spaced.from(spaced.rows().size() > 1 ? 1 : 0).isInteger(0);
    if (!shape.isSet() || (shape == RowKind.GROUPS && integers)) {
      samples.add(spaced);
    }
    return samples;
  }

  private boolean namesVertices(Sample.Row row) {
    return known.contains(row.cell(0)) && (shape != RowKind.PAIRS || known.contains(row.cell(1)));
  }

  private boolean hasShape(Sample.Row row) {
    return row.error() == null
        && switch (shape) {
          case ONE_ID, IDS, DISTINCT_IDS -> row.used() == 1;
          case GROUPS, WEIGHTS -> row.used() <= 2;
          case PAIRS, VALUES -> row.used() == 2;
        };
  }

  /** Whether the first row has the names of a header, be they vertices or not. */
  boolean startsWithNames() {
    if (sample.rows().isEmpty()) {
      return false;
    }
    Sample.Row first = sample.rows().get(0);
    if (ColumnNames.isRowIndex(first.cell(0))) {
      // With any other number after it, the empty cell is an id that is missing.
      return !WeightSyntax.isNumber(first.cell(1)) || first.cell(1).equals("0");
    }
    return shape == RowKind.VALUES
        ? !WeightSyntax.isNumber(first.cell(1))
            && !NumberGrid.isMissing(first.cell(1))
            && !isIdName(first.cell(1))
        : isIdName(first.cell(0));
  }

  private boolean hasHeader() {
    return startsWithNames() && !known.contains(sample.rows().get(0).cell(0));
  }

  private Sample body() {
    return sample.from(hasHeader() ? 1 : 0);
  }

  /**
   * The grammar of the whole file.
   *
   * @param decimal the decimal mark that was given, which counts where the numbers prove none
   */
  ListGrammar grammar(@Nullable String decimal) {
    Sample body = body();
    boolean alone =
        shape == RowKind.IDS
            || shape == RowKind.DISTINCT_IDS
            || (shape == RowKind.GROUPS && body.share(row -> row.used() > 1) < 0.5);
    WeightSyntax syntax = WeightSyntax.choose(null, body.column(1), sample.separator() == ';');
    return new ListGrammar(
        shape,
        sample.dialect(),
        alone ? 1 : 2,
        hasHeader() ? sample.rows().get(0).line() : 0,
        syntax.grouped() || decimal == null
            ? syntax
            : WeightSyntax.choose(decimal, List.of(), false),
        Set.of());
  }

  /** The first row that is sound in another reading too, and names another vertex there. */
  Optional<Sample.Row> disputedBy(ListLayout other) {
    Set<List<Object>> own = new HashSet<>();
    sample.rows().forEach(row -> own.add(List.of(row.line(), row.cell(0))));
    return other.sample.rows().stream()
        .filter(row -> other.hasShape(row) && other.namesVertices(row))
        .filter(row -> shape != RowKind.VALUES || WeightSyntax.isNumber(row.cell(1)))
        .filter(row -> !own.contains(List.<Object>of(row.line(), row.cell(0))))
        .findFirst();
  }

  /** Whether the header of a list of pairs names the target before the source. */
  boolean hasEndsExchanged() {
    return shape == RowKind.PAIRS
        && hasHeader()
        && ColumnNames.TARGET.matches(sample.rows().get(0).cell(0))
        && ColumnNames.SOURCE.matches(sample.rows().get(0).cell(1));
  }

  /** Whether the header speaks for ids in the second column, after an index or the groups. */
  boolean mayBeginWithOtherColumn() {
    if (!hasHeader()) {
      return false;
    }
    Sample.Row header = sample.rows().get(0);
    if (!ColumnNames.isRowIndex(header.cell(0))) {
      return shape == RowKind.GROUPS
          && !ID_NAME.matcher(ColumnNames.plain(header.cell(0))).matches()
          && ID_NAME.matcher(ColumnNames.plain(header.cell(1))).matches();
    }
    Sample body = body();
    return shape == RowKind.VALUES
        ? isIdName(header.cell(1))
        : body.share(row -> known.contains(row.cell(1))) == 1
            && (body.isNumbered() || isIdName(header.cell(1)));
  }

  private static boolean isIdName(String cell) {
    String plain = ColumnNames.plain(cell);
    return ID_NAME.matcher(plain).matches()
        || OTHER_NAME.matcher(plain).matches()
        || ColumnNames.SOURCE.matches(cell)
        || ColumnNames.TARGET.matches(cell);
  }
}
