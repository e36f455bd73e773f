package org.eulersparse.spark.internal.io.table;

import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.V1Table;
import org.eulersparse.spark.internal.io.files.Location;
import org.jspecify.annotations.Nullable;

/** How a table stores its rows: a provider, or null for the catalog's default, and its options. */
record TableFormat(@Nullable String provider, Map<String, String> options) {
  static final TableFormat DEFAULT = new TableFormat(null, Map.of());

  static TableFormat of(Table table) {
    Map<String, String> options = new HashMap<>();
    table
        .properties()
        .forEach(
            (key, value) -> {
              if (key.startsWith(TableCatalog.OPTION_PREFIX)) {
                options.put(key.substring(TableCatalog.OPTION_PREFIX.length()), value);
              }
            });
    options.keySet().removeIf("path"::equalsIgnoreCase);
    String provider = table.properties().get(TableCatalog.PROP_PROVIDER);
    if ("hive".equalsIgnoreCase(provider) && table instanceof V1Table hive) {
      var storage = hive.v1Table().storage();
      storage.serde().foreach(name -> options.put("serde", name));
      storage.inputFormat().foreach(name -> options.put("inputFormat", name));
      storage.outputFormat().foreach(name -> options.put("outputFormat", name));
    }
    return new TableFormat(provider, Map.copyOf(options));
  }

  /** Makes a table in this format, which is external if it has a folder, or leaves none. */
  void create(Dataset<Row> rows, TableName name, @Nullable Location folder)
      throws AnalysisException {
    try {
      if (provider == null && !name.inSessionCatalog()) {
        // The other writer always names a provider, which the catalog of a database refuses.
        rows.writeTo(name.sql()).create();
        return;
      }
      DataFrameWriter<Row> writer = rows.write().options(options);
      if (provider != null) {
        writer = writer.format(provider);
      }
      if (folder != null) {
        writer = writer.option("path", folder.uri());
      }
      writer.saveAsTable(name.sql());
    } catch (Exception e) {
      // Some catalogs list a table before its rows are written. One that another run made stays.
      if (!(e instanceof AnalysisException)) {
        rows.sparkSession().sql("DROP TABLE IF EXISTS " + name.sql());
      }
      throw e;
    }
  }
}
