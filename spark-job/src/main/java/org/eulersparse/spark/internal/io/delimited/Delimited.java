package org.eulersparse.spark.internal.io.delimited;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** Decides the grammar of delimited text from the start of its first file. */
public final class Delimited {
  private static final Pattern KONECT = Pattern.compile("%[ \t]*(sym|asym|bip)\\b");
  private static final Pattern SNAP_UNDIRECTED = Pattern.compile("(?i)#[ \t]*undirected graph\\b");

  private Delimited() {}

  /** The grammar of the files. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    int skip = Objects.requireNonNullElse(options.skipLines(), 0);
    byte[] head = input.scanFirst(lines -> Sample.head(lines, skip));
    String start = new String(head, 0, Math.min(head.length, 100), StandardCharsets.ISO_8859_1);
    Matcher konect = KONECT.matcher(start);
    String kind = konect.lookingAt() ? konect.group(1) : "";
    if (kind.equals("bip")) {
      throw new BadInputException(
          TextFiles.place(input.first(), 1)
              + "this KONECT graph is bipartite: each column"
              + " numbers its own vertices, so 1 on the left is not 1 on the right. Give the two sides distinct ids;"
              + " if they have them, pass over this line with --skip-lines 1.");
    }
    Heading heading = Heading.find(sample(head, options, !kind.isEmpty()), options, input.first());
    Sample body = heading.body();
    Columns columns = columns(heading, options, input.first());
    List<String> warnings = new ArrayList<>(heading.warnings());
    warnings.addAll(columns.warnings());
    for (int column = 0; column < heading.names().size(); column++) {
      if (heading.names().get(column).equalsIgnoreCase("type")
          && body.column(column).stream().anyMatch("undirected"::equalsIgnoreCase)) {
        warnings.add(
            "The column \"Type\" calls rows undirected. They count both ways only with --undirected.");
      }
    }
    return new DelimitedGrammar(
        new DelimitedGrammar.Shape(
            body.separator(),
            width(heading, options),
            heading.names(),
            body.isNumeric(0),
            integers(body, columns.src()) && integers(body, columns.dst())),
        skip,
        heading.lines(),
        columns,
        WeightSyntax.choose(
            options.decimal(), body.column(columns.weight()), body.separator() == ';'),
        columns.weighted() && options.weightCol() == null && heading.names().isEmpty(),
        options.header() == null && heading.names().isEmpty()
            ? CountLine.of(body, input.first())
            : null,
        kind.equals("sym") || SNAP_UNDIRECTED.matcher(start).lookingAt(),
        warnings);
  }

  private static Sample sample(byte[] head, ReadOptions options, boolean konect) {
    if (options.delimiter() != null) {
      return Sample.of(head, Separators.given(options.delimiter()));
    } else if (options.format() == Format.TSV) {
      return Sample.of(head, '\t');
    }
    return konect ? Sample.of(head, Fields.SPACES) : Separators.detect(head, options);
  }

  /** Without a header, a separator at the end of every row adds no column. */
  private static int width(Heading heading, ReadOptions options) {
    if (!heading.names().isEmpty()) {
      return heading.names().size();
    }
    Sample body = heading.body();
    if (body.rows().isEmpty()) {
      return options.srcCol() == null && options.dstCol() == null && options.weightCol() == null
          ? 2
          : Short.MAX_VALUE;
    }
    int width = body.width();
    while (width > 2 && body.column(width - 1).stream().allMatch(String::isEmpty)) {
      width--;
    }
    return Math.max(2, width);
  }

  private static Columns columns(Heading heading, ReadOptions options, Location file) {
    try {
      return heading.names().isEmpty()
          ? Columns.unnamed(width(heading, options), options)
          : Columns.named(heading.names(), heading.body()::isNumeric, true, options);
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static boolean integers(Sample body, int column) {
    return body.share(row -> WeightSyntax.isInteger(row.cell(column))) > 0.75;
  }
}
