package org.eulersparse.spark.internal.io.table;

import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;

/** Which catalog a session can have, and what a user needs for another. */
public final class Catalogs {
  /** The key that chooses between Hive's metastore and a catalog in memory. */
  public static final String IMPLEMENTATION = "spark.sql.catalogImplementation";

  private Catalogs() {}

  /** Whether both Hive and Spark's support for it are on the class path. */
  public static boolean hiveIsPresent() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader != null
        && Stream.of(
                "org/apache/spark/sql/hive/HiveSessionStateBuilder.class",
                "org/apache/hadoop/hive/conf/HiveConf.class")
            .allMatch(name -> loader.getResource(name) != null);
  }

  /** A line on why the session may not see a table, or nothing if it asked a lasting catalog. */
  static String hint(SparkSession spark, String table, Exception failure) {
    String first = table.replaceFirst("\\..*", "").replace("`", "");
    var settings = spark.sparkContext().getConf();
    if (!(failure instanceof AnalysisException || settings.get(IMPLEMENTATION, "").equals("hive"))
        || settings.contains("spark.sql.defaultCatalog")
        || (settings.contains("spark.sql.catalog." + first) && !first.equals("spark_catalog"))) {
      return "";
    } else if (!hiveIsPresent()) {
      return "\nNo Hive metastore was asked, since spark-hive is not on the class path. Use the"
          + " spark-submit of a Spark that has Hive, or name a catalog with spark.sql.catalog.NAME.";
    }
    return settings.get(IMPLEMENTATION, "").equals("hive")
        ? ""
        : "\nNo Hive metastore was asked, since " + IMPLEMENTATION + " is not hive.";
  }
}
