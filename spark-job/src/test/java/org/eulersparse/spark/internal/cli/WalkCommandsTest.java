package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.spark.testing.LocalSpark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkCommandsTest {
  /** From start to the sink with chance 1/4, else to a class of two, where Soho has a self-loop. */
  private static final String CITY =
      """
      src,dst,weight
      start,sink,1
      start,Hyde Park,3
      Hyde Park,Soho,2
      Soho,Hyde Park,1
      Soho,Soho,4
      """;

  private Shell shell;

  @BeforeEach
  void writeGraph(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    shell.write("city.csv", CITY);
  }

  private void assertTable(String name, Map<String, Double> expected) throws IOException {
    Map<String, Double> found = shell.table(name);
    assertThat(found).containsOnlyKeys(expected.keySet());
    expected.forEach(
        (row, value) -> assertThat(found.get(row)).as(row).isCloseTo(value, within(1e-8)));
  }

  @Test
  void stationaryLeavesTheClassOfATransientVertexEmpty() throws IOException {
    Shell.Outcome run = shell.succeed("stationary ./city.csv ./out.tsv --rates --report ./r.json");

    assertThat(shell.read("out.tsv"))
        .startsWith("id\tclass\tprobability\n")
        .contains("start\t\t0\n", "sink\tsink\t1\n")
        .containsPattern("Soho\t(Soho|Hyde Park)\t0.666666");
    JsonObject report = shell.json("r.json");
    assertThat(report.get("kind").getAsString()).isEqualTo("walk");
    assertThat(report.get("rates").getAsBoolean()).isTrue();
    assertThat(report.keySet())
        .contains("passes", "factors", "factorArcs", "residual", "tolerance", "seconds");
    assertThat(run.out()).contains("5 arcs on 4 vertices", "passes", "out.tsv");
  }

  @Test
  void inParquetAMissingClassIsNullAndIntegersStayIntegers() throws IOException {
    shell.write("chain.tsv", "1\t2\n2\t3\n");
    shell.succeed("stationary ./chain.tsv ./out");

    Dataset<Row> table = LocalSpark.session().read().parquet(shell.folder() + "/out");
    assertThat(table.schema().simpleString())
        .isEqualTo("struct<id:bigint,class:bigint,probability:double>");
    assertThat(table.collectAsList().stream().map(Row::toString))
        .containsExactlyInAnyOrder("[1,null,0.0]", "[2,null,0.0]", "[3,3,1.0]");
  }

  @Test
  void targetsComeFromWordsOrFromAFile() throws IOException {
    shell.write("targets.txt", "# where to go\r\nid\r\n\r\nHyde Park\r\nsink\r\n");
    Shell.Outcome run = shell.succeed("hitting ./city.csv ./file.tsv --targets ./targets.txt");
    shell.succeed("hitting ./city.csv ./after.tsv --target Soho sink --rates");
    shell.succeed("hitting --target Soho ./city.csv ./before.tsv");

    assertThat(run.err()).contains("2 rows of one id, below a header");
    assertTable("file.tsv", Map.of("start", 1.0, "sink", 0.0, "Hyde Park", 0.0, "Soho", 5.0));
    assertTable("after.tsv", Map.of("start", 0.625, "sink", 0.0, "Hyde Park", 0.5, "Soho", 0.0));
    assertThat(shell.read("before.tsv")).startsWith("id\ttime\n").contains("start\tInfinity\n");
  }

  @Test
  void hittingSumsCostsAndConditionsOnArrival() throws IOException {
    shell.write("costs.csv", "id,euros\nstart,10\nSoho,-2\n");
    shell.write("avoid.txt", "Hyde Park\n");
    shell.write("ends.txt", "Hyde Park\nsink\n");
    shell.succeed("hitting ./city.csv ./cost.tsv --targets ./ends.txt --costs ./costs.csv");
    shell.succeed("hitting ./city.csv ./given.tsv --target Soho --given-arrival");
    shell.succeed("hitting ./city.csv ./not.tsv --target Soho --given-arrival --avoid ./avoid.txt");

    assertTable("cost.tsv", Map.of("start", 10.0, "sink", 0.0, "Hyde Park", 0.0, "Soho", -10.0));
    assertThat(shell.read("given.tsv")).contains("start\t2\n", "sink\tInfinity\n");
    assertThat(shell.read("not.tsv")).contains("start\tInfinity\n", "Soho\t0\n");
  }

  @Test
  void transientHasARowForEachVertexAndTime() throws IOException {
    shell.write("unit.tsv", "up\tdown\t2\ndown\tup\t6\n");
    shell.succeed("transient ./unit.tsv ./steps.tsv --source up --time 1001 0 -q --time 1001,0");
    shell.succeed("transient ./unit.tsv ./failed.tsv --source up --time 0.5 --target down --rates");

    assertThat(shell.read("steps.tsv")).startsWith("id\ttime\tprobability\n");
    assertTable(
        "steps.tsv", Map.of("up\t0", 1.0, "down\t0", 0.0, "up\t1001", 0.0, "down\t1001", 1.0));
    assertTable("failed.tsv", Map.of("up\t0.5", 1 / Math.E, "down\t0.5", 1 - 1 / Math.E));
  }

  @Test
  void modesPutTheirEigenvaluesInTheReport() throws IOException {
    Shell.Outcome run =
        shell.succeed("modes ./city.csv ./out.tsv --count 3 --rates --report ./r.json");

    assertThat(shell.read("out.tsv"))
        .startsWith("id\tmode\treal\timaginary\n")
        .contains("start\t0\t0.75\t0\n", "start\t1\t0.25\t0\n", "start\t2\t1\t0\n");
    JsonObject last = shell.json("r.json").getAsJsonArray("eigenvalues").get(2).getAsJsonObject();
    assertThat(last.keySet()).containsExactly("real", "imaginary", "timescale", "residual");
    assertThat(last.get("real").getAsDouble()).isCloseTo(-3, within(1e-8));
    assertThat(run.out()).contains("timescale infinite", "eigenvalue -3.00000000, timescale 0.333");
  }

  @Test
  void visitsStartAtSourcesOrByWeights() throws IOException {
    shell.write("even.txt", "start\nHyde Park\nstart\n");
    shell.write("weights.csv", "id,weight\nstart,1\nSoho,3\n");
    shell.succeed("visits ./city.csv ./one.tsv --source start");
    shell.succeed("visits ./city.csv ./even.tsv --start ./even.txt --target Soho");
    shell.succeed("visits ./city.csv ./weights.tsv --start ./weights.csv --target Soho --rates");

    assertThat(shell.read("one.tsv")).startsWith("id\tvisits\n");
    assertTable("one.tsv", Map.of("start", 1.0, "sink", 0.0, "Hyde Park", 0.0, "Soho", 0.0));
    assertTable("even.tsv", Map.of("start", 0.5, "sink", 0.0, "Hyde Park", 0.875, "Soho", 0.0));
    assertTable(
        "weights.tsv", Map.of("start", 1 / 16.0, "sink", 0.0, "Hyde Park", 3 / 32.0, "Soho", 0.0));
  }

  @Test
  void aVertexIsNeverTakenForAHeader() throws IOException {
    shell.write("words.tsv", "a\tb\t1\nb\ttarget\t1\n");
    shell.write("targets.txt", "target\n");

    Shell.Outcome run = shell.succeed("hitting ./words.tsv ./out.tsv --targets ./targets.txt");

    assertThat(run.err()).contains("which is a vertex");
    assertTable("out.tsv", Map.of("a", 2.0, "b", 1.0, "target", 0.0));
  }

  @Test
  void absorptionNamesGroups() throws IOException {
    shell.write("groups.csv", "id,fate\nsink,\"lost, for good\"\nSoho,town\nHyde Park,town\n");
    shell.succeed("absorption ./city.csv ./out.tsv --targets ./groups.csv");

    assertThat(shell.read("out.tsv")).startsWith("id\ttarget\tprobability\n");
    assertTable(
        "out.tsv",
        Map.of(
            "start\tlost, for good", 0.25,
            "start\ttown", 0.75,
            "sink\tlost, for good", 1.0,
            "Soho\ttown", 1.0,
            "Hyde Park\ttown", 1.0));
  }

  @Test
  void commuteTimeIsVolumeTimesResistance() throws IOException {
    shell.write("path.tsv", "1\t2\t2\n2\t3\t4\n");
    shell.write("pairs.txt", "1 3\n3 2\n2 2\n");
    shell.succeed("commute ./path.tsv ./out.tsv --pairs ./pairs.txt --undirected");

    assertThat(shell.read("out.tsv")).startsWith("src\tdst\ttime\n1\t3\t");
    assertTable("out.tsv", Map.of("1\t3", 12 * 0.75, "3\t2", 12 * 0.25, "2\t2", 0.0));
  }

  @Test
  void solveTakesAHeaderAndLeavesAbsentIdsZero() throws IOException {
    shell.write("ring.tsv", "a\tb\t1\nb\tc\t1\nc\ta\t1\n");
    shell.write("b.tsv", "zone\tload\na\t3\nb\t-3e0\n");
    shell.succeed("solve ./ring.tsv ./x.tsv --rhs ./b.tsv");
    shell.succeed("solve ./ring.tsv ./y.tsv --rhs ./b.tsv --transpose");

    assertTable("x.tsv", Map.of("a", 1.0, "b", -2.0, "c", 1.0));
    assertTable("y.tsv", Map.of("a", 2.0, "b", -1.0, "c", -1.0));
  }

  @Test
  void rankRestartsInProportionToWeights() throws IOException {
    shell.write("seeds.csv", "Hyde Park,3\nsink,1\n");
    shell.succeed("rank ./city.csv ./out.tsv --restart ./seeds.csv --damping 0.5");

    assertTable(
        "out.tsv",
        Map.of("start", 0.0, "sink", 1 / 7.0, "Hyde Park", 36 / 77.0, "Soho", 30 / 77.0));
  }

  @Test
  void rankFromManySourcesKeepsTheTop() throws IOException {
    shell.write("sources.txt", "Hyde Park\nsink\n");
    shell.succeed("rank ./city.csv ./top.tsv --sources ./sources.txt --top 2 --damping 0.5");
    shell.succeed("rank ./city.csv ./all.tsv --sources ./sources.txt --damping 0.5");

    assertThat(shell.read("top.tsv")).startsWith("source\tid\trank\nHyde Park\tHyde Park\t");
    assertTable(
        "top.tsv",
        Map.of("Hyde Park\tHyde Park", 6 / 11.0, "Hyde Park\tSoho", 5 / 11.0, "sink\tsink", 1.0));
    assertThat(shell.table("all.tsv")).hasSize(8).containsEntry("sink\tSoho", 0.0);
  }

  @Test
  void classesAreNamedAcrossGroupsOfVertices() throws IOException {
    StringBuilder arcs = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      arcs.append("a%1$s\tb%1$s\t1\nb%1$s\ta%1$s\t1\n".formatted(i));
      arcs.append("t%s\ta%s\t1\nt%s\tb%s\t3\n".formatted(i, i, i, (7 * i + 150) % 300));
    }
    shell.write("many.tsv", arcs.toString());
    String small = " --conf spark.eulersparse.blockArcs=128";
    shell.succeed("stationary ./many.tsv ./classes.tsv" + small);
    shell.succeed("absorption ./many.tsv ./ends.tsv" + small);

    Map<String, String> classes = new HashMap<>();
    shell
        .read("classes.tsv")
        .lines()
        .map(row -> row.split("\t", -1))
        .forEach(row -> classes.put(row[0], row[1]));
    Map<String, Double> ends = shell.table("ends.tsv");
    for (int i = 0; i < 300; i++) {
      int other = (7 * i + 150) % 300;
      assertThat(classes.get("a" + i)).isEqualTo(classes.get("b" + i)).isIn("a" + i, "b" + i);
      assertThat(classes.get("t" + i)).isEmpty();
      assertThat(ends.get("t" + i + "\t" + classes.get("a" + other)))
          .isCloseTo(other == i ? 1 : 0.75, within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hitting --target Oz | | --target: the target \"Oz\" is not a vertex",
        "hitting | | Give either --target ID or --targets FILE",
        "hitting --target --rates | | --target needs an id",
        "hitting --target Soho --tolerance 0 | | --tolerance must lie between",
        "hitting --targets ./absent | | absent does not exist",
        "hitting --targets ./list | # none | list is empty",
        "hitting --targets ./list | id | list is empty",
        "hitting --targets ./list | Soho;Oz;Elis | list, line 2: the target \"Oz\" is not a vertex"
            + " of the graph (2 of 3",
        "hitting --targets ./list | Soho\t1 | list, line 1: the line has 2 fields, but needs one"
            + " id",
        "hitting --target Soho --avoid ./list | sink | --avoid needs --given-arrival",
        "hitting --target Soho --given-arrival --avoid ./list | sink;Soho | line 2: the id \"Soho\""
            + " is a target",
        "hitting --target Soho --costs ./list | sink,1;sink,1 | line 2: the id \"sink\" has a value"
            + " already",
        "transient --source Soho | | --time must be given",
        "transient --source Soho --time 1.5 | | --time 1.5 is no whole number of steps",
        "transient --source Soho --time 1e12 | | at most 100,000,000 steps",
        "transient --source Soho --time NaN --rates | | --time must list finite times",
        "modes | | --count must be given",
        "modes --count 5 | | --count 5 is more than the graph's 4 vertices",
        "visits | | Give either --source ID or --start FILE",
        "visits --source Oz | | --source: the source \"Oz\" is not a vertex",
        "visits --start ./list | Soho,1;sink,-2 | line 2: the source \"sink\" has the negative"
            + " weight",
        "visits --start ./list | Soho,0 | needs a positive weight",
        "visits --start ./list | Soho,1;start,2;sink | line 3: the line has 1 field",
        "absorption --targets ./list | Soho,a;sink | list, line 2: the line has 1 field",
        "absorption --targets ./list | Soho,a;Soho,b | line 2: the target \"Soho\" is in the group"
            + " \"a\" already",
        "commute --pairs ./list | Soho,sink;Soho,Oz | line 2: the id \"Oz\" is not a vertex",
        "solve --rhs ./list | Soho,much | line 1: \"much\" is not a finite number",
        "solve --rhs ./list | value,id;1,2 | line 1: \"id\" is not a finite number",
        "solve --rhs ./list | start,1;Soho,NaN | line 2: \"NaN\" is not a finite number",
        "solve --rhs ./list | start,1;start,2 | line 2: the id \"start\" has a value already",
        "solve --rhs ./list | sink,1 | sink",
        "rank --restart ./list --source Soho | Soho | Give only one of --source and --restart",
        "rank --restart ./list | Soho;Oz | line 2: the id \"Oz\" is not a vertex",
        "rank --top 3 | | --top needs --sources FILE",
        "rank --sources ./list --top 0 | Soho | --top must be at least 1",
        "rank --sources ./list --source Soho | Soho | Give either --source ID or --sources FILE",
        "hitting --targets ./list --report ./list --overwrite | Soho | which is never changed",
        "stationary --output-format mtx | | holds arcs"
      })
  void badInputIsNamedAndNothingIsWritten(String command, String list, String message)
      throws IOException {
    shell.write("list", String.valueOf(list).replace(';', '\n') + "\n");
    List<String> before = shell.files();

    Shell.Outcome run = shell.run(command.replaceFirst("^\\w+", "$0 ./city.csv ./out.tsv"));

    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.status()).isEqualTo(2);
    assertThat(shell.files()).isEqualTo(before);
  }
}
