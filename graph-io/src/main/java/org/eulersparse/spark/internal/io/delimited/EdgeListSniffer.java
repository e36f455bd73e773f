package org.eulersparse.spark.internal.io.delimited;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightKey;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Chooses the header, the columns and the widths of delimited text that has a row for each arc. */
final class EdgeListSniffer {
  private static final int KONECT_WIDTH = 4;

  /** From this share of rows of another width on, the widths are taken to vary by design. */
  private static final double RAGGED = 0.1;

  private final TextFiles input;
  private final ReadOptions given;
  private final Banner banner;
  private final Heading heading;
  private final Sample body;
  private final List<String> warnings = new ArrayList<>();

  /** Whether columns are chosen by position: there is no header, or one such as V1,V2. */
  private final boolean positional;

  private final int width;

  EdgeListSniffer(Sample sample, Banner banner, TextFiles input, ReadOptions given) {
    this.input = input;
    this.given = given;
    this.banner = banner;
    this.heading = Heading.find(sample, fileOptions(sample, input, given), input.first());
    this.body = heading.body();
    this.positional =
        heading.names().isEmpty() || (heading.byDefault() && given.columnNames().isEmpty());
    this.width = width();
  }

  /** The options without column names that are keys of partition folders or of dicts. */
  private static ReadOptions fileOptions(Sample sample, TextFiles input, ReadOptions options) {
    UnaryOperator<@Nullable String> inFile =
        name ->
            name != null && input.partitionKeys().stream().anyMatch(name::equalsIgnoreCase)
                ? null
                : name;
    String weight = options.weightCol();
    boolean keyOfDict =
        weight != null
            && Dicts.fill(sample, sample.usedWidth() - 1)
            && !sample.rows().get(0).cells().contains(weight);
    return options.withColumns(
        inFile.apply(options.srcCol()),
        inFile.apply(options.dstCol()),
        keyOfDict ? null : inFile.apply(weight));
  }

  private int width() {
    if (!heading.names().isEmpty()) {
      return heading.names().size();
    } else if (body.rows().isEmpty()) {
      return given.choosesColumns() ? Short.MAX_VALUE : 2;
    } else if (banner.konect()) {
      return Math.max(KONECT_WIDTH, body.widest());
    }
    return Math.max(input.partitionKeys().isEmpty() ? 2 : 1, body.usedWidth());
  }

  Grammar grammar() {
    warnings.addAll(heading.warnings());
    boolean unnamed = positional && !banner.konect();
    boolean mayBeIndexed = false;
    if (unnamed
        && !given.choosesEnds()
        && given.format() != Format.EDGELIST
        && PartitionColumns.wanted(input.partitionKeys(), given).isEmpty()) {
      if (heading.names().isEmpty()) {
        warnings.addAll(LayoutDoubts.doubtsAboutEdgeList(body, input.first()));
        mayBeIndexed = LayoutDoubts.mayBeIndexed(body);
      } else if (heading.hasIndex()) {
        LayoutDoubts.doubtAboutLabelledSquare(body, input.first()).ifPresent(warnings::add);
      }
    }
    List<String> keys =
        positional
            ? input.partitionKeys()
            : PartitionColumns.beside(heading.names(), input.partitionKeys(), given);
    int dicts =
        IntStream.range(2, Math.min(width, body.widest()))
            .filter(c -> Dicts.fill(body, c))
            .findFirst()
            .orElse(Columns.NONE);
    boolean byKey =
        dicts != Columns.NONE
            && ReadOptions.isName(given.weightCol())
            && !heading.names().contains(given.weightCol());
    Columns columns;
    WeightKey key;
    try {
      columns =
          columns(
              keys,
              byKey
                  ? given.withColumns(given.srcCol(), given.dstCol(), Integer.toString(dicts + 1))
                  : given);
      key =
          dicts != Columns.NONE && columns.weight() == dicts
              ? Dicts.weightKey(
                  body.column(dicts), byKey ? given : given.withColumns(null, null, null))
              : null;
    } catch (BadInputException e) {
      throw new BadInputException(input.first() + ": " + e.getMessage() + matrixHint(), e);
    }
    warnings.addAll(columns.warnings());
    warnings.addAll(key == null ? List.of() : key.warnings());
    warnAboutOtherColumns(columns, dicts);
    warnAboutWeights(columns);
    boolean integerIds =
        Stream.of(columns.src(), columns.dst()).allMatch(c -> c >= width || body.isInteger(c));
    EdgeListGrammar.Weights weights =
        new EdgeListGrammar.Weights(
            WeightSyntax.choose(
                given.decimal(), body.column(columns.weight()), body.separator() == ';'),
            key,
            banner.konect() && columns.weight() == 2,
            columns.weighted() && given.weightCol() == null && positional && key == null);
    return new EdgeListGrammar(
        body.dialect(),
        new EdgeListGrammar.RowShape(
            width,
            isRagged(columns, integerIds),
            heading.names(),
            keys,
            body.isNumeric(0),
            integerIds,
            mayBeIndexed),
        given.linesToSkip(),
        heading.lines(),
        columns,
        weights,
        given.header() == null && heading.names().isEmpty()
            ? CountLine.of(body, input.first())
            : null,
        banner.undirected(),
        given.quotes() == null,
        warnings);
  }

