package org.eulersparse.spark.internal.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.CreateTableWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.StagingTableCatalog;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.V1Table;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.io.Storage;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.write.WriteRequest;
import org.jspecify.annotations.Nullable;

/**
 * Writes a result as a table of the session's catalog. A new table has the default format, and one
 * that is replaced keeps its provider and its location.
 */
final class CatalogTable {
  private final Storage storage;
  private final SparkSession spark;
  private final String name;
  private final TableName resolved;
  private final boolean overwrite;
  private final Consumer<String> warn;

  /** Checks, before any work is done, that the table can be made or safely replaced. */
  CatalogTable(SparkSession spark, String name, boolean overwrite, Consumer<String> warn) {
    this.storage = SparkConnector.storage(spark);
    this.spark = spark;
    this.name = name;
    this.overwrite = overwrite;
    this.warn = warn;
    this.resolved = asked(() -> TableName.resolve(spark, name));
    if (!resolved.namespace().isEmpty()
        && !asked(() -> spark.catalog().databaseExists(resolved.database()))) {
      throw new BadInputException(
          "The table %s cannot be made: there is no database %s."
              .formatted(name, String.join(".", resolved.namespace())));
    }
    if (checkFree()) {
      var existing = asked(() -> spark.catalog().getTable(name));
      if (existing.isTemporary() || "VIEW".equals(existing.tableType())) {
        throw new BadInputException(
            "The output " + name + " is a view. --overwrite replaces only a table.");
      }
      checkReplaceable();
    }
    if (resolved.inSessionCatalog()
        && spark.conf().get(Catalogs.IMPLEMENTATION, "in-memory").equals("in-memory")) {
      warn.accept(
          "The session's catalog is in memory, so the table "
              + name
              + " lasts only as long as the session; its files stay in "
              + spark.conf().get("spark.sql.warehouse.dir", "the warehouse")
              + ". A metastore (spark.sql.catalogImplementation=hive) keeps it.");
    }
  }

  private void checkReplaceable() {
    try {
      TableSwap swap = swap(resolved.load());
      if (swap != null) {
        swap.rehearse();
      }
    } catch (Exception e) {
      throw new BadInputException(
          "The table %s cannot be replaced safely: %s. Choose another table, or drop it yourself."
              .formatted(name, Causes.explain(e).replaceFirst("\\.$", "")),
          e);
    }
  }

  /**
   * The way to replace a table, or null if its catalog does that in one step. A catalog that
   * extends the session's, as Delta's does, can do so only for the tables of its own format.
   */
  private @Nullable TableSwap swap(Table old) throws IOException {
    return resolved.catalog() instanceof StagingTableCatalog && !(old instanceof V1Table)
        ? null
        : new TableSwap(spark, resolved, old);
  }

  /** Refuses to replace a table that is an input, or whose files are those of one. */
  void refuseIfRead(@Nullable String inputTable, List<Location> inputPlaces) {
    if (!checkFree()) {
      return;
    }
    boolean same =
        inputTable != null
            && asked(
                () ->
                    spark.catalog().tableExists(inputTable)
                        && identity(inputTable).equals(identity(name)));
    List<String> places = inputPlaces.stream().map(place -> place.uri() + "/").toList();
    for (String file : asked(() -> spark.table(name).inputFiles())) {
      String uri =
          storage.resolve(new org.apache.hadoop.fs.Path(URI.create(file)).toString()).uri() + "/";
      same |= places.stream().anyMatch(uri::startsWith);
    }
    TableSwap swap = asked(() -> swap(resolved.load()));
    Location folder = swap == null ? null : swap.folder();
    if (folder != null) {
      for (Location place : inputPlaces) {
        same |= (asked(place::canonical).uri() + "/").startsWith(folder.uri() + "/");
      }
    }
    if (same) {
      throw new BadInputException(
          name + " is an input, which is never changed. Choose another table.");
    }
  }

