package org.eulersparse.internal.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eulersparse.Changes;
import org.eulersparse.Method;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/**
 * The report of a sparsification or a comparison as one page, which has no scripts and loads
 * nothing.
 */
public final class HtmlReport {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang='en'>
      <head>
      <meta charset='utf-8'>
      <meta name='viewport' content='width=device-width, initial-scale=1'>
      <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
      <link rel='icon' href='data:,'>
      <title>eulersparse: {}</title>
      <style>
      {}</style>
      </head>
      <body><main>
      <header>
      <p class='brand'>eulersparse report</p>
      <h1>{}</h1>
      <p>From <code id='input'>{}</code> to <code id='output'>{}</code></p>
      </header>
      {}
      </main></body>
      </html>
      """;

  private HtmlReport() {}

  /**
   * The page. All the given texts appear in it as text.
   *
   * @param changes null unless the run was an update
   * @param command what reproduces the run: a shell command, or a call of the API
   */
  public static String render(
      Figures.Sparsification run,
      @Nullable Changes changes,
      List<Figures.StageTime> stages,
      double seconds,
      String input,
      String output,
      String command) {
    Story story = new Story(run);
    List<Markup> body =
        List.of(
            tiles(story, seconds),
            run.warnings().isEmpty() ? Markup.EMPTY : list("warnings", "Warnings", run.warnings()),
            section("summary", "What happened", Markup.each("<p>{}</p>", story.summary())),
            changes == null
                ? Markup.EMPTY
                : list("changes", "What changed", new ChangeStory(changes, run).sentences()),
            pair(
                list("exact", "What stays exact", story.exact()),
                list("approximate", "What is approximate", story.approximate())),
            answers(run.answers()),
            curve(run),
            histograms(run),
            pair(time(run, stages), section("settings", "Settings", settings(run))),
            section(
                "reproduce",
                "Reproduce this run",
                Markup.of("<pre id='command'>{}</pre>", command)));
    return Markup.of(PAGE, input, style(), story.headline(), input, output, Markup.join(body))
        .source();
  }

  /** The page of a comparison alone. */
  public static String render(
      Figures.Compared run, List<String> warnings, String original, String sparsifier) {
    String headline =
        "Answers on "
            + Numerals.count(run.arcsOut())
            + " of "
            + Numerals.count(run.original().arcs(), "arc", "arcs");
    List<Markup> body =
        List.of(
            warnings.isEmpty() ? Markup.EMPTY : list("warnings", "Warnings", warnings),
            answers(run.answers()));
    return Markup.of(PAGE, original, style(), headline, original, sparsifier, Markup.join(body))
        .source();
  }

  /** A page in a sandboxed frame, so that it and the notebook around it keep their own styles. */
  public static String inline(String page) {
    return Markup.of(
            "<iframe sandbox title='eulersparse report' srcdoc='{}'"
                + " style='width:100%;height:900px;border:0;resize:vertical'></iframe>",
            page)
        .source();
  }

  private static Markup tiles(Story story, double seconds) {
    Figures.Sparsification run = story.run();
    boolean converged = run.error().converged();
    return Markup.of(
        "<div class='tiles'>{}{}{}{}</div>",
        tile(
            "Arcs kept",
            Numerals.percent(story.keptShare()),
            Numerals.count(run.arcsOut()) + " of " + Numerals.count(run.input().arcs())),
        tile(
            "Spectral error",
            (converged ? "" : "≥ ") + Numerals.brief(run.error().value()),
            converged ? "measured; 0 is a perfect copy" : "not converged"),
        tile("Kept exact", story.exactInBrief().get(0), story.exactInBrief().get(1)),
        tile("Time", Numerals.duration(seconds), "on the " + run.engine() + " engine"));
  }

  private static Markup tile(String name, String value, String detail) {
    return Markup.of(
        "<div class='tile'><span>{}</span><b>{}</b><small>{}</small></div>", name, value, detail);
  }

  private static Markup answers(Figures.@Nullable Answers answers) {
    if (answers == null) {
      return Markup.EMPTY;
    }
    String note =
        "A bar runs from the median error to the 95th percentile, and its line on to the worst.";
    return pair(
        section("answers", "How far the answers moved", AnswerTable.table(answers)),
        section("spread", "Spread of the errors", chart(note, AnswerTable.plot(answers))));
  }

  private static Markup curve(Figures.Sparsification run) {
    String note =
        "The error is the largest relative change of the directed Laplacian, over all vectors."
            + " Halving it takes about four times the arcs. How it was measured: "
            + run.error().method()
            + (run.error().method().endsWith(".") ? "" : ".");
    return ErrorPlot.of(run)
        .map(plot -> section("curve", "Error against size", chart(note, plot)))
        .orElse(Markup.EMPTY);
  }

  private static Markup histograms(Figures.Sparsification run) {
    Markup leverage = Markup.EMPTY;
    if (!run.leverages().isEmpty()) {
      String note =
          "Weight times effective resistance. Arcs on the right have few detours and stay; those on"
              + " the left go first.";
      Markup plot = BarCharts.histogram(run.leverages(), "leverage score", Canvas.BLUE);
      leverage = section("leverage", "Leverage of the input's arcs", chart(note, plot));
    }
    Markup weights = Markup.EMPTY;
    if (!run.weightClasses().isEmpty()) {
      String note =
          "Each class spans a factor of two, in your units. All weights together come to "
              + Numerals.compact(run.input().totalWeight())
              + ".";
      Markup plot = BarCharts.histogram(run.weightClasses(), "weight", Canvas.TEAL);
      weights = section("weights", "Weight classes of the input", chart(note, plot));
    }
    return pair(leverage, weights);
  }

  private static Markup time(Figures.Sparsification run, List<Figures.StageTime> stages) {
    List<Markup> rows = new ArrayList<>();
    for (Figures.Round round : run.rounds()) {
      rows.add(
          Markup.of(
              "<tr><td>{}</td><td>{}</td><td>{}</td></tr>",
              rows.size() + 1,
              Numerals.count(round.arcs()),
              Numerals.duration(round.seconds())));
    }
    Markup rounds =
        Markup.of(
            "<details><summary>{} of thinning</summary><table>"
                + "<tr><th>Round</th><th>Arcs left</th><th>Time</th></tr>{}</table></details>",
            Numerals.count(rows.size(), "round", "rounds"),
            Markup.join(rows));
    return section(
        "time",
        "Time by stage",
        Markup.of(
            "<div class='plot'>{}</div>{}",
            BarCharts.stages(stages),
            rows.isEmpty() ? Markup.EMPTY : rounds));
  }

  private static Markup settings(Figures.Sparsification run) {
    Options options = run.options();
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("Method", options.method());
    if (options.method() == Method.GUIDED) {
      values.put("Effort", options.effort());
    }
    values.put("Cycles", options.cycles());
    values.put("Balance", run.balancing().mode());
    values.put("Engine", run.engine());
    values.put("Arcs per block", Numerals.count(run.tuning().blockArcs()));
    values.put("Seed", options.seed());
    List<Markup> rows = new ArrayList<>();
    values.forEach(
        (name, value) ->
            rows.add(
                Markup.of(
                    "<tr><td>{}</td><td>{}</td></tr>",
                    name,
                    value.toString().toLowerCase(Locale.ROOT))));
    return Markup.of("<table>{}</table>", Markup.join(rows));
  }

  private static Markup chart(String note, Markup plot) {
    return Markup.of("<p class='note'>{}</p><div class='plot'>{}</div>", note, plot);
  }

  private static Markup list(String id, String title, List<String> items) {
    return section(id, title, Markup.of("<ul>{}</ul>", Markup.each("<li>{}</li>", items)));
  }

  private static Markup section(String id, String title, Markup content) {
    return Markup.of("<section id='{}'><h2>{}</h2>\n{}\n</section>", id, title, content);
  }

  private static Markup pair(Markup left, Markup right) {
    return Markup.of("<div class='pair'>{}{}</div>", left, right);
  }

  private static Markup style() {
    try (InputStream css = HtmlReport.class.getResourceAsStream("report.css")) {
      return new Markup(
          new String(Objects.requireNonNull(css).readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
