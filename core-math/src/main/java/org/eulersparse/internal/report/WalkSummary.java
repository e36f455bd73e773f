package org.eulersparse.internal.report;

import java.util.List;
import java.util.Locale;
import org.eulersparse.WalkReport;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.WalkOptions;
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
    Options options,
    WalkOptions walk,
    RunLog log)
    implements WalkReport {
  /** The same figures, with the log of a whole command. */
  public WalkSummary with(RunLog whole) {
    return new WalkSummary(size, questions, work, options, walk, whole);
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
    return walk.tolerance();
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
        .put("tolerance", tolerance())
        .put("rates", walk.rates())
        .put("damping", options.damping())
        .put("undirected", options.undirected())
        .put("seed", options.seed())
        .put("warnings", log.warnings())
        .put(log)
        .text();
  }

  @Override
  public String toString() {
    return Words.size(size)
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
}
