package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eulersparse.spark.testing.StandaloneCluster;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scripts of {@code deploy/}, with stand-ins for {@code spark-submit} and {@code kubectl}. */
class SubmitScriptsTest {
  @TempDir Path root;
  private final Map<String, String> env = new HashMap<>();

  @BeforeEach
  void layOutReleaseAndSite() throws IOException {
    for (String folder : List.of("deploy", "conf")) {
      Path copy = Files.createDirectories(root.resolve("a release/" + folder));
      try (Stream<Path> files = Files.list(StandaloneCluster.HOME.resolve(folder))) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    script("a release/lib/eulersparse.jar", "");
    Files.createDirectories(root.resolve("spark/jars"));
    script(
        "spark/bin/spark-submit",
        """
        #!/bin/sh
        printf '%s\\n' "$@" >submitted
        echo "$LC_ALL" >locale
        echo "$SUBMIT_LOG" >&2
        exit "${SUBMIT_STATUS:-0}"
        """);
    // Each question for the status takes the next of the pod's states, and fails without one.
    // Only the driver's container has an exit code, and a log with its last words.
    script(
        "tools/kubectl",
        """
        #!/bin/sh
        printf '%s\\n' "$*" >>asked
        case "$*" in
          *" logs "*" --container $DRIVER "*) echo "the driver's last words" ;;
          *.spec.containers*)
            printf '%s\\n' "proxy PORT" "$DRIVER USER SPARK_DRIVER_BIND_ADDRESS HOME" "logs " ;;
          *"@.name==\\"$DRIVER\\""*) sed -n "$(grep -c exitCode asked)p" states | grep . ;;
          *) echo Failed ;;
        esac
        """);
    podGoesThrough("Succeeded 0");
    env.put("PATH", root.resolve("tools") + ":" + System.getenv("PATH"));
    env.put("SPARK_HOME", root.resolve("spark").toString());
    env.put("MASTER", "k8s://127.0.0.1:6443");
    env.put("DRIVER", "spark-kubernetes-driver");
    env.put("IMAGE", "eulersparse");
    Stream.of("SPARK_CONF_DIR", "NAMESPACE", "QUEUE").forEach(name -> env.put(name, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"standalone", "yarn", "kubernetes"})
  void settingsComeOneByOneSoThatTheSitesFileIsStillRead(String manager) throws Exception {
    env.put("EXECUTOR_MEMORY", "3g");
    env.put("EXECUTOR_CORES", "2");
    assertThat(submit(manager, "--jars a.jar -- inspect -- -in").status()).isZero();

    assertThat(submitted())
        .doesNotContain("--properties-file", "--settings", "--queue")
        .containsSequence("--conf", "spark.eulersparse.blockArcs=4194304")
        .contains(
            "spark.executor.extraJavaOptions=-XX:+UseParallelGC --add-modules=jdk.incubator.vector")
        .containsSequence("--executor-memory", "3g", "--executor-cores", "2", "--jars", "a.jar")
        .endsWith("inspect", "--", "-in");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spark.executor.extraJavaOptions=-Djava.security.krb5.conf=/etc/site",
        "  spark.executor.defaultJavaOptions : -verbose:gc \\\r\n  -XX:+UseG1GC\r"
      })
  void theSitesJvmOptionsAreLeftAlone(String line) throws Exception {
    script("spark/conf/spark-defaults.conf", "# A site.\n" + line + "\n");
    submit("standalone", "inspect in");

    assertThat(submitted())
        .noneMatch(word -> word.startsWith("spark.executor.extraJavaOptions"))
        .anyMatch(word -> word.startsWith("spark.driver.extraJavaOptions"));
  }

  @Test
  void theCLocaleOfCronBecomesUtf8() throws Exception {
    Stream.of("LC_ALL", "LC_CTYPE", "LANG").forEach(name -> env.put(name, ""));
    submit("standalone", "inspect in");

    assertThat(root.resolve("locale")).hasContent("C.UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "1, Application diagnostics message: eulersparse ended with status 2: No such file., 2",
    "1, Application diagnostics message: eulersparse ended with status 3: rejected, 3",
    "1, Application was killed by user, 1",
    "0, final status: SUCCEEDED, 0"
  })
  void yarnGivesTheStatusInTheDiagnostics(String submitStatus, String log, int expected)
      throws Exception {
    env.put("SUBMIT_STATUS", submitStatus);
    env.put("SUBMIT_LOG", log);
    Shell.Outcome run = submit("yarn", "inspect in");

    assertThat(run.status()).isEqualTo(expected);
    assertThat(run.err()).contains(log);
  }

  @ParameterizedTest
  @CsvSource({"Succeeded 0, 0", "Failed 2, 2", "Failed 137, 137", "Running 3, 3", "Failed, 1"})
  void kubernetesGivesTheStatusOfTheDriverThoughSubmitGivesZero(String state, int expected)
      throws Exception {
    podGoesThrough(state);
    Shell.Outcome run = submit("kubernetes", "inspect in");

    assertThat(run.status()).isEqualTo(expected);
    assertThat(run.err().contains("the driver's last words")).isEqualTo(expected != 0);
  }

  @Test
  void kubernetesWaitsForThePodThatItNamedInTheSitesNamespace() throws Exception {
    script("spark/conf/spark-defaults.conf", "spark.kubernetes.namespace  graphs\n");
    podGoesThrough("Running", "Failed 2");

    assertThat(submit("kubernetes", "inspect in").status()).isEqualTo(2);
    String pod = Files.readString(root.resolve("asked")).split(" ", -1)[6];
    assertThat(submitted())
        .contains("spark.kubernetes.namespace=graphs", "spark.kubernetes.driver.pod.name=" + pod);
    assertThat(Files.readAllLines(root.resolve("asked")))
        .hasSize(4)
        .allMatch(line -> line.startsWith("--server https://127.0.0.1:6443 --namespace graphs "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--conf spark.kubernetes.driver.podTemplateContainerName=absent -- "})
  void kubernetesFindsADriverThatAPodTemplateNamed(String options) throws Exception {
    env.put("DRIVER", "main");
    podGoesThrough("Running 3");
    Shell.Outcome run = submit("kubernetes", options + "inspect in");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("the driver's last words");
  }

  @Test
  void aPodThatCannotBeReadIsAFailure() throws Exception {
    podGoesThrough();
    Shell.Outcome run = submit("kubernetes", "inspect in");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("its status is unknown");
  }

  private void podGoesThrough(String... states) throws IOException {
    Files.write(root.resolve("states"), List.of(states));
  }

  private Shell.Outcome submit(String manager, String line) throws Exception {
    return Launch.start(root.resolve("a release/deploy/submit-" + manager), root, root, env, line)
        .finish();
  }

  private List<String> submitted() throws IOException {
    return Files.readAllLines(root.resolve("submitted"));
  }

  private void script(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
