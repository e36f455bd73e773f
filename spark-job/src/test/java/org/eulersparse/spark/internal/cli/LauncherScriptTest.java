package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's own decisions, in a made-up checkout with stand-ins for Maven and Java. */
class LauncherScriptTest {
  private static final String JAR = "spark-job/target/eulersparse.jar";

  @TempDir Path root;
  private Path home;

  @BeforeEach
  void makeCheckout() throws IOException {
    home = root.toRealPath().resolve("a checkout");
    script(home.resolve("bin/eulersparse"), Files.readString(Launch.LAUNCHER));
    for (String source : List.of("pom.xml", "core/pom.xml", "core/src/main/A.java")) {
      script(home.resolve(source), "");
    }
    script(root.resolve("tools/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    script(
        root.resolve("tools/bin/mvn"),
        "#!/bin/sh\ncd \"$CHECKOUT\"; mkdir -p spark-job/target/spark/jars; : >" + JAR + "\n");
    Files.createSymbolicLink(root.resolve("link"), Path.of("a checkout/bin/eulersparse"));
  }

  @Test
  void buildsOnFirstUseAndAfterAChangeOnly() throws Exception {
    Shell.Outcome first = launch("inspect x");
    assertThat(first.err()).contains("Building");
    assertThat(first.out()).contains(home.resolve(JAR) + ":").endsWith("Main\ninspect\nx\n");

    assertThat(launch("inspect x").err()).isEmpty();

    Files.setLastModifiedTime(home.resolve(JAR), FileTime.fromMillis(0));
    assertThat(launch("inspect x").err()).contains("Building");
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
    script(root.resolve("tools/bin/mvn"), "#!/bin/sh\necho cannot compile; exit 1\n");
    Shell.Outcome run = launch("inspect x");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("cannot compile", "The build failed");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aReleaseIsNeverBuiltAndTakesItsHeapFromTheArguments() throws Exception {
    script(home.resolve("lib/eulersparse.jar"), "");
    Shell.Outcome run = launch("inspect x --conf spark.driver.memory=3g");

    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("-Xmx3g\n", home.resolve("lib/eulersparse.jar") + ":");
    assertThat(launch("inspect x --conf spark.driver.memory=lots").status()).isEqualTo(2);
  }

  @Test
  void connectorsComeLastOnTheClassPath() throws Exception {
    for (String jar : List.of("a.jar", "b.jar", "more jars/c.jar", "more jars/d.jar")) {
      script(root.resolve("tools").resolve(jar), "");
    }
    String b = root.resolve("tools/b.jar").toString();

    assertThat(launch("inspect x", "a.jar:more jars").out())
        .contains(
            ":a.jar:more jars/c.jar:more jars/d.jar\n",
            "-Deulersparse.jars=a.jar:more jars/c.jar:more jars/d.jar\n");
    assertThat(launch("inspect x --conf spark.jars=a.jar,hdfs:///e.jar,file://" + b).out())
        .contains(":a.jar:" + b + "\n");
  }

  @Test
  void aConnectorThatCannotBeLoadedIsRefused() throws Exception {
    for (Shell.Outcome run :
        List.of(
            launch("inspect x", "absent.jar"),
            launch("inspect x", "bin"),
            launch("inspect x --conf=spark.jars=absent.jar"),
            launch("inspect x --conf spark.jars.packages=a:b:1"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).containsPattern("error: .*(EULERSPARSE_JARS|spark.jars)");
      assertThat(run.out()).isEmpty();
    }
  }

  private Shell.Outcome launch(String line) throws Exception {
    return launch(line, "");
  }

  private Shell.Outcome launch(String line, String connectors) throws Exception {
    Map<String, String> env =
        Map.of(
            "JAVA_HOME",
            root.resolve("tools").toString(),
            "PATH",
            root.resolve("tools/bin") + ":" + System.getenv("PATH"),
            "EULERSPARSE_JARS",
            connectors,
            "CHECKOUT",
            home.toString());
    return Launch.start(root.resolve("link"), root.resolve("tools"), root, env, line).finish();
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
