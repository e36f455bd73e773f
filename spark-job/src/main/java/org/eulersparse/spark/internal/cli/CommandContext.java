package org.eulersparse.spark.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.eulersparse.BadInputException;
import org.eulersparse.Cancellation;
import org.eulersparse.internal.api.Monitor;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.io.GraphInput;
import org.eulersparse.spark.internal.io.Storage;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.table.SparkConnector;
import org.jspecify.annotations.Nullable;

/** What one command works with: its inputs, its storage, and the engine chosen for them. */
final class CommandContext implements AutoCloseable {
  private static final String BLOCK_ARCS = "spark.eulersparse.blockArcs";

  private final Flags.EngineChoice engineChoice;
  private final @Nullable String master;
  private final Map<String, String> conf;
  private final Console console;
  private final Monitor watch;
  private final Tuning memoryTuning;
  private final List<GraphInput> inputs = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable SparkHost spark;
  private @Nullable Storage storage;

  CommandContext(
      Options options,
      Map<String, String> conf,
      boolean quiet,
      Console console,
      Cancellation cancellation) {
    this.engineChoice = options.get(Flags.ENGINE);
    this.master = options.find(Flags.MASTER);
    this.conf = conf;
    this.console = console;
    this.watch = new Monitor(quiet ? Monitor.NONE.listener() : console, cancellation);
    this.memoryTuning = tuning(conf.getOrDefault(BLOCK_ARCS, System.getProperty(BLOCK_ARCS)));
    for (String key : conf.keySet()) {
      if (!key.startsWith("spark.")) {
        throw new BadInputException("A --conf key starts with 'spark.', but one is '" + key + "'.");
      }
    }
    if (master != null && Jvm.submitted()) {
      throw new BadInputException("Under spark-submit, give --master before the name of the jar.");
    }
  }

  Storage storage() {
    if (storage == null) {
      storage =
          hasMaster()
              ? SparkConnector.storage(spark().session())
              : SparkConnector.localStorage(new LazySession());
    }
    return storage;
  }

  /** The inputs opened so far, which no output may replace. */
  List<GraphInput> inputs() {
    return List.copyOf(inputs);
  }

  /** Decides how to read an input, and says so. */
  GraphInput open(String path, ReadOptions options) {
    GraphInput input = GraphInput.open(path, options, storage());
    inputs.add(input);
    console.note("reading " + path + ": " + input.description());
    return input;
  }

  /** About how many rows the opened inputs have. */
  long rows() {
    return inputs.stream().mapToLong(GraphInput::estimatedRows).sum();
  }

  /** Runs a job on the engine that suits this many rows. On Spark it may be started again. */
  int run(long rows, @Nullable String checkpointDir, Function<Pipeline, Integer> job) {
    boolean onSpark =
        switch (engineChoice) {
          case AUTO -> hasMaster() || checkpointDir != null || !GraphInput.fitsInMemory(rows);
          case SPARK -> true;
          case MEMORY -> false;
        };
    if (onSpark) {
      return spark().run(watch, checkpointDir, console::note, job);
    } else if (checkpointDir != null) {
      throw new BadInputException("--checkpoint-dir needs Spark; leave out --engine memory.");
    }
    for (String key : conf.keySet()) {
      if (spark == null && !key.equals(BLOCK_ARCS)) {
        console.warning("--conf " + key + " has no effect here, since Spark is not used.");
      }
    }
    try (Engine engine = new MemoryEngine()) {
      return watch.run(engine, memoryTuning, StageStore.NONE, job);
    }
  }

  /** Reads and checks every row of an input, and passes on the reader's doubts. */
  Batches<Rows> load(Pipeline pipeline, GraphInput input) {
    Batches<Rows> rows = input.load(pipeline.engine(), pipeline.tuning());
    input.warnings().forEach(this::warn);
    pipeline
        .progress()
        .onSuspicion(found -> Remedies.warning(found, input.options()).ifPresent(this::warn));
    return rows;
  }

  /** Passes on a doubt once, and keeps it for the report. */
  void warn(String warning) {
    if (warnings.add(warning)) {
      console.warning(warning);
    }
  }

  /** The log of the command so far. Starting Spark and opening the inputs count as one stage. */
  RunLog log(Pipeline pipeline) {
    List<Figures.StageTime> stages = new ArrayList<>(pipeline.progress().stageTimes());
    double before = console.seconds() - pipeline.progress().seconds();
    stages.add(0, new Figures.StageTime("start", before));
    return new RunLog(
        pipeline.engine().name(),
        console.seconds(),
        stages,
        Stream.concat(
                inputs.stream().flatMap(input -> input.warnings().stream()), warnings.stream())
            .distinct()
            .toList());
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }

  private boolean hasMaster() {
    return Jvm.submitted() || master != null || conf.containsKey("spark.master");
  }

  private SparkHost spark() {
    if (spark == null) {
      watch.listener().onProgress("start", "Spark");
      spark = SparkHost.start(master, conf);
    }
    return spark;
  }

  private static Tuning tuning(@Nullable String blockArcs) {
    try {
      return blockArcs == null ? Tuning.DEFAULT : new Tuning(Integer.parseInt(blockArcs.strip()));
    } catch (NumberFormatException e) {
      throw new BadInputException(
          BLOCK_ARCS + " must be a whole number, but is '" + blockArcs + "'.", e);
    }
  }

  /** A class, since making a lambda that returns a session would already load Spark. */
  private final class LazySession implements Supplier<SparkSession> {
    @Override
    public SparkSession get() {
      return spark().session();
    }
  }
}
