package org.eulersparse.spark.internal.cli;

import java.io.FileDescriptor;
import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eulersparse.Cancellation;

/** The process around a command: how it was started, where it logs, and how it is stopped. */
final class Jvm {
  /** The class path resource that keeps Spark's logging quiet. */
  static final String QUIET_LOGGING = "org/eulersparse/spark/internal/cli/quiet-log4j2.properties";

  private static final int CLEAN_UP_SECONDS = 10;

  private Jvm() {}

  /** Whether spark-submit started this JVM. It always names a master. */
  static boolean submitted() {
    return System.getProperty("spark.master") != null;
  }

  /** Whether this JVM is the application master of YARN's cluster mode. */
  static boolean insideYarn() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** The jars that the launcher took from {@code EULERSPARSE_JARS}. */
  static List<String> connectors() {
    String jars = System.getProperty("eulersparse.jars");
    return jars == null ? List.of() : List.of(jars.split(":"));
  }

  /** Whether the launcher saw a terminal on stderr, which Java cannot find out by itself. */
  static boolean stderrIsTerminal() {
    return Boolean.getBoolean("eulersparse.terminal");
  }

  /** Sets up logging and stderr, before any library looks at them. */
  static void prepare() {
    if (submitted()) {
      Netlib.LOG.setLevel(Level.SEVERE);
    } else {
      // An empty configuration silences netlib. Starting its logger would open every jar of Spark.
      System.getProperties().putIfAbsent("java.util.logging.config.file", "/dev/null");
    }
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    if (!submitted()
        && System.getProperty("log4j2.configurationFile") == null
        && System.getProperty("log4j.configurationFile") == null) {
      System.setProperty("log4j2.configurationFile", "classpath:" + QUIET_LOGGING);
    }
    Integer descriptor = Integer.getInteger("eulersparse.stderrDescriptor");
    if (descriptor != null) {
      bypassLauncherFilter(descriptor);
    }
  }

  /** Runs a command. Ctrl-C or a kill signal cancels it, and gives it time to clean up. */
  static int untilShutdown(ToIntFunction<Cancellation> command) {
    Cancellation cancellation = new Cancellation();
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(cancellation, finished)));
    try {
      return command.applyAsInt(cancellation);
    } finally {
      finished.countDown();
    }
  }

  private static void stop(Cancellation cancellation, CountDownLatch finished) {
    cancellation.cancel();
    try {
      if (!finished.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("Stopped before the running step had ended.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The launcher filters descriptor 2 through another process, and passes the real stderr too. */
  private static void bypassLauncherFilter(int descriptor) {
    try {
      Field number = FileDescriptor.class.getDeclaredField("fd");
      number.setAccessible(true);
      number.setInt(FileDescriptor.err, descriptor);
    } catch (ReflectiveOperationException | RuntimeException unsupported) {
      // Everything still arrives through the filter, but only in whole lines.
      System.clearProperty("eulersparse.terminal");
    }
  }

  /** Holds netlib's logger, since one that nobody refers to forgets its level. */
  private static final class Netlib {
    static final Logger LOG = Logger.getLogger("dev.ludovic.netlib");

    private Netlib() {}
  }
}
