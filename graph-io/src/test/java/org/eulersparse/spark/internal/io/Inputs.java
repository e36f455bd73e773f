package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Option;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/** Writes small files and reads them back as sorted rows of the form "a>b=1.0". */
public final class Inputs {
  /** Fails a test that would start Spark. */
  public static final Storage NO_SPARK =
      new Storage(
          () -> {
            throw new AssertionError("Spark was asked for");
          },
          true);

  private Inputs() {}

  /** What reading gave. */
  public record Read(
      List<String> rows,
      List<String> isolated,
      boolean undirected,
      String description,
      List<String> warnings) {
    /** The rows in a line, and after a bar the vertices without any. */
    public String graph() {
      return String.join(" ", rows).replace(".0", "")
          + (isolated.isEmpty() ? "" : " | " + String.join(" ", isolated));
    }
  }

  /**
   * The options that flags such as "--src-col 2 --no-header" stand for. "--steps" is a walk without
   * --rates.
   */
  public static ReadOptions options(String flags) {
    Map<String, String> given = new HashMap<>();
    for (String flag : flags.split("--")) {
      String[] words = (flag.strip() + " ").split(" ", 2);
      given.put(words[0], words[1].strip());
    }
    return new ReadOptions(
        given.get("src-col"),
        given.get("dst-col"),
        given.get("weight-col"),
        choice(Format.class, given.get("format")),
        given.containsKey("header")
            ? Boolean.TRUE
            : given.containsKey("no-header") ? Boolean.FALSE : null,
        given.get("delimiter"),
        given.get("decimal"),
        given.get("encoding"),
        given.containsKey("skip-lines") ? Integer.valueOf(given.get("skip-lines")) : null,
        choice(ReadOptions.Quotes.class, given.get("quotes")),
        choice(ReadOptions.MatrixSide.class, given.get("matrix-from")),
        choice(ReadOptions.Isolated.class, given.get("isolated")),
        given.containsKey("rates")
            ? Boolean.TRUE
            : given.containsKey("steps") ? Boolean.FALSE : null);
  }

  private static <E extends Enum<E>> E choice(Class<E> type, String name) {
    return name == null ? null : Option.of("", type, "", "").parse(name);
  }

  /** An output whose warnings nobody looks at. */
  public static GraphOutput output(
      String path, boolean overwrite, List<GraphInput> inputs, Storage storage) {
    return GraphOutput.prepare(path, WriteOptions.of(overwrite), inputs, storage, warning -> {});
  }

  public static Read read(Path path, String flags) {
    return read(path, options(flags));
  }

  public static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  public static Path write(Path folder, String name, String text) throws IOException {
    return Files.write(folder.resolve(name), utf8(text));
  }

  public static Read read(Path path) {
    return read(path, ReadOptions.AUTO);
  }

  public static Read read(Path path, ReadOptions options) {
    return read(GraphInput.open(path.toString(), options, NO_SPARK));
  }

  public static Read read(GraphInput input) {
    try (Engine engine = new MemoryEngine(1)) {
      return read(input, engine);
    }
  }

  public static Read read(GraphInput input, Engine engine) {
    try (Batches<Rows> batches = input.load(engine)) {
      List<Rows> all = batches.collect((i, rows) -> rows);
      return new Read(
          lines(all), isolated(all), input.undirected(), input.description(), input.warnings());
    }
  }

  /** A text input that is cut into splits of a few bytes. */
  public static GraphInput inSplits(Path path, long bytes) throws IOException {
    return inSplits(path, bytes, ReadOptions.AUTO);
  }

  public static GraphInput inSplits(Path path, long bytes, ReadOptions options) throws IOException {
    return new PendingInput(path.toString(), options, NO_SPARK, bytes).open();
  }

  private static List<String> isolated(List<Rows> batches) {
    Set<String> declared = new TreeSet<>();
    for (Rows rows : batches) {
      IntStream.range(0, rows.vertices().size())
          .forEach(i -> declared.add(rows.vertices().text(i)));
    }
    for (Rows rows : batches) {
      for (int i = 0; i < rows.size() && !declared.isEmpty(); i++) {
        if (rows.value()[i] > 0) {
          declared.remove(rows.src().text(i));
          declared.remove(rows.dst().text(i));
        }
      }
    }
    return List.copyOf(declared);
  }

  public static List<String> lines(List<Rows> batches) {
    return batches.stream()
        .flatMap(
            rows ->
                IntStream.range(0, rows.size())
                    .mapToObj(
                        i -> rows.src().text(i) + ">" + rows.dst().text(i) + "=" + rows.value()[i]))
        .sorted()
        .toList();
  }

  /** A batch from sources, targets and weights in turn. */
  public static Rows rows(Object... cells) {
    Rows.Builder rows = new Rows.Builder();
    for (int i = 0; i < cells.length; i += 3) {
      rows.add(cells[i].toString(), cells[i + 1].toString(), ((Number) cells[i + 2]).doubleValue());
    }
    return rows.build();
  }

  public static Shards<Rows> shards(Engine engine, Rows... batches) {
    return engine.generate(batches.length, i -> batches[i]);
  }

  /** Every path below a folder, hidden ones too. */
  public static List<String> tree(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.skip(1).map(path -> folder.relativize(path).toString()).sorted().toList();
    }
  }

  /** A folder for one try of a property, which has no temporary folders of its own. */
  public record Scratch(Path path) implements AutoCloseable {
    Scratch() throws IOException {
      this(Files.createTempDirectory("eulersparse-test"));
    }

    @Override
    public void close() throws IOException {
      NO_SPARK.resolve(path.toString()).delete();
    }
  }
}
