package org.eulersparse.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eulersparse.Balance;
import org.eulersparse.spark.testing.StandaloneCluster;
import org.eulersparse.spark.testing.Submission;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Dense;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, submitted to a standalone master with two worker JVMs. */
@Timeout(value = 10, unit = TimeUnit.MINUTES) // Only against a hang.
class ClusterIT {
  private static final List<Arc> GRAPH = TestGraphs.random(150, 0.5, 1);
  private static final double KEEP = 0.3;

  @TempDir static Path folder;
  private static StandaloneCluster cluster;
  private static Submission undisturbed;

  @BeforeAll
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  static void runUndisturbed() throws Exception {
    Files.write(
        folder.resolve("graph.tsv"),
        GRAPH.stream().map(arc -> arc.src() + "\t" + arc.dst() + "\t" + arc.weight()).toList());
    cluster = new StandaloneCluster(folder);
    undisturbed = sparsify("undisturbed", List.of());
    undisturbed.finish();
  }

  @AfterAll
  static void stopCluster() throws Exception {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void bothExecutorsDecomposeBlocksAndTheOutputPassesADenseCheck() throws IOException {
    assertThat(undisturbed.executorsOf("find cycles")).hasSize(2);
    List<Arc> output =
        Files.readAllLines(folder.resolve("undisturbed.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .map(cells -> new Arc(cells[0], cells[1], Double.parseDouble(cells[2])))
            .toList();
    assertThat((double) output.size()).isBetween(0.98 * KEEP * GRAPH.size(), KEEP * GRAPH.size());

    Dense.Verdict verdict = new Dense(GRAPH, Balance.PAGERANK, 0.85).judge(output);
    assertThat(verdict.newArcs()).isZero();
    assertThat(verdict.outDrift()).isLessThan(1e-9);
    assertThat(verdict.inDrift()).isLessThan(1e-6);
    assertThat(verdict.pageRankL1()).isLessThan(1e-7);
    assertThat(verdict.error()).isLessThan(0.5);
    JsonNode report = new ObjectMapper().readTree(folder.resolve("undisturbed.json").toFile());
    assertThat(report.get("engine").asText()).isEqualTo("spark");
    assertThat(report.get("error").asDouble()).isCloseTo(verdict.error(), withinPercentage(2));
  }

  @Test
  void aKilledExecutorCostsARestartAndNothingElse() throws Exception {
    Submission run = sparsify("restarted", List.of());
    run.await(() -> run.reached("find cycles"));
    cluster.killExecutor();
    assertThat(run.finish()).contains("Starting again");
    assertSameOutput("restarted");
  }

  @Test
  void replicasCarryARunPastAKilledExecutor() throws Exception {
    Submission run =
        sparsify(
            "replicated", List.of("spark.eulersparse.replicas=2", "spark.eulersparse.restarts=0"));
    run.await(() -> run.reached("find cycles"));
    cluster.killExecutor();
    run.finish();
    assertThat(run.lostAnExecutor()).isTrue();
    assertSameOutput("replicated");
  }

  @Test
  void aKilledDriverResumesFromItsCheckpoints() throws Exception {
    Path checkpoints = folder.resolve("checkpoints");
    Submission killed = sparsify("resumed", List.of(), "--checkpoint-dir", "checkpoints");
    killed.await(() -> saved(checkpoints, "round-1"));
    killed.driver().destroyForcibly().waitFor();
    assertThat(folder.resolve("resumed.tsv")).doesNotExist();

    Submission resumed = sparsify("resumed", List.of(), "--checkpoint-dir", "checkpoints");
    assertThat(resumed.finish()).containsPattern("Resumed from .*round-1");
    assertSameOutput("resumed");
    assertThat(checkpoints).isEmptyDirectory();
  }

  @Test
  void aKilledExecutorChangesNoStationaryProbability() throws Exception {
    List<String> settings = List.of("spark.eulersparse.blockArcs=3000");
    cluster.submit(settings, "stationary", "graph.tsv", "expected.tsv", "--engine=memory").finish();

    Submission run = cluster.submit(settings, "stationary", "graph.tsv", "shares.tsv");
    run.await(() -> run.reached("stationary"));
    cluster.killExecutor();
    assertThat(run.finish()).contains("Starting again");
    assertThat(Files.readAllLines(folder.resolve("shares.tsv")))
        .hasSize(151)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("expected.tsv")));
  }

  private static boolean saved(Path checkpoints, String stage) {
    String[] jobs = checkpoints.toFile().list();
    return jobs != null
        && Arrays.stream(jobs)
            .map(job -> checkpoints.resolve(job).resolve(stage).resolve("manifest"))
            .anyMatch(manifest -> manifest.toFile().length() > 0);
  }

  private static void assertSameOutput(String name) {
    assertThat(folder.resolve(name + ".tsv"))
        .hasSameBinaryContentAs(folder.resolve("undisturbed.tsv"));
  }

  private static Submission sparsify(String name, List<String> settings, String... more)
      throws IOException {
    List<String> all = new ArrayList<>(settings);
    all.add("spark.eulersparse.blockArcs=3000");
    List<String> words = new ArrayList<>(List.of("sparsify", "graph.tsv", name + ".tsv"));
    words.addAll(List.of("--keep=" + KEEP, "--effort=fast", "--report=" + name + ".json"));
    words.addAll(List.of(more));
    return cluster.submit(all, words.toArray(String[]::new));
  }
}
