package org.eulersparse.spark.internal.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.RowBuffer;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.table.TableReader.Arrival;

/** The rows of a DataFrame. Spark reads them, whichever engine then holds them. */
final class TableSource implements GraphSource {
  private final Dataset<Row> table;
  private final String format;
  private final String name;
  private final Columns columns;
  private final IdTypes types;
  private final boolean rates;
  private final List<TableReader.Input> inputs = new ArrayList<>();
  private long rows = -1;

  /**
   * A source that messages call {@code name}.
   *
   * @param keys the partition keys whose columns hold the URI of each row's file
   */
  TableSource(
      Dataset<Row> table, String format, String name, ReadOptions options, List<String> keys) {
    this.table = table;
    this.format = format;
    this.name = name;
    this.rates = options.readsRates();
    try {
      this.columns = Frames.columns(table.schema(), options);
      List<StructField> fields = Frames.fields(table.schema(), columns);
      this.types = IdTypes.of(fields);
      if (IdTypes.isCollated(types.dst()) && !types.dst().equals(types.common())) {
        throw new BadInputException(
            "the source and target columns have different collations. Give both the same.");
      }
      for (StructField field : fields) {
        inputs.add(
            new TableReader.Input(
                field.name(),
                keys.contains(field.name())
                    ? Arrival.FOLDER
                    : inputs.size() < 2 ? idKind(field) : weightKind(field)));
      }
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
  }

  /** Opens a table or a view of the session's catalog. */
  static TableSource ofCatalog(SparkSession spark, String name, ReadOptions options) {
    Dataset<Row> table;
    try {
      table = spark.table(name);
    } catch (Exception e) {
      throw new BadInputException(
          "The table "
              + name
              + " cannot be read: "
              + Causes.explain(e)
              + Catalogs.hint(spark, name, e),
          e);
    }
    return new TableSource(table, "catalog table", name, options, List.of());
  }

  static String rootMessage(Throwable failure) {
    return Values.firstLine(ExceptionUtils.getRootCause(failure));
  }

  private Arrival idKind(StructField field) {
    DataType type = types.readAs(field.dataType());
    if (type instanceof ArrayType || type instanceof MapType || type instanceof StructType) {
      throw Values.unfit(field.name(), type.simpleString(), false);
    } else if (IdTypes.isCollated(types.common())) {
      return Arrival.TEXT;
    } else if (type instanceof DecimalType) {
      return Arrival.DECIMAL;
    } else if (type.equals(DataTypes.TimestampType)) {
      return Arrival.INSTANT;
    }
    boolean floating = type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType);
    return Frames.isInteger(type) ? Arrival.LONG : floating ? Arrival.DOUBLE : Arrival.TEXT;
  }

  private static Arrival weightKind(StructField field) {
    if (field.dataType() instanceof NumericType) {
      return Arrival.DOUBLE;
    } else if (field.dataType() instanceof StringType) {
      return Arrival.TEXT;
    }
    throw Values.unfit(field.name(), field.dataType().simpleString(), true);
  }

  /** The files behind the table, as far as Spark knows them. */
  List<String> files() {
    return List.of(planning(table::inputFiles));
  }

  @Override
  public String description() {
    return format + "; " + columns.description();
  }

  @Override
  public long estimatedRows() {
    if (rows < 0) {
      rows = reading(() -> planning(table::count));
    }
    return rows;
  }

  @Override
  public Batches<Rows> load(Engine engine, HeapBudget budget, Consumer<String> warn) {
    columns.warnings().forEach(warn);
    return Piece.checked(
        reading(
            () ->
                engine instanceof SparkEngine spark
                    ? spark.adopt(pieces())
                    : fetch(engine, budget)),
        findings -> review(findings, warn));
  }

  private Batches<Piece<TableReader.RowFinding>> fetch(Engine local, HeapBudget budget) {
    budget.spend(estimatedRows(), 0);
    List<Piece<TableReader.RowFinding>> all = new ArrayList<>();
    // As bytes, since a session's serializer may be Kryo, which cannot rebuild a record.
    pieces()
        .map(SerializationUtils::serialize)
        .toLocalIterator()
        .forEachRemaining(
            bytes -> {
              Piece<TableReader.RowFinding> piece = fromBytes(bytes);
              budget.spend(0, RowBuffer.textBytes(piece.rows()));
              all.add(piece);
            });
    return local.load(1, part -> all.iterator());
  }

  /** Not by SerializationUtils, whose class loader need not see the job jar. */
  @SuppressWarnings("unchecked")
  private static Piece<TableReader.RowFinding> fromBytes(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Piece<TableReader.RowFinding>) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private JavaRDD<Piece<TableReader.RowFinding>> pieces() {
    int[] positions = {columns.src(), columns.dst(), columns.weight()};
    List<TableReader.Input> wanted = List.copyOf(inputs);
    IdTypes idTypes = types;
    boolean generator = rates;
    Column[] selected = new Column[wanted.size()];
    Arrays.setAll(selected, i -> arriving(positions[i], wanted.get(i).kind(), i < 2));
    return planning(
            () -> {
              var records = respelled().select(selected).queryExecution().toRdd();
              records.partitions(); // A connector lists its files here, at the latest.
              return records;
            })
        .toJavaRDD()
        .mapPartitionsWithIndex(
            (partition, each) -> new TableReader(partition, each, wanted, idTypes, generator),
            false);
  }

  /** The table with numbered columns, and with one spelling of each id that has a collation. */
  private Dataset<Row> respelled() {
    Dataset<Row> numbered = Frames.numbered(table);
    return Spellings.of(table, columns)
        .map(ids -> ids.respell(ids.respell(numbered, "c" + columns.src()), "c" + columns.dst()))
        .orElse(numbered);
  }

  private Column arriving(int position, Arrival kind, boolean id) {
    Column column = functions.col("c" + position);
    DataType own = table.schema().fields()[position].dataType();
    return (id && !types.readAs(own).equals(own) ? column.cast(types.readAs(own)) : column)
        .cast(
            switch (kind) {
              case LONG -> DataTypes.LongType;
              case DOUBLE -> DataTypes.DoubleType;
              case INSTANT -> DataTypes.TimestampType;
              case TEXT, DECIMAL, FOLDER -> DataTypes.StringType;
            });
  }

  private void review(List<TableReader.RowFinding> findings, Consumer<String> warn) {
    Optional<TableReader.RowFinding> first =
        findings.stream()
            .min(
                Comparator.comparing((TableReader.RowFinding finding) -> !finding.fatal())
                    .thenComparingInt(TableReader.RowFinding::partition));
    if (first.isPresent() && !first.get().fatal()) {
      warn.accept(first.get().message());
    } else if (first.isPresent()) {
      throw new BadInputException(
          (first.get().file().isEmpty() ? name : first.get().file())
              + ", "
              + first.get().message());
    }
  }

  /** Calls a connector's failure in the driver bad input. A failed or cancelled job stays that. */
  private <T> T planning(Supplier<T> step) {
    try {
      return step.get();
    } catch (Exception e) {
      if (e instanceof SparkException || e instanceof InterruptedException) {
        throw e;
      }
      throw new BadInputException(name + " cannot be read: " + Causes.explain(e), e);
    }
  }

  /** Runs a job, and calls a file that Spark cannot decode bad input. */
  private <T> T reading(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        String message = Values.firstLine(cause);
        if (message.startsWith("[FAILED_READ_FILE")
            || message.startsWith("Encountered error while reading file")) {
          throw new BadInputException(name + ": " + message + " " + rootMessage(cause), e);
        }
      }
      throw e;
    }
  }
}
