package org.eulersparse.spark.internal.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/** Opens ORC files through Spark. */
public final class OrcFiles {
  private OrcFiles() {}

  /**
   * Spark gets the files one by one, since it would drop those in plain subfolders, and turn a
   * partition value such as 01001 into a number.
   */
  public static TableSource open(
      SparkSession spark,
      Listing listing,
      String name,
      ReadOptions options,
      Consumer<String> warn) {
    String[] paths =
        listing.nonEmpty(warn).stream().map(file -> file.location().uri()).toArray(String[]::new);
    DataFrameReader reader =
        spark.read().format("orc").option("mergeSchema", "true").option("__globPaths__", "false");
    if (Arrays.stream(paths).anyMatch(path -> path.matches("file:.*:.*"))) {
      // Hadoop cannot name the checksum file of a local name with a colon.
      reader =
          reader
              .option("fs.file.impl", RawLocalFileSystem.class.getName())
              .option("fs.file.impl.disable.cache", "true");
    }
    DataFrameReader orc = reader;
    Dataset<Row> table = TableSource.opened(name + " cannot be read as ORC", () -> orc.load(paths));
    List<String> keys =
        PartitionColumns.beside(List.of(table.columns()), listing.partitionKeys(), options);
    for (String key : keys) {
      table = table.withColumn(key, functions.input_file_name());
    }
    return new TableSource(table, "ORC", name, options, keys);
  }
}
