package org.eulersparse.spark.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a job runs, and how much it says. */
final class RunFlags {
  /** The values of {@code --engine}. */
  enum EngineChoice {
    AUTO,
    MEMORY,
    SPARK
  }

  @Option(
      names = "--engine",
      order = 80,
      paramLabel = "ENGINE",
      description =
          "auto (default), memory or spark. auto takes Spark under spark-submit, with --master,"
              + " or if the graph would not fit the heap.")
  EngineChoice engine = EngineChoice.AUTO;

  @Option(
      names = "--master",
      order = 81,
      paramLabel = "URL",
      description = "The Spark master, such as local[4] or spark://host:7077.")
  @Nullable String master;

  @Option(
      names = "--conf",
      order = 82,
      paramLabel = "KEY=VALUE",
      description = "A Spark or spark.eulersparse.* setting. May be repeated.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = {"-q", "--quiet"},
      order = 90,
      description = "Show no progress.")
  boolean quiet;
}
