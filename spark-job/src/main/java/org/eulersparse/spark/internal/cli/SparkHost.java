package org.eulersparse.spark.internal.cli;

import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.Monitor;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.spark.internal.api.SparkRun;
import org.eulersparse.spark.internal.engine.Settings;
import org.eulersparse.spark.internal.io.table.Catalogs;
import org.jspecify.annotations.Nullable;

/** The Spark session of a command. One that was already running is used as it is, and left on. */
final class SparkHost implements AutoCloseable {
  private static final String MASTERS =
      "local(\\[(\\*|[1-9]\\d*)(, *\\d+)?])?|local-cluster\\[.*]|yarn|(spark|k8s)://.+";

  /** A task on a full block works with about half of this; the rest is for the kept blocks. */
  private static final long HEAP_PER_TASK = 2L << 30;

  private final SparkSession session;
  private final Settings settings;
  private final boolean owned;

  private SparkHost(SparkSession session, Settings settings, boolean owned) {
    this.session = session;
    this.settings = settings;
    this.owned = owned;
  }

  static SparkHost start(@Nullable String master, Map<String, String> given) {
    if (master != null && !master.matches(MASTERS)) {
      throw new BadInputException(
          "--master must look like local[4], spark://host:7077 or yarn, but is '" + master + "'.");
    }
    if (Jvm.submitted()) {
      replaceDefaultLogging();
    }
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession running = SparkSession.getDefaultSession().get();
      SparkConf copy = running.sparkContext().getConf();
      given.forEach(copy::set);
      return new SparkHost(running, Settings.of(copy), false);
    }
    SparkConf conf = new SparkConf();
    given.forEach(conf::set);
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.app.name", "eulersparse");
    Settings.sessionDefaults().forEach(conf::setIfMissing);
    if (Catalogs.hiveIsPresent()) {
      // As in spark-shell. The metastore is not opened until a table is named.
      conf.setIfMissing(Catalogs.IMPLEMENTATION, "hive");
    }
    if (!Jvm.submitted()) {
      addWhatSubmitWould(conf);
    }
    Settings settings = Settings.of(conf);
    return new SparkHost(SparkSession.builder().config(conf).getOrCreate(), settings, true);
  }

  SparkSession session() {
    return session;
  }

  int run(
      Monitor watch,
      @Nullable String checkpointDir,
      Consumer<String> notice,
      Function<Pipeline, Integer> job) {
    return new SparkRun(session, settings, watch, checkpointDir, notice)
        .closing((engine, pipeline) -> job.apply(pipeline));
  }

  @Override
  public void close() {
    if (owned) {
      session.stop();
    }
  }

  private static void addWhatSubmitWould(SparkConf conf) {
    Runtime jvm = Runtime.getRuntime();
    long tasks = Math.min(jvm.availableProcessors(), Math.max(2, jvm.maxMemory() / HEAP_PER_TASK));
    String master = conf.setIfMissing("spark.master", "local[" + tasks + "]").get("spark.master");
    if (master.equals("local") || master.startsWith("local[")) {
      // Everything is in this JVM, so nothing needs to listen on the network.
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.driver.maxResultSize", "0");
    } else {
      List<String> jars = new ArrayList<>(List.of(JavaSparkContext.jarOfClass(Main.class)));
      Jvm.connectors().forEach(jar -> jars.add(Path.of(jar).toUri().toString()));
      if (conf.contains("spark.jars")) {
        jars.add(conf.get("spark.jars"));
      }
      conf.set("spark.jars", String.join(",", jars));
    }
  }

  /** By now spark-submit has set up logging. A configuration of the operator's own is kept. */
  private static void replaceDefaultLogging() {
    // Spark would apply its default profile once more at its first message, so that comes first.
    new SparkConf(false).initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
    if (!(LogManager.getContext(false) instanceof LoggerContext context)) {
      return;
    }
    String source = context.getConfiguration().getConfigurationSource().getLocation();
    URL quiet = SparkHost.class.getResource("/" + Jvm.QUIET_LOGGING);
    if (quiet != null && (source == null || source.contains("org/apache/spark/log4j2-"))) {
      try {
        context.setConfigLocation(quiet.toURI());
      } catch (URISyntaxException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