  private String identity(String table) {
    try {
      var found = spark.catalog().getTable(table);
      return (found.catalog() + Arrays.toString(found.namespace()) + found.name())
          .toLowerCase(Locale.ROOT);
    } catch (AnalysisException e) {
      throw new BadInputException(
          "The table " + table + " cannot be read: " + e.getSimpleMessage(), e);
    }
  }

  /** Writes persisted shards. Ids are 64-bit integers if all of them are, and strings otherwise. */
  void write(WriteRequest request) {
    Shards<ColumnBatch> shards = request.rows();
    boolean integers = !shards.collect((i, cells) -> cells.allNumbers()).contains(false);
    StructType schema = new StructType();
    for (String id : request.ids()) {
      schema = schema.add(id, integers ? DataTypes.LongType : DataTypes.StringType);
    }
    for (String number : request.numbers()) {
      schema = schema.add(number, DataTypes.DoubleType);
    }
    try (SparkEngine engine = new SparkEngine(spark)) {
      JavaRDD<Row> rows =
          engine
              .rdd(shards)
              .flatMap(
                  cells ->
                      IntStream.range(0, cells.size())
                          .mapToObj(row -> row(cells, row, integers))
                          .iterator());
      Dataset<Row> frame = spark.createDataFrame(rows, schema);
      if (checkFree()) {
        replace(frame);
      } else {
        TableFormat.DEFAULT.create(frame, resolved, null);
      }
    } catch (AnalysisException | IOException e) {
      String message = "Could not write the table " + name + ": " + Causes.explain(e);
      throw new UncheckedIOException(message, new IOException(message, e));
    }
    request.warnIfIsolated(
        shards.collect((i, cells) -> cells.vertices().size()).stream().mapToLong(n -> n).sum());
  }

  private void replace(Dataset<Row> frame) throws AnalysisException, IOException {
    Table old = resolved.load();
    TableSwap swap = swap(old);
    if (swap != null) {
      swap.replace(frame, warn);
    } else if (old.capabilities().contains(TableCapability.OVERWRITE_BY_FILTER)
        && Arrays.equals(frame.dtypes(), spark.table(resolved.sql()).dtypes())) {
      // Replacing only the rows keeps the table's properties and partitioning too.
      frame.writeTo(resolved.sql()).overwrite(functions.lit(true));
    } else {
      Map<String, String> properties = old.properties();
      CreateTableWriter<Row> writer = frame.writeTo(resolved.sql());
      if (properties.containsKey(TableCatalog.PROP_PROVIDER)) {
        writer = writer.using(properties.get(TableCatalog.PROP_PROVIDER));
      }
      if (Boolean.parseBoolean(properties.get(TableCatalog.PROP_EXTERNAL))) {
        String location = properties.get(TableCatalog.PROP_LOCATION);
        writer = writer.tableProperty(TableCatalog.PROP_LOCATION, location);
      }
      writer.replace();
    }
  }

  private static Row row(ColumnBatch cells, int row, boolean integers) {
    Object[] values = new Object[cells.ids().size() + cells.numbers().size()];
    for (int column = 0; column < cells.ids().size(); column++) {
      Ids ids = cells.ids().get(column);
      values[column] =
          ids.isMissing(row) ? null : integers ? (Object) ids.number(row) : ids.text(row);
    }
    for (int column = cells.ids().size(); column < values.length; column++) {
      values[column] = cells.numbers().get(column - cells.ids().size())[row];
    }
    return RowFactory.create(values);
  }

  /** Refuses a table that exists and may not be replaced. Returns whether it exists. */
  private boolean checkFree() {
    boolean exists = asked(() -> spark.catalog().tableExists(name));
    if (exists && !overwrite) {
      throw new BadInputException(
          "The table " + name + " already exists. Give --overwrite to replace it.");
    }
    return exists;
  }

  private <T> T asked(Callable<T> question) {
    try {
      return question.call();
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) {
      throw new BadInputException(
          "The table " + name + " cannot be used: " + Values.firstLine(e), e);
    }
  }
}
