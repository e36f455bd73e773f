package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A running launcher, whose stdout and stderr go to files in {@code logs}. */
record Launch(Process process, Path logs) {
  static final Path LAUNCHER = Path.of("../bin/eulersparse").toAbsolutePath().normalize();

  static Launch start(Path launcher, Path folder, Path logs, Map<String, String> env, String line)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(line.split(" ")));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(logs.resolve("out").toFile())
            .redirectError(logs.resolve("err").toFile());
    builder.environment().keySet().removeIf(key -> key.matches("EULERSPARSE_.*|.*JAVA.*_OPTIONS"));
    builder.environment().putAll(env);
    return new Launch(builder.start(), logs);
  }

  Shell.Outcome finish() throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the launcher ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Shell.Outcome(
        process.exitValue(),
        Files.readString(logs.resolve("out")),
        Files.readString(logs.resolve("err")));
  }
}
