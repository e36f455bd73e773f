package org.eulersparse.spark.internal.io.table;

import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.util.SerializableConfiguration;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.PendingInput;
import org.eulersparse.spark.internal.io.Storage;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.write.WriteRequest;

/** Gives the readers and writers what they need of a Spark session. */
public record SparkConnector(SparkSession spark) implements Storage.Connector {
  /** Plain paths are on the local disk; Spark is started only for what needs it. */
  public static Storage localStorage(Supplier<SparkSession> spark) {
    return new Storage(() -> new SparkConnector(spark.get()), true);
  }

  /** Plain paths are on the session's default file system, as everywhere in Spark. */
  public static Storage storage(SparkSession spark) {
    String system = spark.sparkContext().hadoopConfiguration().get("fs.defaultFS", "file:");
    return new Storage(() -> new SparkConnector(spark), system.startsWith("file:"));
  }

  @Override
  public Location onHadoop(String text) throws IOException {
    Configuration settings = spark.sparkContext().hadoopConfiguration();
    Path path = new Path(text);
    try {
      return new HadoopLocation(
          path.getFileSystem(settings).makeQualified(path),
          new SerializableConfiguration(settings));
    } catch (RuntimeException e) {
      // Hadoop reports a file system that is not on the class path in this way.
      throw new IOException(e.getMessage(), e);
    }
  }

  /**
   * Spark gets the files one by one, since it would drop those in plain subfolders, and turn a
   * partition value such as 01001 into a number.
   */
  @Override
  public GraphSource readOrc(PendingInput input) {
    Listing listing = input.listing();
    String[] paths =
        listing.nonEmpty(input.warnings::add).stream()
            .map(file -> file.location().uri())
            .toArray(String[]::new);
    DataFrameReader reader =
        spark.read().format("orc").option("mergeSchema", "true").option("__globPaths__", "false");
    if (Arrays.stream(paths).anyMatch(path -> path.matches("file:.*:.*"))) {
      // Hadoop cannot name the checksum file of a local name with a colon.
      reader =
          reader
              .option("fs.file.impl", RawLocalFileSystem.class.getName())
              .option("fs.file.impl.disable.cache", "true");
    }
    Dataset<Row> table;
    try {
      table = reader.load(paths);
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      throw new BadInputException(
          input.name + " cannot be read as ORC: " + TableSource.rootMessage(e), e);
    }
    List<String> keys =
        PartitionColumns.beside(List.of(table.columns()), listing.partitionKeys(), input.options);
    for (String key : keys) {
      table = table.withColumn(key, functions.input_file_name());
    }
    return new TableSource(table, "ORC", input.name, input.options, keys);
  }

  @Override
  public GraphSource readTable(PendingInput input) {
    TableSource table = TableSource.ofCatalog(spark, input.name, input.options);
    table.files().stream()
        .map(file -> URI.create(file).resolve("."))
        .distinct()
        .forEach(folder -> input.places.add(input.storage.resolve(new Path(folder).toString())));
    return table;
  }

  @Override
  public Consumer<WriteRequest> tableWriter(
      String name, boolean overwrite, List<GraphInput> inputs, Consumer<String> warn) {
    CatalogTable table = new CatalogTable(spark, name, overwrite, warn);
    inputs.forEach(input -> table.refuseIfRead(input.tableName(), input.places()));
    return table::write;
  }
}
