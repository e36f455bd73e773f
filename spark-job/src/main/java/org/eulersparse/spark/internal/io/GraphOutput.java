package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Storage;
import org.eulersparse.spark.internal.io.parquet.OwnOutput;
import org.eulersparse.spark.internal.io.write.CatalogTable;
import org.eulersparse.spark.internal.io.write.Cells;
import org.eulersparse.spark.internal.io.write.DelimitedWriter;
import org.eulersparse.spark.internal.io.write.MatrixMarketWriter;
import org.eulersparse.spark.internal.io.write.ParquetFolder;
import org.jspecify.annotations.Nullable;

/** A place for a result, which appears there whole or not at all: a file, a folder or a table. */
public final class GraphOutput {
  private static final Pattern TABLE_NAME =
      Pattern.compile("(?i)(?!.*\\.parquet$)[\\w`]+(\\.[\\w`]+){0,2}");

  private final String name;
  private final OutputFormat format;
  private final boolean escapeFormulas;
  private final @Nullable OutputPath path;
  private final @Nullable CatalogTable table;
  private final Consumer<String> warn;

  private GraphOutput(
      String name,
      OutputFormat format,
      WriteOptions options,
      List<GraphInput> inputs,
      Storage storage,
      Consumer<String> warn) {
    this.name = name;
    this.format = format;
    this.escapeFormulas = options.escapeFormulas();
    this.warn = warn;
    if (format == OutputFormat.TABLE) {
      this.path = null;
      this.table = new CatalogTable(storage.spark(), name, options.overwrite(), warn);
      for (GraphInput input : inputs) {
        table.refuseIfRead(input.tableName(), input.places(), storage);
      }
    } else {
      this.path =
          new OutputPath(
              name, format == OutputFormat.PARQUET, options.overwrite(), inputs, storage);
      this.table = null;
    }
  }

  /**
   * Checks, before any work is done, that the output can be written and is apart from the inputs.
   *
   * @param warn takes the doubts about the output, now and while it is written
   */
  public static GraphOutput prepare(
      String name,
      WriteOptions options,
      List<GraphInput> inputs,
      Storage storage,
      Consumer<String> warn) {
    OutputFormat format =
        options.format() != null
            ? options.format()
            : OutputFormat.ofPath(storage.resolve(name).name());
    if (options.escapeFormulas() && format != OutputFormat.CSV && format != OutputFormat.TSV) {
      throw new BadInputException(
          "--escape-formulas applies to .csv and .tsv, and " + name + " is neither.");
    }
    if (options.format() == null
        && format == OutputFormat.PARQUET
        && TABLE_NAME.matcher(name).matches()
        && inputs.stream().anyMatch(input -> input.tableName() != null)) {
      warn.accept(
          name
              + " will be a folder of Parquet files, not a table: --format is about the input."
              + " For a table, give --output-format table; --output-format parquet confirms the folder.");
    }
    return new GraphOutput(name, format, options, inputs, storage, warn);
  }

  /** The same check for a small text file, which must also be apart from the main output. */
  public static GraphOutput prepareText(
      String path,
      boolean overwrite,
      List<GraphInput> inputs,
      @Nullable GraphOutput main,
      Storage storage) {
    GraphOutput text =
        new GraphOutput(
            path, OutputFormat.TSV, WriteOptions.of(overwrite), inputs, storage, warning -> {});
    if (main != null && main.path != null) {
      text.path().refuseOverlap(main.path);
    }
    return text;
  }

  /** Refuses a format that can hold nothing but arcs. */
  public void checkHoldsVertices() {
    if (format == OutputFormat.MTX) {
      throw new BadInputException(
          "A .mtx file holds arcs, not values of vertices. Write "
              + name
              + " as .tsv, .csv or Parquet.");
    }
  }

  /**
   * Writes rows under the names src, dst and {@code valueName}, and returns notes for the user.
   *
   * @param undirected whether each row is an edge
   * @param report for a folder, the report to put inside; it is asked for once the rows are written
   */
  public List<String> writeArcs(
      Shards<Rows> rows, String valueName, boolean undirected, @Nullable Supplier<String> report) {
    Shards<Cells> cells = rows.map((i, batch) -> Cells.of(batch));
    if (format != OutputFormat.MTX) {
      writeCells(List.of("src", "dst", valueName), cells, report);
      return List.of();
    }
    List<String> notes = new ArrayList<>();
    try (Shards<Cells> kept = cells.persist()) {
      path().write(draft -> notes.addAll(MatrixMarketWriter.write(kept, undirected, draft)));
    }
    return notes;
  }

  /** Writes rows under the names id and {@code valueName}. */
  public void writeVertices(
      Shards<VertexValues> values, String valueName, @Nullable Supplier<String> report) {
    writeCells(List.of("id", valueName), values.map((i, batch) -> Cells.of(batch)), report);
  }

  /** Writes any result whose columns are some ids and then a number. */
  public void writeCells(
      List<String> header, Shards<Cells> view, @Nullable Supplier<String> report) {
    checkHoldsVertices();
    if (format == OutputFormat.TSV || format == OutputFormat.CSV) {
      DelimitedWriter writer =
          new DelimitedWriter(
              format == OutputFormat.TSV ? '\t' : ',',
              name.toLowerCase(Locale.ROOT).endsWith(".gz"),
              escapeFormulas);
      path()
          .write(
              draft ->
                  writer
                      .write(header, view, draft)
                      .forEach(warning -> warn.accept(name + ": " + warning)));
      return;
    }
    // These formats look at all rows before they write the first.
    try (Shards<Cells> kept = view.persist()) {
      if (table != null) {
        table.write(header, kept);
        Cells.isolatedWarning(
                kept.collect((i, cells) -> cells.isolated().size()).stream()
                    .mapToLong(n -> n)
                    .sum())
            .ifPresent(warning -> warn.accept(name + ": " + warning));
        return;
      }
      path()
          .write(
              draft -> {
                ParquetFolder.write(header, kept, draft);
                if (report != null) {
                  put(report.get(), draft.child(OwnOutput.REPORT));
                }
              });
    }
  }

  /** Writes a small text in UTF-8. */
  public void writeText(String text) {
    path().write(draft -> put(text, draft));
  }

  private OutputPath path() {
    return Objects.requireNonNull(path);
  }

  private static void put(String text, Location file) throws IOException {
    try (OutputStream out = file.create()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
