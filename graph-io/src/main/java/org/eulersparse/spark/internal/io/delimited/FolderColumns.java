package org.eulersparse.spark.internal.io.delimited;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Partitions;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Gives roles to the keys of {@code key=value} folders, for rows whose columns have no names. */
final class FolderColumns {
  private FolderColumns() {}

  /**
   * The options for rows without a header, in which a key named like a source, target or weight is
   * chosen as that column. Refuses rows that might hold both ends themselves.
   */
  static ReadOptions assign(
      Sample body, TextFiles input, ReadOptions options, Consumer<String> warn) {
    List<String> keys = input.partitionKeys();
    if (options.choosesEnds() || body.rows().isEmpty()) {
      return options;
    }
    List<String> wanted = PartitionColumns.wanted(keys, options);
    String source = first(wanted, key -> ColumnNames.direction(key) > 0);
    String target =
        first(wanted, key -> ColumnNames.direction(key) < 0 && !ColumnNames.WEIGHT.matches(key));
    String weight =
        options.weightCol() != null
            ? options.weightCol()
            : first(wanted, ColumnNames.WEIGHT::matches);
    String end = source != null ? source : target;
    int width = body.usedWidth();
    if (source != null && target != null) {
      return options.withColumns(source, target, weight);
    }
    boolean alike =
        end != null
            && WeightSyntax.isInteger(Partitions.value(input.first().uri(), end))
                == body.isInteger(0);
    if (end != null && (width == 1 || (alike && width == 2 && body.isNumeric(1)))) {
      return options.withColumns(source, target, weight);
    }
    String key =
        end != null
            ? end
            : first(keys, other -> !PartitionColumns.onlyCuts(other) && !other.equals(weight));
    if (key != null) {
      String choice =
          " If it holds the sources, give --src-col "
              + key
              + " (or --dst-col, if the targets); if the files hold both ends, give --src-col 1 --dst-col 2.";
      if (alike || width == 1) {
        throw new BadInputException(
            "the file has no header, and its folder gives it the column "
                + Values.show(key)
                + "."
                + choice);
      }
      warn.accept(
          "The column " + Values.show(key) + " in the names of the folders was ignored." + choice);
    }
    return options.withColumns(null, null, weight);
  }

  private static @Nullable String first(List<String> keys, Predicate<String> test) {
    return keys.stream().filter(test).findFirst().orElse(null);
  }
}
