package org.eulersparse.spark.internal.io.table;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.min;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/**
 * One spelling for the ids that a collation holds equal, such as "Oslo" and "OSLO": the least in
 * byte order that the table has. Spark does the comparing, so every collation of its own is heeded.
 */
public final class Spellings {
  private final DataType type;
  private final Dataset<Row> spellings;

  private Spellings(Dataset<Row> table, Columns columns, DataType type) {
    this.type = type;
    Dataset<Row> numbered = Frames.numbered(table);
    this.spellings =
        numbered
            .select(col("c" + columns.src()).cast(type).as("id"))
            .union(numbered.select(col("c" + columns.dst()).cast(type)))
            .groupBy("id")
            .agg(min(col("id").cast(DataTypes.StringType)).as("spelling"));
  }

  /** The spellings of a table of arcs, if its ids have a collation. */
  public static Optional<Spellings> of(Dataset<Row> table, ReadOptions options) {
    return of(table, Frames.columns(table.schema(), options));
  }

  static Optional<Spellings> of(Dataset<Row> table, Columns columns) {
    DataType type = IdTypes.of(Frames.fields(table.schema(), columns)).common();
    return IdTypes.isCollated(type)
        ? Optional.of(new Spellings(table, columns, type))
        : Optional.empty();
  }

  /** The spelling of each id. One that is no vertex stays as it is. */
  public List<String> of(List<String> ids) {
    List<Row> rows =
        IntStream.range(0, ids.size()).mapToObj(i -> RowFactory.create(i, ids.get(i))).toList();
    Dataset<Row> listed =
        spellings.sparkSession().createDataFrame(rows, StructType.fromDDL("c0 int, c1 string"));
    List<String> spelled = new ArrayList<>(ids);
    respell(listed, "c1")
        .collectAsList()
        .forEach(row -> spelled.set(row.getInt(0), row.getString(1)));
    return spelled;
  }

  /** Replaces a column of ids by their spellings, as plain strings. */
  Dataset<Row> respell(Dataset<Row> table, String column) {
    return table
        .join(spellings, col(column).cast(type).equalTo(col("id")), "left")
        .withColumn(column, coalesce(col("spelling"), col(column).cast(DataTypes.StringType)))
        .drop("id", "spelling");
  }
}
