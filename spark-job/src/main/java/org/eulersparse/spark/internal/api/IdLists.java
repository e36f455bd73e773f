package org.eulersparse.spark.internal.api;

import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.ListInput;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.table.Frames;
import org.eulersparse.spark.internal.io.table.IdTypes;
import org.eulersparse.spark.internal.io.table.Spellings;
import org.jspecify.annotations.Nullable;

/** Brings the lists of a question to the driver, with ids spelled as those of a table of arcs. */
public final class IdLists {
  private final SparkSession session;
  private final IdTypes types;
  private final @Nullable Spellings spellings;

  /** For the ids of a table of arcs. */
  IdLists(Dataset<Row> edges, ReadOptions columns) {
    this.session = edges.sparkSession();
    this.types = IdTypes.of(Frames.chosen(edges.schema(), columns));
    this.spellings = Spellings.of(edges, columns).orElse(null);
  }

  /** For ids of one type, compared byte by byte. */
  IdLists(SparkSession session, DataType type) {
    this.session = session;
    this.types = IdTypes.of(type);
    this.spellings = null;
  }

  /** The values of a table with one column of ids, less the repeats within each partition. */
  public static List<?> values(String name, Dataset<Row> table) {
    return column(table, collectSet(select(name, table, 1, false, "one column")), 0);
  }

  /** The lists of a job that are given, each as a Dataset or as a Collection of ids. */
  @SuppressWarnings("unchecked") // The API takes tables only as Dataset<Row>.
  List<IdList> read(Job<?> job, Map<String, ?> given) {
    List<IdList> lists = new ArrayList<>();
    for (ListInput input : job.lists()) {
      Object list = given.get(input.name());
      if (list != null && input.shape() == ListInput.RowKind.DISTINCT_IDS) {
        lists.add(withRepeats(input.name(), list));
      } else if (list != null) {
        lists.add(
            list instanceof Collection<?> ids
                ? of(input.name(), ids)
                : read(input.name(), input.shape(), (Dataset<Row>) list));
      }
    }
    return lists;
  }

  /** The type of the groups, if one of the lists that are given has them. */
  static Optional<DataType> groupType(Job<?> job, Map<String, ?> given) {
    for (ListInput input : job.lists()) {
      if (input.shape() == ListInput.RowKind.GROUPS
          && given.get(input.name()) instanceof Dataset<?> table
          && table.columns().length == 2) {
        return Optional.of(table.schema().fields()[1].dataType());
      }
    }
    return Optional.empty();
  }

  private IdList read(String name, ListInput.RowKind shape, Dataset<Row> table) {
    if (shape == ListInput.RowKind.PAIRS) {
      return spelled(
          name, table, select(name, table, 2, false, "two columns of ids").collectAsList(), this);
    } else if (shape == ListInput.RowKind.VALUES
        || (shape == ListInput.RowKind.WEIGHTS && table.columns().length != 1)) {
      List<Row> rows =
          select(name, table, 1, true, "a column of ids and one of numbers").collectAsList();
      double[] values =
          rows.stream()
              .mapToDouble(row -> row.isNullAt(1) ? Double.NaN : row.getDouble(1))
              .toArray();
      return IdList.of(name, values, spelled(name, column(table, rows, 0)));
    } else if (shape == ListInput.RowKind.GROUPS && table.columns().length != 1) {
      List<Row> rows = collectSet(select(name, table, 2, false, "one column, or two with groups"));
      return spelled(
          name, table, rows, new IdLists(session, table.schema().fields()[1].dataType()));
    }
    return of(name, values(name, table));
  }

  private IdList withRepeats(String name, Object list) {
    if (list instanceof Dataset<?> given) {
      Dataset<Row> table = given.toDF();
      List<Row> rows = select(name, table, 1, false, "one column").collectAsList();
      return withRepeats(name, column(table, rows, 0));
    }
    return IdList.of(name, spelled(name, (Collection<?>) list));
  }

  private IdList of(String name, Collection<?> ids) {
    return IdList.of(name, spelled(name, new LinkedHashSet<>(ids)));
  }

  private IdList spelled(String name, Dataset<Row> table, List<Row> rows, IdLists second) {
    return IdList.of(
        name, spelled(name, column(table, rows, 0)), second.spelled(name, column(table, rows, 1)));
  }

  private Ids spelled(String name, Collection<?> ids) {
    ZoneId zone = ZoneId.of(session.conf().get("spark.sql.session.timeZone"), ZoneId.SHORT_IDS);
    List<String> texts = new ArrayList<>();
    try {
      for (Object id : ids) {
        if (id == null) {
          throw new BadInputException("an id is null.");
        }
        texts.add(Values.checkId(types.text(id, zone)));
      }
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
    return Ids.of(spellings == null ? texts : spellings.of(texts));
  }

  /**
   * Checks and casts a table whose columns are ids and then, if {@code valued}, a number.
   *
   * @param shape the columns that are expected, in words
   */
  private static Dataset<Row> select(
      String name, Dataset<Row> table, int idColumns, boolean valued, String shape) {
    StructField[] fields = table.schema().fields();
    if (fields.length != idColumns + (valued ? 1 : 0)
        || (valued && !(fields[idColumns].dataType() instanceof NumericType))) {
      throw new BadInputException(
          name + " must have " + shape + ", but is " + table.schema().simpleString() + ".");
    }
    Column[] columns = new Column[fields.length];
    for (int i = 0; i < columns.length; i++) {
      DataType type = fields[i].dataType();
      Column column = functions.col("c" + i);
      if (i == idColumns) {
        columns[i] = column.cast(DataTypes.DoubleType);
      } else if (type.equals(DataTypes.TimestampType)) {
        columns[i] = functions.unix_micros(column);
      } else if (type instanceof NumericType || type.equals(DataTypes.BinaryType)) {
        columns[i] = column;
      } else {
        columns[i] = column.cast(DataTypes.StringType);
      }
    }
    return Frames.numbered(table).select(columns);
  }

  /** Each partition drops its own repeats, which keeps the order and takes no shuffle. */
  private static List<Row> collectSet(Dataset<Row> table) {
    return table
        .javaRDD()
        .mapPartitions(
            rows -> {
              Set<Row> distinct = new LinkedHashSet<>();
              rows.forEachRemaining(distinct::add);
              return distinct.iterator();
            })
        .collect();
  }

  private static List<?> column(Dataset<Row> table, List<Row> rows, int column) {
    boolean micros = table.schema().fields()[column].dataType().equals(DataTypes.TimestampType);
    return rows.stream()
        .map(
            row ->
                micros && !row.isNullAt(column)
                    ? Instant.EPOCH.plus(row.getLong(column), ChronoUnit.MICROS)
                    : row.get(column))
        .toList();
  }
}
