package org.eulersparse.spark.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A master and two workers on loopback, run by the scripts that users get. */
public final class StandaloneCluster implements AutoCloseable {
  /** The root of the checkout. Tests run in their module's folder. */
  public static final Path HOME = Path.of("..").toAbsolutePath().normalize();

  /** The runs are too short for the optimising compiler to repay its time. */
  private static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final Path folder;
  private final String master;
  private final List<Process> drivers = new ArrayList<>();

  /** Starts the cluster, with all its files in the folder. */
  public StandaloneCluster(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    this.master = control("start", "--port", "0", "--workers", "2", "--memory", "1g");
  }

  /** Submits the packaged jar, and returns at once. */
  public Submission submit(List<String> settings, String... arguments) throws IOException {
    Path logs = Files.createTempDirectory(folder, "driver");
    Path events = Files.createDirectory(logs.resolve("events"));
    List<String> all =
        new ArrayList<>(
            List.of(
                "spark.master=" + master,
                "spark.cores.max=2",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.ui.enabled=false",
                "spark.local.dir=" + logs,
                "spark.eventLog.enabled=true",
                "spark.eventLog.compress=false",
                "spark.eventLog.rolling.enabled=false",
                "spark.eventLog.dir=" + events.toUri(),
                "spark.driver.extraJavaOptions=" + QUICK_JVM,
                "spark.executor.extraJavaOptions=" + QUICK_JVM));
    all.addAll(settings);
    List<String> words = new ArrayList<>();
    all.forEach(setting -> words.addAll(List.of("--conf", setting)));
    words.add(HOME.resolve("spark-job/target/eulersparse.jar").toString());
    words.addAll(List.of(arguments));
    Path output = logs.resolve("output");
    Process driver = script("spark-submit", words).redirectOutput(output.toFile()).start();
    drivers.add(driver);
    return new Submission(driver, output, events);
  }

  /** Kills the first worker's executor without warning. */
  public void killExecutor() throws IOException {
    long worker = Long.parseLong(Files.readString(folder.resolve("worker-1.pid")).strip());
    List<ProcessHandle> executors = ProcessHandle.of(worker).orElseThrow().children().toList();
    assertThat(executors).hasSize(1);
    executors.get(0).destroyForcibly();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    drivers.forEach(Process::destroyForcibly);
    control("stop");
  }

  private String control(String... arguments) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(arguments));
    words.addAll(List.of("--dir", folder.toString()));
    Process process = script("local-cluster", words).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.strip();
  }

  private ProcessBuilder script(String name, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(HOME.resolve("deploy/" + name).toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(key -> key.matches("(SPARK|HADOOP|YARN)_.*"));
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder.redirectErrorStream(true);
  }
}
