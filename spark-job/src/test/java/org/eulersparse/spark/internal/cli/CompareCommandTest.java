package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;

  @Test
  void reportsTheChosenAnswersAndWhyOneIsMissing() throws IOException {
    Shell shell = new Shell(folder);
    shell.write("all.tsv", "a\tb\t2\nb\tc\t2\nc\ta\t2\n");
    shell.write("some.tsv", "a\tb\t3\nb\tc\t2\n");
    String summary =
        shell
            .succeed(
                "compare ./all.tsv ./some.tsv --answers inWeights,hitting --report ./c.json --html"
                    + " ./c.html")
            .out();

    JsonObject report = shell.json("c.json");
    JsonObject answers = report.getAsJsonObject("answers");
    assertThat(answers.keySet()).containsExactly("inWeights", "hitting");
    assertThat(answers.getAsJsonObject("inWeights").get("median").getAsDouble()).isEqualTo(0.5);
    assertThat(answers.get("hitting").isJsonNull()).isTrue();
    assertThat(report.getAsJsonObject("reasons").get("hitting").getAsString()).contains("splits");
    assertThat(report.get("strongComponentsOut").getAsInt()).isEqualTo(3);
    assertThat(summary).contains("in-weights", "50%", "1 component in, 3 out");
    assertThat(shell.read("c.html")).contains("<td>50%</td>", "<svg");

    assertThat(shell.succeed("compare ./some.tsv ./all.tsv").err())
        .contains("the original comes first");
    assertThat(shell.run("compare ./all.tsv ./some.tsv --answers ranks").err())
        .contains("--answers must list some of inWeights, pageRank");
  }

  @Test
  void anOutputWithFactorsIsStillAGraph() throws IOException {
    Shell shell = new Shell(folder);
    shell.succeed("generate complete ./all.tsv --vertices 20");
    for (String output : List.of("./thin.csv", "./thin")) {
      shell.succeed("sparsify ./all.tsv " + output + " --keep 0.5 --effort fast --with-factor");
      shell.succeed("verify ./all.tsv " + output);
    }
    assertThat(shell.read("thin.csv")).startsWith("src,dst,weight,factor\n");
    assertThat(shell.run("sparsify ./all.tsv ./thin.mtx --with-factor").err())
        .contains("no place for the column factor");
    assertThat(shell.files()).doesNotContain("thin.mtx");
  }
}
