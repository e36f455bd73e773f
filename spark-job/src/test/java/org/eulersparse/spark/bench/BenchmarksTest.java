package org.eulersparse.spark.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarksTest {
  private static final int VERTICES = 100;

  @TempDir Path folder;

  @BeforeEach
  void writeACompleteGraph() throws IOException {
    List<String> lines =
        IntStream.range(0, VERTICES * VERTICES)
            .filter(pair -> pair / VERTICES != pair % VERTICES)
            .mapToObj(pair -> pair / VERTICES + "\t" + pair % VERTICES)
            .toList();
    Files.write(folder.resolve("complete.tsv"), lines);
  }

  private static String run(int status, String... args) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    assertThat(Benchmarks.commandLine().setOut(out).setErr(out).execute(args))
        .as(text::toString)
        .isEqualTo(status);
    return text.toString();
  }

  private static String[] firstRow(String table, String start) {
    return table
        .lines()
        .filter(line -> line.startsWith("| " + start))
        .findFirst()
        .orElseThrow()
        .split(" ?\\| ?", -1);
  }

  @Test
  void anUpdateOfTheSameGraphHasNoNewArcs() throws IOException {
    Files.copy(folder.resolve("complete.tsv"), folder.resolve("next.tsv"));
    String table = run(0, "update", folder.toString(), "--effort", "fast", "--sources", "2");
    assertThat(firstRow(table, "update")).contains("0.0%", "100%");
    double ramanujan = 2 * Math.sqrt((1 - 0.25) / (0.25 * (VERTICES - 1)));
    assertThat(Double.parseDouble(firstRow(table, "update")[3]))
        .isCloseTo(ramanujan, withinPercentage(15));
  }

  @Test
  void qualityFindsTheRamanujanErrorAndNotesRefusals() {
    Path plots = folder.resolve(".plots");
    String table =
        run(
            0,
            "quality",
            folder.toString(),
            "--graph",
            "complete:0.25,0.001",
            "--methods",
            "rescaled,fast",
            "--seeds",
            "1",
            "--plots",
            plots.toString());
    double ramanujan = 2 * Math.sqrt((1 - 0.25) / (0.25 * (VERTICES - 1)));
    String[] row = firstRow(table, "complete | none | 0.25");
    assertThat(Double.parseDouble(row[4])).isCloseTo(ramanujan, withinPercentage(15));
    assertThat(Double.parseDouble(row[5])).isCloseTo(ramanujan, withinPercentage(15));
    assertThat(firstRow(table, "complete | none | 0.001")[5]).isEqualTo("refused");
    assertThat(plots.resolve("complete.svg")).content().contains("rescaled", "fast");
  }

  @Test
  void keepingEveryArcLeavesPersonalisedPageRankAlone() {
    String[] row =
        firstRow(run(0, "ppr", folder.toString(), "--keep", "1", "--sources", "2"), "complete");
    assertThat(row[5]).isEqualTo("0.000");
    assertThat(row[6]).isEqualTo("100%");
  }

  @Test
  void ranksAreComparedByDistanceAndByTheirTops() {
    Map<Long, Double> before = Map.of(1L, 0.5, 2L, 0.375, 3L, 0.125, 4L, 0.0);
    Map<Long, Double> after = Map.of(1L, 0.5, 2L, 0.125, 3L, 0.375);
    assertThat(PageRankBenchmark.distance(before, after)).isEqualTo(0.5);
    assertThat(PageRankBenchmark.overlap(before, after, 2)).isEqualTo(0.5);
    assertThat(PageRankBenchmark.overlap(before, after, 4)).isEqualTo(1);
  }

  @Test
  void badRequestsNameTheirCause() {
    assertThat(run(2, "quality", folder.toString(), "--graph", "other"))
        .contains("'other'", "complete");
    assertThat(run(2, "ppr", folder.toString(), "--keep", "half")).contains("'half'");
    assertThat(run(2, "speed", folder.toString())).contains("not a file");
  }
}
