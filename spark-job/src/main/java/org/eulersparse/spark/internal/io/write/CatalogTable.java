package org.eulersparse.spark.internal.io.write;

import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalog.Table;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.engine.SparkEngine;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Storage;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;

/** Writes a result as a table of the session's catalog, in the session's default format. */
public final class CatalogTable {
  private static final String PART = "(\\w+|`([^`]|``)+`)";
  private static final Pattern NAME =
      Pattern.compile("(?:(" + PART + "(?:\\." + PART + ")*)\\.)?" + PART);

  private final SparkSession spark;
  private final String name;
  private final @Nullable String namespace;
  private final boolean overwrite;

  /** Checks, before any work is done, that the table can be made. */
  public CatalogTable(SparkSession spark, String name, boolean overwrite, Consumer<String> warn) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new BadInputException(Values.show(name) + " is no name of a table, such as db.thin.");
    }
    this.spark = spark;
    this.name = name;
    this.namespace = parts.group(1);
    this.overwrite = overwrite;
    String database = namespace;
    if (database != null && !asked(() -> spark.catalog().databaseExists(database))) {
      throw new BadInputException(
          "The table " + name + " cannot be made: there is no database " + database + ".");
    }
    if (checkFree()) {
      Table existing = asked(() -> spark.catalog().getTable(name));
      if (existing.isTemporary() || "VIEW".equals(existing.tableType())) {
        throw new BadInputException(
            "The output " + name + " is a view. --overwrite replaces only a table.");
      }
    }
    String first = name.replaceFirst("\\..*", "").replace("`", "");
    if (spark.conf().get("spark.sql.catalogImplementation", "in-memory").equals("in-memory")
        && spark.catalog().currentCatalog().equals("spark_catalog")
        && (first.equals("spark_catalog")
            || !spark.conf().contains("spark.sql.catalog." + first))) {
      warn.accept(
          "The session's catalog is in memory, so the table "
              + name
              + " lasts only as long as the session; its files stay in "
              + spark.conf().get("spark.sql.warehouse.dir", "the warehouse")
              + ". A metastore (spark.sql.catalogImplementation=hive) keeps it.");
    }
  }

  /** Refuses to replace a table that is an input, or whose files are those of one. */
  public void refuseIfRead(
      @Nullable String inputTable, List<Location> inputPlaces, Storage storage) {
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
    if (same) {
      throw new BadInputException(
          name + " is an input, which is never changed. Choose another table.");
    }
  }

  private String identity(String table) {
    try {
      Table found = spark.catalog().getTable(table);
      return (found.catalog() + Arrays.toString(found.namespace()) + found.name())
          .toLowerCase(Locale.ROOT);
    } catch (AnalysisException e) {
      throw new BadInputException(
          "The table " + table + " cannot be read: " + e.getSimpleMessage(), e);
    }
  }

  /** Writes kept shards. Ids are 64-bit integers if all of them are, and strings otherwise. */
  public void write(List<String> header, Shards<Cells> shards) {
    boolean integers = !shards.collect((i, cells) -> cells.allNumbers()).contains(false);
    StructType schema = new StructType();
    for (String id : header.subList(0, header.size() - 1)) {
      schema = schema.add(id, integers ? DataTypes.LongType : DataTypes.StringType);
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
      Dataset<Row> frame =
          spark.createDataFrame(
              rows, schema.add(header.get(header.size() - 1), DataTypes.DoubleType));
      if (!checkFree()) {
        create(frame, name);
      } else if (!replaceAtOnce(frame)) {
        replaceByRenaming(frame);
      }
    }
  }

  private static Row row(Cells cells, int row, boolean integers) {
    Object[] values = new Object[cells.ids().size() + 1];
    for (int column = 0; column < cells.ids().size(); column++) {
      Ids ids = cells.ids().get(column);
      values[column] =
          ids.isMissing(row) ? null : integers ? (Object) ids.number(row) : ids.text(row);
    }
    values[values.length - 1] = cells.values()[row];
    return RowFactory.create(values);
  }

  private void create(Dataset<Row> frame, String table) {
    try {
      frame.write().mode(SaveMode.ErrorIfExists).saveAsTable(table);
    } catch (Exception e) {
      // Some catalogs list a table before its rows are written. One that another run made stays.
      if (!(e instanceof AnalysisException)) {
        spark.sql("DROP TABLE IF EXISTS " + table);
      }
      throw e;
    }
  }

  /** Catalogs such as Iceberg's replace a table in one step; Spark's own would drop it first. */
  private boolean replaceAtOnce(Dataset<Row> frame) {
    try {
      frame.writeTo(name).replace();
      return true;
    } catch (AnalysisException unsupported) {
      return false;
    }
  }

  private void replaceByRenaming(Dataset<Row> frame) {
    String stem =
        (namespace == null ? "" : namespace + ".")
            + "eulersparse_"
            + UUID.randomUUID().toString().replace("-", "");
    String draft = stem + "_tmp";
    String aside = stem + "_old";
    create(frame, draft);
    try {
      rename(name, aside);
      try {
        rename(draft, name);
      } catch (Exception e) {
        rename(aside, name);
        throw e;
      }
      spark.sql("DROP TABLE " + aside);
    } finally {
      spark.sql("DROP TABLE IF EXISTS " + draft);
    }
  }

  private void rename(String from, String to) {
    spark.sql("ALTER TABLE " + from + " RENAME TO " + to);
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
          "The table "
              + name
              + " cannot be used: "
              + String.valueOf(e.getMessage()).strip().lines().findFirst().orElse(""),
          e);
    }
  }
}
