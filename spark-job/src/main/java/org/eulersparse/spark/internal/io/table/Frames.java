package org.eulersparse.spark.internal.io.table;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/** Turns results into DataFrames. */
public final class Frames {
  private Frames() {}

  /** The source and target columns that the options choose, and the weight column if any. */
  public static List<StructField> chosen(StructType schema, ReadOptions options) {
    throw new UnsupportedOperationException();
  }

  /** A lazy DataFrame of arcs, with the names and types of the two id fields. */
  public static Dataset<Row> arcs(
      SparkSession spark, JavaRDD<Rows> rows, StructField src, StructField dst, String valueName) {
    throw new UnsupportedOperationException();
  }

  /** A lazy DataFrame of one value a vertex, with the name and type of the id field. */
  public static Dataset<Row> vertices(
      SparkSession spark, JavaRDD<VertexValues> values, StructField id, String valueName) {
    throw new UnsupportedOperationException();
  }
}
