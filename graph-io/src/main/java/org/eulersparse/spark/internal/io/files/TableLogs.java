package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;

/**
 * Guards against reading the files of a Delta, Hudi, Iceberg or transactional Hive table. Only the
 * table's log knows which of them are still part of it.
 */
final class TableLogs {
  private static final List<String> LOGS = List.of("_delta_log", ".hoodie");
  private static final Pattern TABLE_FILE =
      Pattern.compile(".*\\.(parquet|orc|avro)|bucket_[0-9_]+");
  private static final Pattern HIVE_CHANGES =
      Pattern.compile("(delete_)?delta_[0-9]{7,}_[0-9]{7,}.*");

  private TableLogs() {}

  /** Refuses a folder that has a log of this name inside. */
  static void refuseIfLog(Location folder, String child) {
    if (LOGS.contains(child) || HIVE_CHANGES.matcher(child).matches()) {
      throw new BadInputException(problem(folder, child));
    }
  }

  /**
   * Refuses files that have a log beside any folder above them.
   *
   * @param chosen whether the user named the one file, which then only gets a warning
   */
  static void check(List<Location.Status> files, boolean chosen, Consumer<String> warn) {
    Set<String> seen = new HashSet<>();
    for (Location.Status file : files) {
      if (!TABLE_FILE.matcher(file.location().name()).matches()) {
        continue;
      }
      for (Location at = file.location().parent();
          at != null && seen.add(at.uri());
          at = at.parent()) {
        Optional<String> problem = problemAt(at);
        if (problem.isPresent() && !chosen) {
          throw new BadInputException(problem.get());
        }
        problem.ifPresent(warn);
      }
    }
  }

  private static Optional<String> problemAt(Location folder) {
    Location parent = folder.parent();
    if (parent == null || folder.name().contains("=")) {
      return Optional.empty();
    }
    try {
      for (String log : LOGS) {
        if (folder.child(log).look().kind() == Location.FileKind.FOLDER) {
          return Optional.of(problem(folder, log));
        }
      }
      if (HIVE_CHANGES.matcher(folder.name()).matches()) {
        return Optional.of(problem(parent, folder.name()));
      }
      return folder.name().equals("data") && isIcebergLog(parent.child("metadata"))
          ? Optional.of(problem(parent, "Iceberg's metadata"))
          : Optional.empty();
    } catch (IOException forbidden) {
      // The right to read a folder need not extend to those above it.
      return Optional.empty();
    }
  }

  private static boolean isIcebergLog(Location folder) throws IOException {
    return folder.look().kind() == Location.FileKind.FOLDER
        && folder.list().stream()
            .anyMatch(file -> file.location().name().contains(".metadata.json"));
  }

  private static String problem(Location table, String log) {
    return table
        + " is a table with a log ("
        + log
        + "), so its files may hold deleted rows. Read it by name with --format table.";
  }
}
