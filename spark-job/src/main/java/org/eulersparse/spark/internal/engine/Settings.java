package org.eulersparse.spark.internal.engine;

import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.run.Tuning;
import scala.Tuple2;
import scala.collection.JavaConverters;

/**
 * The {@code spark.eulersparse.*} keys. Only {@code blockArcs} has a say in the result.
 *
 * @param driverRows panels stay on the driver if vertices times vertex groups is below this
 * @param replicas how many executors hold each persisted shard
 * @param restarts how often a run starts again after losing shards
 * @param shareHeap whether a local master passes values to and from tasks by reference
 */
public record Settings(
    Tuning tuning, long driverRows, int replicas, int restarts, boolean shareHeap) {
  private static final String PREFIX = "spark.eulersparse.";
  private static final List<String> KEYS =
      List.of("blockArcs", "driverRows", "replicas", "restarts", "shareHeap");

  /**
   * Executor heap for each arc of a block. A task needs about 250 bytes an arc, so this leaves room
   * for two of them beside the persisted shards. It also puts the steps between the usual heap
   * sizes.
   */
  private static final int HEAP_PER_BLOCK_ARC = 700;

  /** Driver heap for each row: eight live panels of up to 64 doubles, and a pass's answers. */
  private static final int HEAP_PER_DRIVER_ROW = 3 << 10;

  /** A pass sends back up to two rows of 64 doubles for each. */
  private static final int RESULT_PER_DRIVER_ROW = 1 << 10;

  private static final long DEFAULT_DRIVER_ROWS = 2_000_000;

  /** Settings for a session that this program starts itself. The user's own go on top. */
  public static Map<String, String> sessionDefaults() {
    return Map.of(
        // Doubles do not compress.
        "spark.shuffle.compress", "false",
        "spark.broadcast.compress", "false",
        "spark.rdd.compress", "false",
        "spark.shuffle.file.buffer", "256k",
        // Beyond this many parts Spark sorts a shuffle in memory, and evicts shards to do so.
        "spark.shuffle.sort.bypassMergeThreshold", "512",
        // Spark allocates a whole block to broadcast the few kilobytes of each stage's code.
        "spark.broadcast.blockSize", "1m",
        // Spark does not count the working arrays of a task.
        "spark.memory.fraction", "0.5",
        "spark.ui.showConsoleProgress", "false",
        // A run is hundreds of jobs, and the driver would remember a thousand.
        "spark.ui.retainedJobs", "200",
        "spark.ui.retainedStages", "200");
  }

  /** The settings of a session, with those set on it at run time. */
  @SuppressWarnings("deprecation") // The converters that both versions of Scala have.
  public static Settings of(SparkSession session) {
    SparkConf conf = session.sparkContext().getConf();
    JavaConverters.mapAsJavaMap(session.conf().getAll())
        .forEach(
            (key, value) -> {
              if (key.startsWith(PREFIX)) {
                conf.set(key, value);
              }
            });
    return of(conf);
  }

  /** Reads and checks the settings. Unless set, the block size follows an executor's heap alone. */
  public static Settings of(SparkConf conf) {
    return of(conf, Runtime.getRuntime().maxMemory());
  }

  static Settings of(SparkConf conf, long driverHeap) {
    for (Tuple2<String, String> entry : conf.getAllWithPrefix(PREFIX)) {
      if (!KEYS.contains(entry._1())) {
        throw new BadInputException(
            "There is no setting " + PREFIX + entry._1() + ". The keys are " + KEYS + ".");
      }
    }
    boolean local = conf.get("spark.master", "local").matches("local(\\[.*)?");
    long heap = local ? driverHeap : conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
    long fitting = Long.highestOneBit(Math.max(heap / HEAP_PER_BLOCK_ARC, 1 << 16));
    long blockArcs = Math.min(fitting, Tuning.DEFAULT.blockArcs());
    long rows = number(conf, "driverRows", DEFAULT_DRIVER_ROWS, 0, Long.MAX_VALUE);
    long results = conf.getSizeAsBytes("spark.driver.maxResultSize", "1g");
    if (results > 0) {
      rows = Math.min(rows, results / RESULT_PER_DRIVER_ROW);
    }
    return new Settings(
        new Tuning((int) number(conf, "blockArcs", blockArcs, 16, 1 << 26)),
        Math.min(rows, driverHeap / HEAP_PER_DRIVER_ROW),
        Math.min((int) number(conf, "replicas", 1, 1, 3), local ? 1 : 3),
        (int) number(conf, "restarts", 3, 0, 1000),
        flag(conf, "shareHeap"));
  }

  /** Memory and disk. Shards are objects, which may hold their arrays packed. */
  StorageLevel storage() {
    return StorageLevel.apply(true, true, false, true, replicas);
  }

  private static long number(SparkConf conf, String key, long fallback, long least, long most) {
    String text = conf.get(PREFIX + key, Long.toString(fallback)).strip();
    if (text.matches("[0-9]{1,18}")) {
      long value = Long.parseLong(text);
      if (value >= least && value <= most) {
        return value;
      }
    }
    String range = most == Long.MAX_VALUE ? least + " up" : least + " to " + most;
    throw new BadInputException(
        PREFIX + key + " must be a whole number from " + range + ", but is \"" + text + "\".");
  }

  private static boolean flag(SparkConf conf, String key) {
    String text = conf.get(PREFIX + key, "true").strip();
    if (!text.matches("(?i)true|false")) {
      throw new BadInputException(
          PREFIX + key + " must be true or false, but is \"" + text + "\".");
    }
    return Boolean.parseBoolean(text);
  }
}
