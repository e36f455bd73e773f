package org.eulersparse.spark.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkException;
import org.eulersparse.BadInputException;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  @Test
  void aLogGetsPlainLines() {
    try (Console console = console(false)) {
      console.onProgress("read", "");
      console.onProgress("toggle", "round 1");
      console.note("id \033[2Jx");
    }
    assertThat(shown()).contains("] read\n", "] toggle: round 1\n").doesNotContain("\r", "\033");
  }

  @Test
  void aLogGetsTheStepThatLasts() {
    AtomicLong nanos = new AtomicLong();
    PrintStream stream = new PrintStream(screen, true, UTF_8);
    try (Console console = new Console(stream, stream, false, nanos::get)) {
      console.onProgress("thin", "filter");
      console.onProgress("thin", "brief");
      console.onProgress("thin", "toggle");
      nanos.set(6_000_000_000L);
      console.refresh();
      nanos.set(60_000_000_000L);
      console.refresh();
    }
    assertThat(shown()).isEqualTo("[   0.0 s] thin: filter\n[   6.0 s] thin: toggle\n");
  }

  @Test
  void aTerminalsProgressIsErasedBeforeTheResult() {
    try (Console console = console(true)) {
      console.onProgress("read", "x".repeat(200));
      console.result("done\n");
    }
    assertThat(shown()).endsWith("\r\033[Kdone\n").hasLineCount(shown().split("\r", -1).length);
    assertThat(shown()).doesNotContain("x".repeat(80));
  }

  @Test
  void outOfMemorySaysWhatToDo() {
    assertThat(report(new SparkException("Job aborted", new OutOfMemoryError()))).isEqualTo(1);
    assertThat(shown()).contains("Out of memory", "EULERSPARSE_MEMORY").doesNotContain("\tat ");
  }

  @Test
  void badInputInsideATaskIsStillBadInput() {
    assertThat(report(new SparkException("Job", new BadInputException("Line 3.")))).isEqualTo(2);
    assertThat(shown()).isEqualTo("error: Line 3.\n");
  }

  @Test
  void aFullDiskIsOneLine() {
    assertThat(report(new UncheckedIOException("Cannot write x.", new IOException("No space"))))
        .isEqualTo(1);
    assertThat(shown()).isEqualTo("error: Cannot write x. (No space)\n");
  }

  @Test
  void aFaultOfTheProgramKeepsItsStackTrace() {
    assertThat(report(new IllegalStateException("broken"))).isEqualTo(1);
    assertThat(shown()).contains("broken", "\tat ");
  }

  private int report(Throwable failure) {
    try (Console console = console(false)) {
      return Exit.report(failure, false, console);
    }
  }

  private Console console(boolean terminal) {
    PrintStream stream = new PrintStream(screen, true, UTF_8);
    return new Console(stream, stream, terminal);
  }

  private String shown() {
    return screen.toString(UTF_8);
  }
}
