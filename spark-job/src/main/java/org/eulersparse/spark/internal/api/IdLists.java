package org.eulersparse.spark.internal.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;

/** Brings the lists of a question to the driver, with ids spelled as those of a table of arcs. */
final class IdLists {
  private IdLists() {}

  static IdList of(String name, Collection<?> ids) {
    Ids.Builder column = new Ids.Builder();
    ids.forEach(id -> column.add(text(name, id)));
    return IdList.of(name, column.build());
  }

  /**
   * Collects a table whose columns are ids and then, if {@code valued}, a number.
   *
   * @param shape the columns that are expected, in words
   */
  static IdList of(String name, Dataset<Row> table, int idColumns, boolean valued, String shape) {
    StructField[] fields = table.schema().fields();
    if (fields.length != idColumns + (valued ? 1 : 0)
        || (valued && !(fields[idColumns].dataType() instanceof NumericType))) {
      throw new BadInputException(
          name + " must have " + shape + ", but is " + table.schema().simpleString() + ".");
    }
    // Names by position, since the user's may repeat or hold dots.
    String[] names =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    Column[] columns = new Column[fields.length];
    for (int i = 0; i < columns.length; i++) {
      DataType type = fields[i].dataType();
      boolean real =
          i == idColumns || type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType);
      columns[i] = functions.col(names[i]).cast(real ? DataTypes.DoubleType : DataTypes.StringType);
    }
    List<Row> rows = table.toDF(names).select(columns).collectAsList();
    List<Ids> ids = new ArrayList<>();
    for (int i = 0; i < idColumns; i++) {
      Ids.Builder column = new Ids.Builder();
      for (Row row : rows) {
        column.add(text(name, row.get(i)));
      }
      ids.add(column.build());
    }
    double[] values = new double[valued ? rows.size() : 0];
    for (int row = 0; row < values.length; row++) {
      values[row] =
          rows.get(row).isNullAt(idColumns) ? Double.NaN : rows.get(row).getDouble(idColumns);
    }
    return IdList.of(name, values, ids.toArray(Ids[]::new));
  }

  private static String text(String name, @Nullable Object id) {
    try {
      if (id == null) {
        throw new BadInputException("an id is null.");
      }
      return id instanceof Double || id instanceof Float
          ? Long.toString(Values.wholeId(((Number) id).doubleValue()))
          : Values.checkId(id.toString());
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
  }
}
