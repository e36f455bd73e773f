package org.eulersparse.spark.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.apache.spark.SparkException;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.solve.NotConvergedException;
import org.junit.jupiter.api.Test;

/** What is said of a failure, on the screen and to YARN. */
class ExitTest {
  @Test
  void aConnectorThatLacksAJarIsNoFaultOfTheProgram() {
    Throwable failure =
        new NoClassDefFoundError("org/example/Client")
            .initCause(new ClassNotFoundException("org.example.Client"));

    assertThat(conclusion(failure, Exit.FAILED))
        .isEqualTo(
            "the class org.example.Client is not on the class path\n"
                + "If a connector is missing, name its jars in EULERSPARSE_JARS.");
  }

  @Test
  void aCodecThatDidNotLoadOnAnExecutorIsNoDamagedInput() {
    Throwable unloaded =
        new NoClassDefFoundError("Could not initialize class org.xerial.snappy.Snappy");
    Throwable failure =
        new SparkException("Job aborted", new BadInputException("in is damaged.", unloaded));

    assertThat(conclusion(failure, Exit.FAILED))
        .startsWith("The native library for snappy compression could not be loaded")
        .contains("-Djava.io.tmpdir=DIR");
  }

  @Test
  void aSolveThatDoesNotConvergeIsItsOwnSentence() {
    assertThat(conclusion(new NotConvergedException("A time is too long."), Exit.FAILED))
        .isEqualTo("A time is too long.");
  }

  @Test
  void sparksFailureComesWithItsRootCause() {
    Throwable failure =
        new SparkException(
            "Exception thrown in awaitResult:",
            new IllegalStateException(new IllegalStateException("\nThe disk is full.\nMore.")));

    assertThat(conclusion(failure, Exit.FAILED))
        .startsWith("Exception thrown in awaitResult: (The disk is full.)\n");
  }

  @Test
  void yarnsDiagnosticsHoldTheStatusTheCauseAndALaterAttempt() {
    String cause = conclusion(new BadInputException("out exists."), Exit.BAD_INPUT);

    assertThat(YarnDriver.diagnostics(2, cause, 1))
        .isEqualTo("eulersparse ended with status 2:\nout exists.");
    assertThat(YarnDriver.diagnostics(2, cause, 2)).contains("out exists.", "attempt 2");
  }

  private static String conclusion(Throwable failure, int status) {
    PrintStream screen = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    try (Console console = new Console(screen, screen, false)) {
      assertThat(Exit.report(failure, false, console)).isEqualTo(status);
      return console.conclusion();
    }
  }
}
