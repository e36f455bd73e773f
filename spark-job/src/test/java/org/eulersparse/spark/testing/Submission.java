package org.eulersparse.spark.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A driver on the {@link StandaloneCluster}, with what it prints and its event log. */
public record Submission(Process driver, Path output, Path events) {
  /** Waits for a successful end, and returns all that was printed. */
  public String finish() throws IOException, InterruptedException {
    assertThat(driver.waitFor()).as(printed()).isZero();
    return printed();
  }

  /** Waits until something holds, which it must before the driver ends. */
  public void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(driver.waitFor(50, TimeUnit.MILLISECONDS)).as(printed()).isFalse();
    }
  }

  /** Whether a job has started whose description names the stage. */
  public boolean reached(String stage) throws IOException {
    return Pattern.compile("\"spark.job.description\":\"[^\"]*" + stage).matcher(log()).find();
  }

  /** The executors that finished a task in a job of the stage. */
  public Set<String> executorsOf(String stage) throws IOException {
    ObjectMapper json = new ObjectMapper();
    Set<Integer> stages = new HashSet<>();
    Set<String> executors = new TreeSet<>();
    for (String line : log().lines().toList()) {
      JsonNode event = json.readTree(line);
      if (event.at("/Properties/spark.job.description").asText().contains(stage)) {
        event.path("Stage IDs").forEach(id -> stages.add(id.asInt()));
      } else if (event.at("/Task End Reason/Reason").asText().equals("Success")
          && stages.contains(event.path("Stage ID").asInt())) {
        executors.add(event.at("/Task Info/Executor ID").asText());
      }
    }
    return executors;
  }

  /** Whether the driver saw an executor go. */
  public boolean lostAnExecutor() throws IOException {
    return log().contains("SparkListenerExecutorRemoved");
  }

  private String printed() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
  }

  private String log() throws IOException {
    try (Stream<Path> files = Files.list(events)) {
      Optional<Path> log = files.filter(file -> !file.toString().endsWith(".crc")).findAny();
      return log.isEmpty() ? "" : new String(Files.readAllBytes(log.get()), StandardCharsets.UTF_8);
    }
  }
}
