package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar behind the launcher, laid out as a release so that nothing is built. */
class LauncherIT {
  @TempDir Path home;
  @TempDir Path folder;

  @BeforeEach
  void layOutRelease() throws IOException {
    Path target = Path.of("target").toAbsolutePath();
    Files.copy(
        Launch.LAUNCHER,
        Files.createDirectory(home.resolve("bin")).resolve("eulersparse"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(home.resolve("lib"), target);
    Files.createSymbolicLink(home.resolve("spark"), target.resolve("spark"));
  }

  @Test
  void versionIsAllThatIsPrinted() throws Exception {
    Shell.Outcome run = start(Map.of(), "--version").finish();

    assertThat(run.out()).matches("eulersparse \\d+\\.\\d+\\.\\d+\\S*\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void sparkStaysQuietEvenWhenATaskMeetsABadRow() throws Exception {
    new Shell(folder).write("in.tsv", "1\t2\t1\n".repeat(100_000) + "2\t1\t-1\n");

    Shell.Outcome run = start(Map.of(), "sparsify in.tsv out --engine spark --quiet").finish();

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(2).startsWith("reading in.tsv").contains("\nerror: ");
    assertThat(new Shell(folder).files()).containsExactly("in.tsv");
  }

  @Test
  void tooLittleMemoryIsExplained() throws Exception {
    Shell.Outcome run =
        start(
                Map.of("EULERSPARSE_MEMORY", "64m"),
                "generate eulerian out.mtx --vertices 100000 --engine memory")
            .finish();

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("Out of memory", "EULERSPARSE_MEMORY").doesNotContain("\tat ");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSignalWhileWritingLeavesNothingBehind() throws Exception {
    Launch launch = start(Map.of(), "generate complete out.tsv.gz --vertices 8000 --engine memory");
    while (launch.process().isAlive() && new Shell(folder).files().isEmpty()) {
      Thread.sleep(20);
    }
    launch.process().destroy();
    Shell.Outcome run = launch.finish();

    assertThat(run.status()).isEqualTo(143);
    assertThat(run.err()).endsWith("Cancelled.\n");
    assertThat(folder).isEmptyDirectory();
  }

  private Launch start(Map<String, String> env, String line) throws IOException {
    return Launch.start(home.resolve("bin/eulersparse"), folder, home, env, line);
  }
}
