package org.eulersparse.spark.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eulersparse.internal.report.Words;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How an input is read. What is not given is decided from the input itself. */
final class ReadFlags {
  @Option(
      names = "--undirected",
      order = 50,
      description = "Each row is an edge, which counts as an arc both ways and is written once.")
  private boolean undirected;

  @Option(
      names = "--src-col",
      order = 51,
      paramLabel = "COLUMN",
      description = "The source column, by name or by position from 1.")
  private @Nullable String srcCol;

  @Option(
      names = "--dst-col",
      order = 52,
      paramLabel = "COLUMN",
      description = "The target column.")
  private @Nullable String dstCol;

  @Option(
      names = "--weight-col",
      order = 53,
      paramLabel = "COLUMN",
      description = "The weight column or attribute, or none for weight 1.")
  private @Nullable String weightCol;

  @Option(
      names = "--format",
      order = 54,
      paramLabel = "FORMAT",
      description =
          "text, tsv, csv, edgelist, matrix, adjlist, edgeindex, jsonl, mtx, pajek, dimacs, metis,"
              + " graphml, gexf, gml, parquet, orc, table or webgraph.")
  private @Nullable Format format;

  @Option(
      names = "--header",
      order = 55,
      negatable = true,
      description = "Whether the first row of text names the columns.")
  private @Nullable Boolean header;

  @Option(
      names = "--delimiter",
      order = 56,
      paramLabel = "CHAR",
      description = "One character, or tab, comma, semicolon, pipe or space.")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      order = 57,
      paramLabel = "MARK",
      description = "The decimal mark of weights: point or comma.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      order = 58,
      paramLabel = "NAME",
      description = "The character set of text, such as UTF-8 or windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--skip-lines",
      order = 59,
      paramLabel = "N",
      description = "Lines to pass over at the top of each text file.")
  private @Nullable Integer skipLines;

  @Option(
      names = "--quotes",
      order = 60,
      paramLabel = "STYLE",
      description =
          "doubled or backslash, for a quote inside quotes; none if quotes are plain text.")
  private ReadOptions.@Nullable Quotes quotes;

  @Option(
      names = "--matrix-from",
      order = 61,
      paramLabel = "SIDE",
      description = "rows (default) or columns: the sources of a matrix in delimited text.")
  private ReadOptions.@Nullable Side matrixFrom;

  @Option(
      names = "--isolated",
      order = 62,
      paramLabel = "FATE",
      description = "keep (default) or drop the vertices that a file declares and no arc uses.")
  private ReadOptions.@Nullable Isolated isolated;

  ReadOptions options() {
    return new ReadOptions(
        srcCol,
        dstCol,
        weightCol,
        format,
        header,
        delimiter,
        decimal,
        encoding,
        skipLines,
        quotes,
        matrixFrom,
        isolated);
  }

  /** Whether the user, or the input itself, says that rows are edges. */
  boolean undirected(GraphInput input) {
    return undirected || input.undirected();
  }

  /** The reading options that were given, as words of a command. */
  List<String> words() {
    Map<String, @Nullable Object> given = new LinkedHashMap<>();
    given.put("--src-col", srcCol);
    given.put("--dst-col", dstCol);
    given.put("--weight-col", weightCol);
    given.put("--format", format);
    given.put("--delimiter", delimiter);
    given.put("--decimal", decimal);
    given.put("--encoding", encoding);
    given.put("--skip-lines", skipLines);
    given.put("--quotes", quotes);
    given.put("--matrix-from", matrixFrom);
    given.put("--isolated", isolated);
    List<String> words = new ArrayList<>();
    given.forEach(
        (name, value) -> {
          if (value != null) {
            words.addAll(
                List.of(
                    name, value instanceof Enum<?> choice ? Words.of(choice) : value.toString()));
          }
        });
    if (header != null) {
      words.add(header ? "--header" : "--no-header");
    }
    return words;
  }
}
