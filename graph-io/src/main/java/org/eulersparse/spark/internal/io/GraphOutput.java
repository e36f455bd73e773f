package org.eulersparse.spark.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.spark.internal.io.Descriptor.Trait;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.write.WriteRequest;
import org.jspecify.annotations.Nullable;

/** A place for a result, which appears there whole or not at all: a file, a folder or a table. */
public final class GraphOutput {
  private static final Pattern TABLE_NAME =
      Pattern.compile("(?i)(?!.*\\.parquet$)[\\w`]+(\\.[\\w`]+){0,2}");

  private final String name;
  private final Descriptor format;
  private final boolean escapeFormulas;
  private final @Nullable OutputPath path;
  private final @Nullable Consumer<WriteRequest> table;
  private final Consumer<String> warn;

  private GraphOutput(
      String name,
      Descriptor format,
      WriteOptions options,
      List<GraphInput> inputs,
      Storage storage,
      Consumer<String> warn) {
    this.name = name;
    this.format = format;
    this.escapeFormulas = options.escapeFormulas();
    this.warn = warn;
    if (format.is(Trait.CATALOG)) {
      this.path = null;
      this.table = storage.connector().tableWriter(name, options.overwrite(), inputs, warn);
    } else {
      this.path =
          new OutputPath(name, format.is(Trait.FOLDER), options.overwrite(), inputs, storage);
      this.table = null;
    }
    format.beforeWork.run();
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
    OutputFormat given = options.format();
    Descriptor format =
        given != null
            ? Formats.of(Format.valueOf(given.name()))
            : Formats.ofOutput(storage.resolve(name).name());
    if (options.escapeFormulas() && !format.is(Trait.DELIMITED)) {
      throw new BadInputException(
          "--escape-formulas applies to .csv and .tsv, and " + name + " is neither.");
    }
    if (given == null
        && format.is(Trait.FOLDER)
        && TABLE_NAME.matcher(name).matches()
        && inputs.stream().anyMatch(input -> input.tableName() != null)) {
      warn.accept(
          name
              + " will be a folder of Parquet files, not a table: --format is about the input. For"
              + " a table, give --output-format table; --output-format parquet confirms the"
              + " folder.");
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
            path,
            Formats.of(Format.TSV),
            WriteOptions.of(overwrite),
            inputs,
            storage,
            warning -> {});
    if (main != null && main.path != null) {
      text.path().refuseOverlap(main.path);
    }
    return text;
  }

  /** Refuses a format that can hold nothing but arcs. */
  public void checkHoldsVertices() {
    if (format.is(Trait.ARCS_ONLY)) {
      throw new BadInputException(
          "A .mtx file holds arcs, not values of vertices. Write "
              + name
              + " as .tsv, .csv or Parquet.");
    }
  }

  /** Refuses a format that has no place for a further column beside the arcs. */
  public void checkHoldsColumn(String column) {
    if (format.is(Trait.ARCS_ONLY)) {
      throw new BadInputException(
          "A .mtx file has no place for the column "
              + column
              + ". Write "
              + name
              + " as .tsv, .csv or Parquet.");
    }
  }

  /** Writes arcs under the names src, dst and {@code valueName}. */
  public List<String> writeArcs(
      Shards<? extends ColumnBatch> rows,
      String valueName,
      boolean undirected,
      @Nullable Supplier<String> report) {
    return write(List.of("src", "dst"), List.of(valueName), rows, undirected, report);
  }

  /**
   * Writes any result under the names of its columns, and returns notes for the user.
   *
   * @param undirected whether each row is an edge
   * @param report for a folder, the report to put inside; it is asked for once the rows are written
   */
  public List<String> write(
      List<String> ids,
      List<String> numbers,
      Shards<? extends ColumnBatch> rows,
      boolean undirected,
      @Nullable Supplier<String> report) {
    if (ids.size() != 2 || numbers.size() != 1) {
      checkHoldsVertices();
    }
    Shards<ColumnBatch> view = rows.<ColumnBatch>map((i, batch) -> batch);
    List<String> notes = new ArrayList<>();
    // The other formats look at all rows before they write the first.
    try (Shards<ColumnBatch> kept = format.is(Trait.DELIMITED) ? null : view.persist()) {
      WriteRequest request =
          new WriteRequest(
              name,
              ids,
              numbers,
              kept == null ? view : kept,
              undirected,
              escapeFormulas,
              report,
              warning -> warn.accept(name + ": " + warning));
      if (table != null) {
        table.accept(request);
      } else {
        path()
            .write(
                draft -> notes.addAll(Objects.requireNonNull(format.writer).apply(request, draft)));
      }
    }
    return notes;
  }

  /** Writes a small text in UTF-8. */
  public void writeText(String text) {
    path().write(draft -> draft.writeText(text));
  }

  private OutputPath path() {
    return Objects.requireNonNull(path);
  }
}
