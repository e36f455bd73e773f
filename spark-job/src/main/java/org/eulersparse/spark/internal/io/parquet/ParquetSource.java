package org.eulersparse.spark.internal.io.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.Type;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Source;

/**
 * Parquet files. The first decides the columns, which the others must have under the same names.
 */
public final class ParquetSource implements Source {
  private static final long LEAST_TASK_BYTES = 4 << 20;
  private static final long MOST_TASK_BYTES = 64 << 20;
  private static final long WANTED_TASKS = 16;

  /** What opening a file costs, in bytes read. */
  private static final long OPENING_BYTES = 64 << 10;

  private final Listing listing;
  private final List<Location.Entry> files;
  private final List<Location.Entry> isolated;
  private final Columns columns;
  private final RangeReader.Wanted wanted;
  private final List<String> warnings = new ArrayList<>();
  private long rows = -1;

  /** Reads the schema of the first file. */
  public ParquetSource(Listing listing, ReadOptions options) throws IOException {
    this.listing = listing;
    this.files = listing.nonEmpty(warnings::add);
    this.isolated = OwnOutput.isolatedFiles(listing);
    ParquetFile first = new ParquetFile(files.get(0));
    List<Type> fields;
    try (ParquetFileReader reader = first.open(0, Long.MAX_VALUE)) {
      fields = reader.getFileMetaData().getSchema().getFields();
    }
    List<String> own = fields.stream().map(Type::getName).toList();
    List<String> keys = PartitionColumns.beside(own, listing.partitionKeys(), options);
    List<String> names = Stream.concat(own.stream(), keys.stream()).toList();
    try {
      this.columns =
          Columns.named(
              names, c -> c < own.size() && ParquetColumn.isNumeric(fields.get(c)), true, options);
      columns.used().stream()
          .filter(column -> column < own.size())
          .forEach(column -> ParquetColumn.check(fields.get(column), column == columns.weight()));
    } catch (BadInputException e) {
      throw new BadInputException(first + ": " + e.getMessage(), e);
    }
    warnings.addAll(columns.warnings());
    this.wanted =
        new RangeReader.Wanted(
            columns.used().stream().map(names::get).toList(),
            keys,
            !columns.weighted() && options.weightCol() == null);
  }

  @Override
  public String description() {
    return (files.size() > 1 ? files.size() + " files of " : "")
        + "Parquet; "
        + columns.description();
  }

  @Override
  public boolean undirected() {
    return false;
  }

  /** The rows if all files are as dense as the largest. */
  @Override
  public long estimatedRows() {
    if (rows < 0) {
      Location.Entry largest =
          Collections.max(files, Comparator.comparingLong(Location.Entry::bytes));
      try (ParquetFileReader reader = new ParquetFile(largest).open(0, Long.MAX_VALUE)) {
        rows = Math.round((double) reader.getRecordCount() * bytes() / largest.bytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return rows;
  }

  private long bytes() {
    return files.stream().mapToLong(Location.Entry::bytes).sum();
  }

  @Override
  public Batches<Rows> load(Engine engine, HeapBudget budget, Consumer<String> warn) {
    warnings.forEach(warn);
    List<List<RangeReader.Range>> tasks = tasks();
    RangeReader.Wanted names = wanted;
    return Piece.checked(
        engine.load(tasks.size(), i -> new RangeReader(i, tasks.get(i), names, budget)),
        outcomes -> review(outcomes, warn));
  }

  /** Cuts large files into ranges, and gathers small ones. */
  private List<List<RangeReader.Range>> tasks() {
    long taskBytes = Math.max(LEAST_TASK_BYTES, Math.min(MOST_TASK_BYTES, bytes() / WANTED_TASKS));
    List<List<RangeReader.Range>> tasks = new ArrayList<>();
    long filled = taskBytes;
    for (Location.Entry file : Stream.concat(files.stream(), isolated.stream()).toList()) {
      for (long start = 0; start == 0 || start < file.bytes(); start += taskBytes) {
        if (filled >= taskBytes) {
          tasks.add(new ArrayList<>());
          filled = 0;
        }
        tasks
            .get(tasks.size() - 1)
            .add(new RangeReader.Range(file, start, start + taskBytes, isolated.contains(file)));
        filled += OPENING_BYTES + Math.min(taskBytes, file.bytes() - start);
      }
    }
    return tasks;
  }

  private void review(List<RangeReader.Outcome> outcomes, Consumer<String> warn) {
    List<OwnOutput.Part> parts = new ArrayList<>();
    for (RangeReader.Outcome outcome :
        outcomes.stream().sorted(Comparator.comparingInt(RangeReader.Outcome::task)).toList()) {
      if (outcome.error() != null) {
        throw new BadInputException(outcome.error());
      }
      parts.addAll(outcome.parts());
    }
    try {
      OwnOutput.check(parts, listing, warn);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (parts.stream().allMatch(part -> part.rows() == 0)) {
      warn.accept(files.get(0).location() + " holds no rows.");
    }
  }
}
