package org.eulersparse.spark.internal.io.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.V1Table;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Staging;
import org.jspecify.annotations.Nullable;
import scala.PartialFunction;

/**
 * Replaces a table that Spark would drop or empty before it writes. The rows go into a draft table
 * of the same format, which then takes the old one's name and, if that is external, its folder. The
 * old table is dropped last, and a failure before that undoes every step.
 */
final class TableSwap {
  /** The providers whose tables are nothing but the files in a folder. */
  private static final Set<String> FILES =
      Set.of("parquet", "orc", "csv", "json", "avro", "xml", "hive");

  private final SparkSession spark;
  private final TableName name;
  private final TableFormat format;
  private final @Nullable Path place;
  private final @Nullable Location folder;

  /**
   * Plans the replacement.
   *
   * @throws IOException with the reason, if it would not be safe
   */
  TableSwap(SparkSession spark, TableName name, Table old) throws IOException {
    this.spark = spark;
    this.name = name;
    this.format = TableFormat.of(old);
    Map<String, String> properties = old.properties();
    boolean external = Boolean.parseBoolean(properties.get(TableCatalog.PROP_EXTERNAL));
    if (!(old instanceof V1Table files)) {
      if (external || properties.containsKey(TableCatalog.PROP_LOCATION)) {
        throw new IOException("its catalog cannot replace it in one step and keep its location");
      }
      this.place = null;
      this.folder = null;
      return;
    }
    if (!FILES.contains(String.valueOf(format.provider()).toLowerCase(Locale.ROOT))) {
      throw new IOException(
          "its provider is " + format.provider() + ", whose tables no configured catalog replaces");
    }
    // As a function, since Scala 2.12 and 2.13 declare "contains" in different classes.
    PartialFunction<String, String> stored = files.v1Table().properties();
    if (Stream.of("storage_handler", "table_type").anyMatch(stored::isDefinedAt)
        || Boolean.parseBoolean(properties.get("transactional"))) {
      throw new IOException("it is a transactional table of Hive's, or has a storage handler");
    }
    this.place = new Path(files.v1Table().location());
    this.folder =
        external ? SparkConnector.storage(spark).resolve(place.toString()).canonical() : null;
    if (folder != null) {
      checkHoldsOnlyFiles(folder, old);
    }
  }

  /** Other folders may be a transaction log or other tables, and partitions may lie anywhere. */
  private static void checkHoldsOnlyFiles(Location folder, Table old) throws IOException {
    Location.FileKind kind = folder.look().kind();
    if (old.partitioning().length > 0) {
      throw new IOException("it is external, and has partitions or buckets");
    } else if (kind == Location.FileKind.ABSENT) {
      return;
    } else if (kind != Location.FileKind.FOLDER || folder.parent() == null) {
      throw new IOException("its location " + folder + " is no folder that can be renamed");
    }
    for (Location.Status entry : folder.list()) {
      if (entry.kind() != Location.FileKind.FILE && !entry.location().name().startsWith(".")) {
        throw new IOException("its location holds the folder " + entry.location());
      }
    }
  }

  /** The folder of an external table, all of whose files are replaced. */
  @Nullable Location folder() {
    return folder;
  }

  /** Makes, renames and drops an empty table, to learn before the run whether that is allowed. */
  void rehearse() throws AnalysisException, IOException {
    TableName first = unused("tmp");
    TableName second = unused("tmp");
    try (Staging staging = folder == null ? null : new Staging(folder)) {
      format.create(spark.range(0, 0, 1, 1).toDF(), first, draftOf(staging));
      try {
        if (folder == null && place != null && first.load() instanceof V1Table made) {
          Path usual = new Path(new Path(made.v1Table().location()).getParent(), name.table());
          if (!usual.toString().equalsIgnoreCase(place.toString())) {
            throw new IOException("it is managed, and would move from " + place + " to " + usual);
          }
        }
        spark.sql(renaming(first, second));
        if (!second.exists()) {
          throw new IOException("an empty table renamed to " + second.sql() + " got another name");
        }
      } finally {
        drop(first);
        drop(second);
      }
    }
  }

  /** Failing to remove what is old, once the new table is whole, is only a warning. */
  void replace(Dataset<Row> rows, Consumer<String> warn) throws AnalysisException, IOException {
    TableName draft = unused("tmp");
    TableName aside = unused("old");
    try (Staging staging = folder == null ? null : new Staging(folder)) {
      format.create(rows, draft, draftOf(staging));
      Deque<String> undo = new ArrayDeque<>();
      undo.push("DROP TABLE " + draft.sql());
      try {
        step(undo, renaming(name, aside), renaming(aside, name));
        if (staging != null) {
          // The old table lets go of the folder, since dropping it may purge its files.
          String home = String.valueOf(place);
          String hidden = staging.draft().uri();
          step(undo, locating(aside, hidden), locating(aside, home));
          step(undo, locating(draft, home), locating(draft, hidden));
        }
        step(undo, renaming(draft, name), renaming(name, draft));
        if (staging != null) {
          staging.commit();
        }
      } catch (Exception e) {
        if (staging == null || !staging.committed()) {
          rollBack(undo, aside, e);
          throw e;
        }
        leftOver(warn, "the old files stay beside " + folder + " in .eulersparse-*.old", e);
      }
    }
    spark.catalog().refreshTable(name.sql());
    try {
      drop(aside);
    } catch (Exception e) {
      leftOver(warn, "the old one could not be dropped, and is now " + aside.sql(), e);
    }
  }

  private void leftOver(Consumer<String> warn, String remains, Exception cause) {
    warn.accept(
        "The table %s was replaced, but %s: %s"
            .formatted(name.sql(), remains, Causes.explain(cause)));
  }

  private void step(Deque<String> undo, String statement, String inverse) {
    spark.sql(statement);
    undo.push(inverse);
  }

  private void rollBack(Deque<String> undo, TableName aside, Exception failure) throws IOException {
    try {
      undo.forEach(spark::sql);
    } catch (Exception also) {
      failure.addSuppressed(also);
      throw new IOException("the earlier table may now be named " + aside.sql(), failure);
    }
  }

  private static @Nullable Location draftOf(@Nullable Staging staging) {
    return staging == null ? null : staging.draft();
  }

  private TableName unused(String ending) {
    return name.sibling(
        "eulersparse_" + UUID.randomUUID().toString().replace("-", "") + "_" + ending);
  }

  private void drop(TableName table) {
    spark.sql("DROP TABLE IF EXISTS " + table.sql());
  }

  private String renaming(TableName from, TableName to) {
    return "ALTER TABLE " + from.sql() + " RENAME TO " + to.sqlAsNewName(spark);
  }

  /** A backslash also keeps Spark from taking the braces after a dollar sign for a variable. */
  private static String locating(TableName table, String path) {
    return "ALTER TABLE %s SET LOCATION '%s'"
        .formatted(table.sql(), path.replaceAll("[\\\\'{]", "\\\\$0"));
  }
}
