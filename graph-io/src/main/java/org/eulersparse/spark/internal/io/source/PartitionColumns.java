package org.eulersparse.spark.internal.io.source;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which keys of {@code key=value} folders count among the columns of their files. */
public final class PartitionColumns {
  /** Keys that only cut a table into parts. */
  private static final Pattern PARTS =
      Pattern.compile(
          "(?i)(.*_)?(year|month|week|day|date|time|hour|part|partition|bucket|shard|batch|run|version|dt|ds|ts)(_.*)?");

  private PartitionColumns() {}

  /** Whether a key is a date, a batch or the like, and so no vertex. */
  public static boolean onlyCuts(String key) {
    return PARTS.matcher(key).matches();
  }

  /** The keys that an option names, or that are named like a source, a target or a weight. */
  public static List<String> wanted(List<String> keys, ReadOptions options) {
    return keys.stream()
        .filter(
            key ->
                isGiven(key, options)
                    || (!options.choosesEnds()
                        && (ColumnNames.hasRole(key)
                            || (ColumnNames.namesAnEnd(key) && !onlyCuts(key)))))
        .toList();
  }

  /** The keys to append to a file's columns: those that may supply an end or a weight it lacks. */
  public static List<String> beside(List<String> header, List<String> keys, ReadOptions options) {
    List<String> fresh =
        keys.stream().filter(key -> header.stream().noneMatch(key::equalsIgnoreCase)).toList();
    if (options.choosesColumns()) {
      boolean byPosition =
          Stream.of(options.srcCol(), options.dstCol(), options.weightCol())
              .anyMatch(
                  c -> c != null && c.matches("[0-9]{1,9}") && Integer.parseInt(c) > header.size());
      if (byPosition) {
        return fresh;
      }
    }
    long others =
        header.stream()
            .filter(name -> !ColumnNames.WEIGHT.matches(name) && !ColumnNames.isRowIndex(name))
            .count();
    boolean lacksAnEnd =
        others < 2
            || (!ColumnNames.namesBothEnds(header)
                && header.stream().anyMatch(ColumnNames::namesAnEnd));
    return fresh.stream()
        .filter(
            key ->
                isGiven(key, options)
                    || (ColumnNames.WEIGHT.matches(key)
                        ? ColumnNames.WEIGHT.in(header).isEmpty()
                        : !onlyCuts(key)
                            && (lacksAnEnd
                                || (ColumnNames.hasRole(key)
                                    && !ColumnNames.namesBothEnds(header)))))
        .toList();
  }

  private static boolean isGiven(String key, ReadOptions options) {
    return options.columnNames().stream().anyMatch(name -> Columns.isCalled(key, name));
  }
}
