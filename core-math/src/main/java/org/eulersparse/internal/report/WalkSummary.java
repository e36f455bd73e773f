package org.eulersparse.internal.report;

import java.util.List;
import java.util.Locale;
import org.eulersparse.Eigenvalue;
import org.eulersparse.WalkReport;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.walk.MarkovChain;

/**
 * The report of a random walk.
 *
 * @param questions the kinds of question that were answered, in order of their first asking
 */
public record WalkSummary(
    Figures.Size size,
    List<String> questions,
    MarkovChain.Statistics work,
    List<Eigenvalue> eigenvalues,
    Options options,
    RunLog log)
    implements WalkReport, JsonReport {
  /** The summary shows so many eigenvalues at most. */
  private static final int SHOWN = 12;

  /** The same figures, with the log of a whole command. */
  public WalkSummary with(RunLog whole) {
    return new WalkSummary(size, questions, work, eigenvalues, options, whole);
  }

  @Override
  public long passes() {
    return work.passes();
  }

  @Override
  public int factors() {
    return work.factors();
  }

  @Override
  public long factorArcs() {
    return work.factorArcs();
  }

  @Override
  public double residual() {
    return work.residual();
  }

  @Override
  public double tolerance() {
    return options.get(Options.TOLERANCE);
  }

  @Override
  public double seconds() {
    return log.seconds();
  }

  @Override
  public String toJson() {
    return Json.report("walk")
        .put("questions", questions)
        .put(size)
        .put("passes", passes())
        .put("factors", factors())
        .put("factorArcs", factorArcs())
        .put("residual", residual())
        .put("eigenvalues", eigenvalues, WalkSummary::json)
        .put(options, Options.WALKING)
        .put("warnings", log.warnings())
        .put(log)
        .text();
  }

  @Override
  public String toString() {
    return Words.size(size)
        + eigenvalueLines()
        + Words.line(
            "error",
            Numerals.brief(residual())
                + " (estimated, relative), within the tolerance "
                + Numerals.brief(tolerance()))
        + Words.line(
            "run",
            String.format(
                Locale.ROOT,
                "passes %,d, factors %,d%s, %s engine, %s",
                passes(),
                factors(),
                factors() == 0 ? "" : " of up to " + Numerals.count(factorArcs()) + " arcs",
                log.engine(),
                Numerals.duration(seconds())));
  }

  private static Json json(Eigenvalue value) {
    return new Json()
        .put("real", value.real())
        .put("imaginary", value.imaginary())
        .put("timescale", value.timescale())
        .put("residual", value.residual());
  }

  private String eigenvalueLines() {
    StringBuilder lines = new StringBuilder();
    for (int mode = 0; mode < Math.min(SHOWN, eigenvalues.size()); mode++) {
      Eigenvalue value = eigenvalues.get(mode);
      String format = value.imaginary() == 0 ? "%.9g" : "%.9g %+.9gi";
      String time =
          Double.isFinite(value.timescale()) ? Numerals.brief(value.timescale()) : "infinite";
      lines.append(
          Words.line(
              "mode " + mode,
              "eigenvalue "
                  + String.format(Locale.ROOT, format, value.real(), value.imaginary())
                  + ", timescale "
                  + time));
    }
    int more = eigenvalues.size() - SHOWN;
    return lines + (more > 0 ? Words.line("", "and " + more + " more in the JSON report") : "");
  }
}
