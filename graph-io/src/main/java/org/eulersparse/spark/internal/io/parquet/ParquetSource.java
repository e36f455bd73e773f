package org.eulersparse.spark.internal.io.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.Type;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.parquet.RowGroupReader.ByteRange;
import org.eulersparse.spark.internal.io.parquet.RowGroupReader.ReadReport;
import org.eulersparse.spark.internal.io.parquet.RowGroupReader.Wanted;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.source.PieceReader;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/**
 * Parquet files. The first decides the columns, which the others must have under the same names.
 */
public final class ParquetSource implements GraphSource {
  /** What opening a file costs, in bytes read. */
  private static final long OPENING_BYTES = 64 << 10;

  private final Listing listing;
  private final List<Location.Status> files;
  private final List<Location.Status> isolated;
  private final Columns columns;
  private final Wanted wanted;
  private final List<String> warnings = new ArrayList<>();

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
        new Wanted(
            columns.used().stream().map(names::get).toList(),
            keys,
            !columns.weighted() && options.weightCol() == null,
            options.readsRates(),
            ParquetColumn.Spelling.of(
                Stream.of(columns.src(), columns.dst())
                    .filter(column -> column < own.size())
                    .map(fields::get)
                    .toList()));
  }

  @Override
  public String description() {
    return (files.size() > 1 ? files.size() + " files of " : "")
        + "Parquet; "
        + columns.description();
  }

  /** The rows if all files are as dense as the largest. */
  @Override
  public long estimatedRows() {
    Location.Status largest =
        Collections.max(files, Comparator.comparingLong(Location.Status::bytes));
    try (ParquetFileReader reader = new ParquetFile(largest).open(0, Long.MAX_VALUE)) {
      return Math.round((double) reader.getRecordCount() * bytes() / largest.bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private long bytes() {
    return files.stream().mapToLong(Location.Status::bytes).sum();
  }

  @Override
  public Batches<Rows> load(Engine engine, HeapBudget budget, Consumer<String> warn) {
    warnings.forEach(warn);
    List<List<ByteRange>> tasks = tasks();
    Wanted names = wanted;
    return Piece.checked(
        engine.load(tasks.size(), i -> new RowGroupReader(i, tasks.get(i), names, budget)),
        outcomes -> review(outcomes, warn));
  }

  /** Cuts large files into ranges, and gathers small ones. */
  private List<List<ByteRange>> tasks() {
    long taskBytes = PieceReader.taskBytes(bytes());
    List<List<ByteRange>> tasks = new ArrayList<>();
    long filled = taskBytes;
    for (Location.Status file : Stream.concat(files.stream(), isolated.stream()).toList()) {
      for (long start = 0; start == 0 || start < file.bytes(); start += taskBytes) {
        if (filled >= taskBytes) {
          tasks.add(new ArrayList<>());
          filled = 0;
        }
        tasks
            .get(tasks.size() - 1)
            .add(new ByteRange(file, start, start + taskBytes, isolated.contains(file)));
        filled += OPENING_BYTES + Math.min(taskBytes, file.bytes() - start);
      }
    }
    return tasks;
  }

  private void review(List<ReadReport> outcomes, Consumer<String> warn) {
    List<OwnOutput.PartFile> parts = new ArrayList<>();
    for (ReadReport outcome :
        outcomes.stream().sorted(Comparator.comparingInt(ReadReport::task)).toList()) {
      if (outcome.error() != null) {
        throw new BadInputException(outcome.error());
      }
      parts.addAll(outcome.parts());
    }
    Uncheck.run(() -> OwnOutput.check(parts, listing, warn));
    if (parts.stream().allMatch(part -> part.rows() == 0)) {
      warn.accept(files.get(0).location() + " holds no rows.");
    }
  }
}