  private Columns columns(List<String> keys, ReadOptions options) {
    if (!positional) {
      List<String> names = Stream.concat(heading.names().stream(), keys.stream()).toList();
      // A first column without a name is an index only if it holds numbers.
      boolean ordered =
          !ColumnNames.isRowIndex(names.get(0)) || body.isNumeric(0) || body.rows().isEmpty();
      return Columns.named(names, body::isNumeric, ordered, options);
    }
    List<String> names =
        Stream.concat(Collections.nCopies(width, "").stream(), keys.stream()).toList();
    if (heading.hasIndex() && !options.choosesEnds()) {
      String weight = options.weightCol() == null ? width > 3 ? "4" : "none" : options.weightCol();
      return Columns.positional(names, width, options.withColumns("2", "3", weight));
    }
    return Columns.positional(
        names,
        width,
        keys.isEmpty() ? options : FolderColumns.assign(body, input, options, warnings::add));
  }

  private String matrixHint() {
    return !positional
            && !given.choosesColumns()
            && width > 2
            && new NumberGrid(body, 1, width).holdsValues()
            && !ColumnNames.namesBothEnds(heading.names())
        ? " If instead each row and each column is a vertex, give --format matrix."
        : "";
  }

  /**
   * Whether rows may go on past the others. In most files that is an unquoted separator in an id.
   */
  private boolean isRagged(Columns columns, boolean integerIds) {
    if (given.srcCol() != null && given.dstCol() != null && (positional || isLastUnused(columns))) {
      return true;
    }
    boolean safeIds = integerIds || body.separator() == '\t';
    boolean extrasAreText =
        body.rows().stream()
            .filter(row -> row.used() != width)
            .anyMatch(
                row -> row.cells().stream().skip(2).anyMatch(cell -> !NumberGrid.isValue(cell)));
    return safeIds
        && body.share(row -> row.used() != width) >= RAGGED
        && (positional ? extrasAreText : isLastUnused(columns));
  }

  private boolean isLastUnused(Columns columns) {
    return !columns.used().contains(width - 1);
  }

  private void warnAboutWeights(Columns columns) {
    if (given.choosesColumns()) {
      return;
    }
    if (given.readsRates()
        && given.format() != Format.EDGELIST
        && !columns.weighted()
        && body.rows().size() == width
        && new NumberGrid(body, 0, width).holdsValues()) {
      warnings.add(
          input.first()
              + " was read as arcs of rate 1, which --format edgelist confirms."
              + " If it is a matrix of rates, give --format matrix.");
    }
    if (positional && columns.weighted()) {
      body.column(columns.weight()).stream()
          .filter(WeightSyntax::isFraction)
          .findFirst()
          .ifPresent(
              cell ->
                  warnings.add(
                      input.first()
                          + ": "
                          + Values.show(cell)
                          + ", in a column without a name, was read as a fraction and a weight."
                          + " If it is a date, give --weight-col none; --weight-col "
                          + (columns.weight() + 1)
                          + " confirms."));
    }
  }

  private void warnAboutOtherColumns(Columns columns, int dicts) {
    List<Integer> ignored =
        IntStream.range(heading.hasIndex() ? 1 : 0, Math.min(width, body.widest()))
            .filter(column -> !columns.used().contains(column))
            .boxed()
            .toList();
    if (positional
        && !banner.konect()
        && !ignored.isEmpty()
        && given.weightCol() == null
        && columns.weighted()) {
      warnings.add(
          input.first()
              + ": "
              + (ignored.size() == 1
                  ? "column " + (ignored.get(0) + 1) + " has no name and was"
                  : ignored.size()
                      + " columns from column "
                      + (ignored.get(0) + 1)
                      + " on have no names and were")
              + " ignored. --src-col, --dst-col and --weight-col choose others; --weight-col "
              + (columns.weight() + 1)
              + " confirms.");
    }
    if (!positional && !columns.weighted() && given.weightCol() == null && dicts != Columns.NONE) {
      warnings.add(
          "Every row counts as 1. To weigh rows by an entry of the dicts in "
              + Values.show(heading.names().get(dicts))
              + ", give its key with --weight-col; --weight-col none confirms.");
    }
    for (int column = 0; column < heading.names().size(); column++) {
      if (heading.names().get(column).equalsIgnoreCase("type")
          && body.column(column).stream().anyMatch("undirected"::equalsIgnoreCase)) {
        warnings.add(
            "The column \"Type\" calls rows undirected. They count both ways only with --undirected.");
      }
    }
  }
}
