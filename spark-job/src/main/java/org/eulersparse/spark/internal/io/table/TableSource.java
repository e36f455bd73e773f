package org.eulersparse.spark.internal.io.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.RowBuffer;
import org.eulersparse.spark.internal.io.source.Source;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.table.TableReader.Kind;

/** The rows of a DataFrame. Spark reads them, whichever engine then holds them. */
public final class TableSource implements Source {
  private final Dataset<Row> table;
  private final String format;
  private final String name;
  private final Columns columns;
  private final List<TableReader.Input> inputs = new ArrayList<>();
  private long rows = -1;

  /** A source that messages call {@code name}. */
  public TableSource(Dataset<Row> table, String format, String name, ReadOptions options) {
    this(table, format, name, options, List.of());
  }

  /** The same, where the columns of some partition keys hold the URI of each row's file. */
  TableSource(
      Dataset<Row> table, String format, String name, ReadOptions options, List<String> keys) {
    this.table = table;
    this.format = format;
    this.name = name;
    try {
      this.columns = Frames.columns(table.schema(), options);
      for (StructField field : Frames.fields(table.schema(), columns)) {
        inputs.add(
            new TableReader.Input(
                field.name(),
                keys.contains(field.name())
                    ? Kind.FOLDER
                    : inputs.size() < 2 ? idKind(field) : weightKind(field)));
      }
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
  }

  /** Opens a table or a view of the session's catalog. */
  public static TableSource ofCatalog(SparkSession spark, String name, ReadOptions options) {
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
    return new TableSource(table, "catalog table", name, options);
  }

  static Dataset<Row> opened(String problem, Supplier<Dataset<Row>> open) {
    try {
      return open.get();
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      throw new BadInputException(problem + ": " + rootMessage(e), e);
    }
  }

  private static String rootMessage(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? rootMessage(cause)
        : String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  private static Kind idKind(StructField field) {
    DataType type = field.dataType();
    if (type instanceof ArrayType || type instanceof MapType || type instanceof StructType) {
      throw Values.unfit(field.name(), type.simpleString(), false);
    }
    boolean floating = type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType);
    return Frames.isInteger(type) ? Kind.LONG : floating ? Kind.DOUBLE : Kind.TEXT;
  }

  private static Kind weightKind(StructField field) {
    if (field.dataType() instanceof NumericType) {
      return Kind.DOUBLE;
    } else if (field.dataType().equals(DataTypes.StringType)) {
      return Kind.TEXT;
    }
    throw Values.unfit(field.name(), field.dataType().simpleString(), true);
  }

  /** The files behind the table, as far as Spark knows them. */
  public List<String> files() {
    return List.of(planning(table::inputFiles));
  }

  @Override
  public String description() {
    return format + "; " + columns.description();
  }

  @Override
  public boolean undirected() {
    return false;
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
        this::review);
  }

  private Batches<Piece<TableReader.Failure>> fetch(Engine local, HeapBudget budget) {
    budget.spend(estimatedRows(), 0);
    List<Piece<TableReader.Failure>> all = new ArrayList<>();
    // As bytes, since a session's serializer may be Kryo, which cannot rebuild a record.
    pieces()
        .map(TableSource::toBytes)
        .toLocalIterator()
        .forEachRemaining(
            bytes -> {
              Piece<TableReader.Failure> piece = fromBytes(bytes);
              budget.spend(0, RowBuffer.textBytes(piece.rows()));
              all.add(piece);
            });
    return local.load(1, part -> all.iterator());
  }

  private static byte[] toBytes(Piece<TableReader.Failure> piece) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(piece);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("unchecked")
  private static Piece<TableReader.Failure> fromBytes(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Piece<TableReader.Failure>) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private JavaRDD<Piece<TableReader.Failure>> pieces() {
    // Names by position, since the user's may repeat or hold dots and backticks.
    String[] names =
        IntStream.range(0, table.columns().length).mapToObj(i -> "c" + i).toArray(String[]::new);
    int[] positions = {columns.src(), columns.dst(), columns.weight()};
    List<TableReader.Input> wanted = List.copyOf(inputs);
    Column[] selected = new Column[wanted.size()];
    Arrays.setAll(
        selected,
        i ->
            functions
                .col(names[positions[i]])
                .cast(
                    switch (wanted.get(i).kind()) {
                      case LONG -> DataTypes.LongType;
                      case DOUBLE -> DataTypes.DoubleType;
                      case TEXT, FOLDER -> DataTypes.StringType;
                    }));
    return planning(
            () -> {
              var records = table.toDF(names).select(selected).queryExecution().toRdd();
              records.partitions(); // A connector lists its files here, at the latest.
              return records;
            })
        .toJavaRDD()
        .mapPartitionsWithIndex(
            (partition, each) -> new TableReader(partition, each, wanted), false);
  }

  private void review(List<TableReader.Failure> failures) {
    Optional<TableReader.Failure> first =
        failures.stream().min(Comparator.comparingInt(TableReader.Failure::partition));
    if (first.isPresent()) {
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
        String message = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        if (message.startsWith("[FAILED_READ_FILE")
            || message.startsWith("Encountered error while reading file")) {
          throw new BadInputException(name + ": " + message + " " + rootMessage(cause), e);
        }
      }
      throw e;
    }
  }
}
