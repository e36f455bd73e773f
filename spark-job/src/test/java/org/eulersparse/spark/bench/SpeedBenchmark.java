package org.eulersparse.spark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.launcher.JavaModuleOptions;
import org.eulersparse.BadInputException;
import org.eulersparse.Effort;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.report.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times the product's whole command and the {@link Yardstick}, each in a new JVM, on one file. */
@Command(name = "speed", description = "The whole command beside GraphX's load and PageRank.")
final class SpeedBenchmark implements Callable<Integer> {
  private static final String MASTER = "local[2]";

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "INPUT",
      description = "A TSV with integer ids, plain or gzipped.")
  private Path input;

  @Parameters(
      index = "1..*",
      paramLabel = "OPTION",
      description = "After --, further options of sparsify.")
  private List<String> further = new ArrayList<>();

  @Option(
      names = "--engines",
      split = ",",
      defaultValue = "memory,spark",
      description = "The engines to time.")
  private List<String> engines;

  @Option(
      names = "--efforts",
      split = ",",
      defaultValue = "fast,normal",
      description = "The efforts to time.")
  private List<Effort> efforts;

  @Option(names = "--keep", defaultValue = "0.1", description = "The fraction of the arcs to keep.")
  private double keep;

  @Option(
      names = "--repeats",
      defaultValue = "1",
      description = "Times are medians of this many runs.")
  private int repeats;

  @Option(
      names = "--launcher",
      defaultValue = "${sys:eulersparse.launcher:-bin/eulersparse}",
      description = "The command to time.")
  private String launcher;

  private Path work;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!Files.isRegularFile(input)) {
      throw new BadInputException(input + " is not a file.");
    }
    if (repeats < 1) {
      throw new BadInputException("--repeats must be at least 1, but is " + repeats + ".");
    }
    work = Files.createTempDirectory("eulersparse-speed");
    try {
      // Lets the launcher build now, if it has to.
      time(List.of(launcher, "--version"));
      compare(withoutHeader());
    } finally {
      FileUtils.deleteDirectory(work.toFile());
    }
    return 0;
  }

  private void compare(Path file) throws IOException, InterruptedException {
    double[] whole = new double[repeats];
    double[] inside = new double[repeats];
    for (int i = 0; i < repeats; i++) {
      whole[i] = time(yardstick(file));
      List<String> lines = Files.readAllLines(work.resolve("stdout"));
      inside[i] = Double.parseDouble(lines.get(lines.size() - 1));
    }
    String caption =
        String.format(
            Locale.ROOT,
            "%s at `--keep %s`, %s. The yardstick took %.1f s as a command, %.1f s of it after Spark's start.",
            input.getFileName(),
            keep,
            Table.machine(),
            Table.median(whole),
            Table.median(inside));
    Table table =
        new Table(
            spec.commandLine().getOut(),
            caption,
            List.of(
                "Engine",
                "Effort",
                "Arcs",
                "Error",
                "Seconds",
                "× yardstick",
                "× yardstick without its start"));
    for (String engine : engines) {
      for (Effort effort : efforts) {
        double[] seconds = new double[repeats];
        for (int i = 0; i < repeats; i++) {
          seconds[i] = time(product(file, engine, effort));
        }
        JsonNode report = new ObjectMapper().readTree(work.resolve("report.json").toFile());
        table.row(
            List.of(
                engine,
                Words.of(effort),
                Numerals.count(report.get("arcsIn").asLong()),
                Table.fixed(report.get("error").asDouble(), 3),
                Table.fixed(Table.median(seconds), 1),
                Table.fixed(Table.median(seconds) / Table.median(whole), 2),
                Table.fixed(Table.median(seconds) / Table.median(inside), 2)));
      }
    }
  }

  private List<String> product(Path file, String engine, Effort effort) {
    List<String> command = new ArrayList<>(List.of(launcher, "sparsify", file.toString()));
    command.addAll(List.of(work.resolve("thin.tsv").toString(), "--overwrite"));
    command.addAll(List.of("--report", work.resolve("report.json").toString()));
    command.addAll(
        List.of("--keep", Double.toString(keep), "--effort", Words.of(effort), "--engine", engine));
    if (engine.equals("spark")) {
      command.addAll(List.of("--master", MASTER));
    }
    command.addAll(further);
    return command;
  }

  /** With the settings of the heap and the collector that the product's launcher takes. */
  private static List<String> yardstick(Path file) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    command.addAll(List.of("-XX:MaxRAMPercentage=75", "-XX:InitialRAMPercentage=5"));
    command.addAll(List.of("-XX:+UseParallelGC", "-XX:GCTimeRatio=4"));
    command.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Yardstick.class.getName(), MASTER, file.toAbsolutePath().toString()));
    return command;
  }

  /** GraphX cannot skip a header, so both sides read a plain copy of a file that has one. */
  private Path withoutHeader() throws IOException {
    try (InputStream raw = Files.newInputStream(input);
        InputStream bytes = input.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw;
        BufferedReader text =
            new BufferedReader(new InputStreamReader(bytes, StandardCharsets.UTF_8))) {
      String first = text.readLine();
      if (first == null || first.isEmpty() || !Character.isLetter(first.charAt(0))) {
        return input;
      }
      Path copy = work.resolve("input.tsv");
      try (Writer writer = Files.newBufferedWriter(copy)) {
        text.transferTo(writer);
      }
      return copy;
    }
  }

  private double time(List<String> command) throws IOException, InterruptedException {
    Path log = work.resolve("stderr");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(work.resolve("stdout").toFile())
            .redirectError(log.toFile())
            .start();
    if (process.waitFor() != 0) {
      throw new BadInputException(command.get(0) + " failed:\n" + Files.readString(log));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
