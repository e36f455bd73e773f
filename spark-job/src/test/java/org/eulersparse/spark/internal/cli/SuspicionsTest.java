package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eulersparse.EdgeList;
import org.eulersparse.RandomWalk;
import org.eulersparse.Sparsifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuspicionsTest {
  @TempDir Path folder;

  /** The warnings in the report on a file, whose lines are given between semicolons. */
  private List<String> warnings(String lines, String flags) throws IOException {
    Shell shell = new Shell(folder);
    shell.write("g.csv", lines.replace(';', '\n'));
    Shell.Outcome run = shell.succeed("stationary ./g.csv ./out.tsv --report ./r.json " + flags);
    List<String> warnings = new ArrayList<>();
    shell.json("r.json").getAsJsonArray("warnings").forEach(one -> warnings.add(one.getAsString()));
    warnings.forEach(warning -> assertThat(run.err()).containsOnlyOnce(warning));
    return warnings;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,a,.5;b,a,.5;a,b,.25;b,b,.75 | (its column) sum to 1, | --matrix-from columns",
        "a,a,33;b,a,66;a,b,10;b,b,90 | (its column) sum to 100, | --src-col",
        "a,b,7;b,c,3;a,c,4;c,d,7;d,a,7 | (its column) sum to 7, | --matrix-from columns",
        "a,b,.5;a,c,.5;b,c,1;c,a,.4 | all but 1 of 3 vertices; at \"c\" they sum to 0.4. | --rates",
        "a,b,50;a,c,50;b,c,100;c,a,140 | sum to 100 at all but 1 of 3 | --rates",
        "a,b,2;b,NA,3;b,a,4 | The id \"NA\" usually marks a missing value | remove the rows",
        "2024-01-31,a,2;2024-02-01,a,3 | All 2 sources look like times | --src-col 2 --dst-col 3",
        "1353303380,5,2;1353303400,6,3 | All 2 sources look like times | --src-col 2 --dst-col 3"
      })
  void aSuspicionIsOneWarningWithItsRemedy(String arcs, String finding, String remedy)
      throws IOException {
    assertThat(warnings("src,dst,weight;" + arcs, ""))
        .singleElement()
        .asString()
        .contains(finding, remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "src,dst,weight;a,a,.5;a,b,.5;b,a,.25;b,b,.75 | ''",
        "src,dst,weight;a,a,.3;a,b,.7;b,a,.7;b,b,.3 | ''",
        "src,dst,weight;a,a,.333;a,b,.333;a,c,.333;b,c,1;c,a,1 | ''",
        "src,dst;a,b;a,c;b,d;b,e;c,f | ''",
        "src,dst;a,b;b,c;c,d;d,a;d,b | ''",
        "src,dst,weight;2019,2020,2;2020,2021,3;2021,2019,4 | ''",
        "src,dst,weight;a,b,.5;a,c,.5;b,c,1;c,a,.4 | --rates",
        "src,dst,weight;a,b,.5;a,c,.5;b,c,1;c,d,.4 | --undirected",
        ",a,b;a,0.5,0.25;b,0.5,0.75 | --matrix-from rows",
        "1353303380,5;1353303400,6 | --src-col 1 --dst-col 2"
      })
  void ordinaryAndConfirmedGraphsRaiseNone(String lines, String flags) throws IOException {
    assertThat(warnings(lines, flags)).isEmpty();
  }

  @Test
  void aDegreeOfOneHundredIsNoPercentage() throws IOException {
    StringBuilder lines = new StringBuilder("src,dst;c,a");
    for (int i = 0; i < 100; i++) {
      lines.append(";a,v").append(i).append(";b,v").append(i);
    }
    assertThat(warnings(lines.toString(), "")).isEmpty();
  }

  @Test
  void theJavaApiTellsTheListenerAndTheReport() {
    List<String> heard = new ArrayList<>();
    EdgeList byColumns =
        EdgeList.of(
            new long[] {1, 2, 1, 2}, new long[] {1, 1, 2, 2}, new double[] {0.5, 0.5, 0.25, 0.75});
    try (RandomWalk walk =
        Sparsifier.create()
            .listener((stage, detail) -> heard.add(stage + ": " + detail))
            .walk(byColumns)) {
      assertThat(walk.report().toJson()).contains("transpose the matrix");
    }
    assertThat(heard)
        .filteredOn(line -> line.startsWith("warning: "))
        .singleElement()
        .asString()
        .contains("transpose the matrix");
  }
}
