package org.eulersparse.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eulersparse.ReductionReport;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.reduce.Reducer;
import org.eulersparse.internal.reduce.ReductionFigures;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;

/** The report of a reduction. */
public record ReduceReport(ReductionFigures figures, Options options, RunLog log)
    implements ReductionReport, JsonReport {
  @Override
  public int verticesOut() {
    return figures.vertices();
  }

  @Override
  public long arcsOut() {
    return figures.arcs();
  }

  @Override
  public double error() {
    Figures.Measurement error = figures.work().error();
    return error == null ? 0 : error.value();
  }

  @Override
  public int leakingVertices() {
    return figures.loss().vertices();
  }

  @Override
  public double seconds() {
    return log.seconds();
  }

  @Override
  public List<String> warnings() {
    List<String> own = new ArrayList<>();
    if (options.isGiven(Reducer.EPSILON) && figures.work().error() == null) {
      own.add("The walk visits some vertices too rarely to be sampled, so the result is exact.");
    }
    if (leakingVertices() > 0) {
      own.add(leak());
    }
    return log.warningsAnd(own);
  }

  private String leak() {
    String finding =
        String.format(
            Locale.ROOT,
            "From %,d of the %,d kept vertices the walk may never come back to one, so ",
            leakingVertices(),
            verticesOut());
    String effect =
        options.get(Reducer.TIMED)
            ? "their hitting times are infinite, and each has only a self-loop."
            : "their out-weights are short by that chance: up to "
                + Numerals.brief(figures.loss().largestShare())
                + " of the weight.";
    return finding + effect;
  }

  @Override
  public String toJson() {
    ReductionFigures.Derivation work = figures.work();
    Figures.Measurement error = work.error();
    return Json.report("reduce")
        .put(figures.input())
        .put("verticesOut", verticesOut())
        .put("arcsOut", arcsOut())
        // A reader of the output takes this field to be about its rows.
        .put("undirected", figures.edges())
        .put("leakingVertices", leakingVertices())
        .put("largestLeak", figures.loss().largestShare())
        .put("route", work.route())
        .put("levels", work.levels())
        .put("parts", work.parts())
        .put("attempts", work.attempts())
        .put(error == null ? new Figures.Measurement(0, true, 0, "exact") : error)
        .put(options, Reducer.OPTIONS)
        .put("warnings", warnings())
        .put(log)
        .text();
  }

  @Override
  public String toString() {
    ReductionFigures.Derivation work = figures.work();
    Figures.Measurement error = work.error();
    String content =
        options.get(Reducer.TIMED)
            ? "rates"
            : options.isGiven(Reducer.DAMPING) ? "probabilities" : "weights";
    boolean turned = options.undirected() && !figures.edges();
    return Words.size(figures.input())
        + Words.line(
            "reduced",
            String.format(
                Locale.ROOT,
                "%,d arcs on %,d vertices, as %s%s",
                arcsOut(),
                verticesOut(),
                content,
                turned ? ", which are directed" : ""))
        + (error == null
            ? Words.line(
                "error",
                "exact, to " + Numerals.brief(options.get(Options.TOLERANCE)) + " of each row")
            : Words.line(error))
        + Words.line(
            "run",
            "by "
                + Words.of(work.route())
                + ", "
                + log.engine()
                + " engine, "
                + Numerals.duration(seconds()));
  }
}
