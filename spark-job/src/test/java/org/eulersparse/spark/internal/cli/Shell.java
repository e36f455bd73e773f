package org.eulersparse.spark.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eulersparse.Cancellation;

/** Runs commands in this JVM, on the files of one folder. */
record Shell(Path folder) {
  /** What a command left on the screen. */
  record Outcome(int status, String out, String err) {}

  /** Runs the words of a line; {@code ./name} is a file in the folder. */
  Outcome run(String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            words(line),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            new Cancellation());
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Outcome succeed(String line) {
    Outcome outcome = run(line);
    assertThat(outcome.status()).as(outcome.toString()).isZero();
    return outcome;
  }

  String[] words(String line) {
    return Arrays.stream(line.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.startsWith("./") ? folder.resolve(word.substring(2)).toString() : word)
        .toArray(String[]::new);
  }

  void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  JsonObject json(String name) throws IOException {
    return JsonParser.parseString(read(name)).getAsJsonObject();
  }

  /** The last column of a TSV file below its header, by the columns before it. */
  Map<String, Double> table(String name) throws IOException {
    return read(name)
        .lines()
        .skip(1)
        .collect(
            Collectors.toMap(
                row -> row.substring(0, row.lastIndexOf('\t')),
                row -> Double.valueOf(row.substring(row.lastIndexOf('\t') + 1))));
  }

  List<String> files() throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }
}
