package org.eulersparse.spark.internal.io.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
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
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;

/** Chooses the columns of DataFrames, and turns results into DataFrames. */
public final class Frames {
  private static final List<DataType> INTEGERS =
      List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private Frames() {}

  /** The rows of a DataFrame as an input. */
  public static GraphInput input(Dataset<Row> edges, ReadOptions options) {
    String name = "The DataFrame";
    TableSource source = new TableSource(edges, "DataFrame", name, options, List.of());
    return new GraphInput(name, source, options, List.of(), List.of());
  }

  /** The source and target columns that the options choose, and the weight column if any. */
  public static List<StructField> chosen(StructType schema, ReadOptions options) {
    return fields(schema, columns(schema, options));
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

  /** The columns as c0, c1 and so on, since the user's names may repeat or hold dots. */
  public static Dataset<Row> numbered(Dataset<Row> table) {
    return table.toDF(
        IntStream.range(0, table.columns().length).mapToObj(i -> "c" + i).toArray(String[]::new));
  }

  static boolean isInteger(DataType type) {
    return INTEGERS.contains(type);
  }

  /**
   * A lazy DataFrame of a result. In a nullable column of ids, a missing one is null.
   *
   * @param numbers the names of the columns after the ids
   * @param arcs whether the two ids were read as one set of vertices, from columns of these types
   */
  public static Dataset<Row> of(
      SparkSession spark,
      JavaRDD<? extends ColumnBatch> batches,
      List<StructField> ids,
      List<String> numbers,
      boolean arcs) {
    StructType schema = new StructType();
    List<Column> columns = new ArrayList<>();
    boolean[] integer = new boolean[ids.size()];
    for (StructField id : ids) {
      String name = "c" + columns.size();
      integer[columns.size()] = isInteger(id.dataType());
      DataType sent = isInteger(id.dataType()) ? DataTypes.LongType : DataTypes.StringType;
      schema = schema.add(name, sent, !arcs && id.nullable());
      IdTypes read = arcs ? IdTypes.of(ids) : IdTypes.of(id.dataType());
      columns.add(read.fromText(functions.col(name), id.dataType()).as(id.name()));
    }
    for (String number : numbers) {
      String name = "c" + columns.size();
      schema = schema.add(name, DataTypes.DoubleType, false);
      columns.add(functions.col(name).as(number));
    }
    int width = columns.size();
    JavaRDD<Row> rows = batches.flatMap(batch -> rows(batch, integer, width));
    return spark.createDataFrame(rows, schema).select(columns.toArray(Column[]::new));
  }

  private static Iterator<Row> rows(ColumnBatch batch, boolean[] integer, int width) {
    List<Ids> ids = batch.ids();
    List<double[]> numbers = batch.numbers();
    IntFunction<Row> row =
        i -> {
          @Nullable Object[] cells = new Object[width];
          for (int c = 0; c < width; c++) {
            cells[c] =
                c < ids.size()
                    ? id(ids.get(c), i, integer[c])
                    : (Object) numbers.get(c - ids.size())[i];
          }
          return RowFactory.create(cells);
        };
    return IntStream.range(0, batch.size()).mapToObj(row).iterator();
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
}
