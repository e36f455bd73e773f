package org.eulersparse.spark.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;

/** Chooses the columns of DataFrames, and turns results into DataFrames. */
public final class Frames {
  private static final List<DataType> INTEGERS =
      List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private Frames() {}

  /** The source and target columns that the options choose, and the weight column if any. */
  public static List<StructField> chosen(StructType schema, ReadOptions options) {
    return fields(schema, columns(schema, options));
  }

  /** What the choice of columns leaves in doubt. */
  public static List<String> doubts(StructType schema, ReadOptions options) {
    return columns(schema, options).warnings();
  }

  static List<StructField> fields(StructType schema, Columns columns) {
    return columns.used().stream().map(column -> schema.fields()[column]).toList();
  }

  static Columns columns(StructType schema, ReadOptions options) {
    return Columns.named(
        List.of(schema.fieldNames()),
        column -> schema.fields()[column].dataType() instanceof NumericType,
        true,
        options);
  }

  static boolean isInteger(DataType type) {
    return INTEGERS.contains(type);
  }

  /** A lazy DataFrame of arcs, with the names and types of the two id fields. */
  public static Dataset<Row> arcs(
      SparkSession spark, JavaRDD<Rows> rows, StructField src, StructField dst, String valueName) {
    return frame(spark, rowsOf(rows, src, dst), List.of(src, dst), false, valueName);
  }

  /** The same for any two columns of ids. In a nullable one, a missing id is null. */
  public static Dataset<Row> pairs(
      SparkSession spark,
      JavaRDD<Rows> rows,
      StructField first,
      StructField second,
      String valueName) {
    return frame(spark, rowsOf(rows, first, second), List.of(first, second), true, valueName);
  }

  private static JavaRDD<Row> rowsOf(JavaRDD<Rows> rows, StructField src, StructField dst) {
    boolean srcInteger = isInteger(src.dataType());
    boolean dstInteger = isInteger(dst.dataType());
    return rows.flatMap(
        batch ->
            IntStream.range(0, batch.size())
                .mapToObj(
                    i ->
                        RowFactory.create(
                            id(batch.src(), i, srcInteger),
                            id(batch.dst(), i, dstInteger),
                            batch.value()[i]))
                .iterator());
  }

  /** A lazy DataFrame of one value a vertex, with the name and type of the id field. */
  public static Dataset<Row> vertices(
      SparkSession spark, JavaRDD<VertexValues> values, StructField id, String valueName) {
    boolean integer = isInteger(id.dataType());
    JavaRDD<Row> each =
        values.flatMap(
            batch ->
                IntStream.range(0, batch.value().length)
                    .mapToObj(i -> RowFactory.create(id(batch.id(), i, integer), batch.value()[i]))
                    .iterator());
    return frame(spark, each, List.of(id), false, valueName);
  }

  private static @Nullable Object id(Ids ids, int row, boolean integer) {
    if (ids.isMissing(row)) {
      return null;
    }
    if (!integer) {
      return ids.text(row);
    }
    if (!ids.isNumber(row)) {
      throw new BadInputException(
          "The id "
              + Values.show(ids.text(row))
              + " does not fit a column of integers. Give the source and target columns the same type.");
    }
    return ids.number(row);
  }

  private static Dataset<Row> frame(
      SparkSession spark,
      JavaRDD<Row> rows,
      List<StructField> ids,
      boolean withNulls,
      String valueName) {
    StructType schema = new StructType();
    List<Column> columns = new ArrayList<>();
    for (StructField id : ids) {
      String name = "id" + columns.size();
      schema =
          schema.add(
              name,
              isInteger(id.dataType()) ? DataTypes.LongType : DataTypes.StringType,
              withNulls && id.nullable());
      columns.add(functions.col(name).cast(id.dataType()).as(id.name()));
    }
    columns.add(functions.col("value").as(valueName));
    return spark
        .createDataFrame(rows, schema.add("value", DataTypes.DoubleType, false))
        .select(columns.toArray(Column[]::new));
  }
}
