package org.eulersparse.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.Report;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Layout;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.junit.jupiter.api.Test;

/** Programs read these reports, so a change to the stored ones needs a new format version. */
class ReportFormatTest {
  private static final Figures.Size SIZE = new Figures.Size(100, 5_000_000_000L, 3, 7.5);
  private static final Figures.Balancing BALANCING =
      new Figures.Balancing(Balance.PAGERANK, "The graph is not Eulerian.");
  private static final Figures.Measurement ERROR =
      new Figures.Measurement(0.21875, true, 12, "Lanczos");
  private static final RunLog LOG =
      new RunLog("memory", 2.5, List.of(new Figures.StageTime("read", 0.5)), List.of("Times?"));

  @Test
  void sparsifyReportKeepsItsStoredFormat() throws IOException {
    Report report = report(Options.DEFAULT.with(Options.KEEP, 0.25), ERROR, "in.tsv");
    assertHolds(report.toJson(), "sparsify-v1.json");
  }

  @Test
  void inspectReportKeepsItsStoredFormat() throws IOException {
    List<Figures.Point> expected = List.of(new Figures.Point(500, 0.5, false));
    Figures.Profile figures =
        new Figures.Profile(SIZE, 9, 8, 1, 2, false, 0.75, 4, BALANCING, 199, expected, List.of());
    assertHolds(new InspectReport(figures, Options.DEFAULT, LOG).toJson(), "inspect-v1.json");
  }

  @Test
  void verifyReportKeepsItsStoredFormat() throws IOException {
    Figures.Verification figures =
        new Figures.Verification(
            SIZE,
            40,
            BALANCING,
            ERROR,
            0.5,
            0.25,
            0.125,
            6,
            1e-9,
            new Figures.ComponentCounts(1, 3),
            List.of("Drift."));
    assertHolds(new VerifyReport(figures, Options.DEFAULT, LOG).toJson(), "verify-v1.json");
  }

  @Test
  void anyTextSurvivesAndAnInfiniteErrorIsNull() {
    String path = "a \"b\"\\\n\u0001é😀.tsv";
    Figures.Measurement infinite = new Figures.Measurement(Double.POSITIVE_INFINITY, true, 0, "");
    JsonObject json =
        JsonParser.parseString(report(Options.DEFAULT, infinite, path).toJson()).getAsJsonObject();

    assertThat(json.get("input").getAsString()).isEqualTo(path);
    assertThat(json.get("error").isJsonNull()).isTrue();
  }

  @Test
  void summaryNeverPassesOffAnUnconvergedError() {
    Figures.Measurement rough = new Figures.Measurement(0.3, false, 500, "Lanczos");

    assertThat(report(Options.DEFAULT, rough, "in").toString()).contains("at least 0.3, not conv");
  }

  @Test
  void summaryClaimsOnlyWhatTheCyclesKeep() {
    assertThat(report(Options.DEFAULT, ERROR, "in").toString())
        .contains("PageRank at damping 0.85");
    assertThat(report(Options.DEFAULT.with(Options.CYCLES, Cycles.ANY), ERROR, "in").toString())
        .contains("in-weight minus")
        .doesNotContain("PageRank at");
  }

  @Test
  void commandQuotesWhatAShellWouldRead() {
    assertThat(
            Origin.command("sparsify", List.of("it's $x.tsv", "out"), List.of("--src-col", "a b")))
        .isEqualTo("eulersparse sparsify 'it'\\''s $x.tsv' out --src-col 'a b'");
  }

  @Test
  void aFastRunOnAHugeGraphSaysThatItLeavesTheComponents() {
    Figures.Measurement error = new Figures.Measurement(0.2, true, 1, "");
    Figures.Size huge = new Figures.Size(2_000_000, 5_000_000_000L, 0, 1);
    assertThat(
            report(Options.DEFAULT.with(Options.EFFORT, Effort.FAST), error, "in", huge).toString())
        .contains("the strong components of so large a graph (use --effort normal)")
        .doesNotContain("; the strong components\n");
    assertThat(report(Options.DEFAULT, error, "in", huge).toString())
        .contains("; the strong components\n");
  }

  private static Report report(Options options, Figures.Measurement error, String input) {
    return report(options, error, input, SIZE);
  }

  private static Report report(
      Options options, Figures.Measurement error, String input, Figures.Size size) {
    Figures.Sparsification figures =
        new Figures.Sparsification(
            options,
            new Tuning(64),
            "memory",
            size,
            new Figures.Partitioning(Layout.ID_ORDER, 4, 0.125),
            1_250_000_000,
            BALANCING,
            error,
            List.of(new Figures.Round(1_250_000_000, 1.5)),
            List.of(new Figures.Point(1_250_000_000, 0.21875, true)),
            List.of(new Figures.Bin(-3, 10)),
            List.of(new Figures.Bin(0, 20)),
            null,
            List.of("Symmetric?"));
    return new SparsifyReport(figures, LOG, new Origin(input, "out.tsv", "eulersparse sparsify"));
  }

  /** Every stored field is still there with its value. New fields are allowed. */
  private static void assertHolds(String json, String stored) throws IOException {
    Map<String, JsonElement> actual = JsonParser.parseString(json).getAsJsonObject().asMap();
    try (InputStream in = ReportFormatTest.class.getResourceAsStream("/reports/" + stored)) {
      String text = new String(in.readAllBytes(), UTF_8);
      assertThat(actual)
          .containsAllEntriesOf(JsonParser.parseString(text).getAsJsonObject().asMap());
    }
  }
}
