package org.eulersparse.internal.report;

import java.util.List;
import java.util.Locale;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Method;
import org.eulersparse.Report;
import org.eulersparse.internal.html.HtmlReport;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;

/** The report of a sparsification. */
public record SparsifyReport(Figures.Sparsification figures, RunLog log, Origin origin)
    implements Report {
  @Override
  public long vertices() {
    return figures.input().vertices();
  }

  @Override
  public long arcsIn() {
    return figures.input().arcs();
  }

  @Override
  public long arcsOut() {
    return figures.arcsOut();
  }

  @Override
  public double error() {
    return figures.error().value();
  }

  @Override
  public boolean converged() {
    return figures.error().converged();
  }

  @Override
  public Balance balance() {
    return figures.balancing().mode();
  }

  @Override
  public Method method() {
    return figures.options().method();
  }

  @Override
  public long seed() {
    return figures.options().seed();
  }

  @Override
  public double seconds() {
    return log.seconds();
  }

  @Override
  public List<String> warnings() {
    return log.warningsAnd(figures.warnings());
  }

  @Override
  public String toJson() {
    Options options = figures.options();
    return Json.report("sparsify")
        .put("input", origin.input())
        .put("output", origin.output())
        .put("command", origin.command())
        .put(figures.input())
        .put("arcsOut", arcsOut())
        .put(figures.error())
        .put("exact", exact())
        .put(figures.balancing(), options)
        .put("goal", goal(options.goal()))
        .put("method", options.method())
        .put("effort", options.effort())
        .put("cycles", options.cycles())
        .put("blockArcs", figures.tuning().blockArcs())
        .put("layout", figures.partitioning().layout())
        .put("tiles", figures.partitioning().tiles())
        .put("cutShare", figures.partitioning().cutShare())
        .put("warnings", warnings())
        .put(log)
        .put(
            "rounds",
            figures.rounds(),
            round -> new Json().put("arcs", round.arcs()).put("seconds", round.seconds()))
        .put("curve", figures.curve(), Json::of)
        .put("leverages", figures.leverages(), Json::of)
        .put("weightClasses", figures.weightClasses(), Json::of)
        .text();
  }

  @Override
  public String toHtml() {
    return HtmlReport.render(
        withAllWarnings(),
        log.stages(),
        seconds(),
        origin.input(),
        origin.output(),
        origin.command());
  }

  @Override
  public String toInlineHtml() {
    return HtmlReport.inline(toHtml());
  }

  @Override
  public String toString() {
    return Words.shrinkage(figures.input(), arcsOut())
        + Words.line(figures.error())
        + Words.line("exact", exact())
        + Words.line(figures.balancing())
        + Words.line(
            "run",
            String.format(
                Locale.ROOT,
                "%s, seed %d, %s engine, %s",
                method() == Method.GUIDED
                    ? "guided at effort " + Words.of(figures.options().effort())
                    : Words.of(method()),
                seed(),
                log.engine(),
                Numerals.duration(seconds())));
  }

  private String exact() {
    Options options = figures.options();
    if (arcsOut() == arcsIn() && error() == 0) {
      return "everything: no arc was removed, so the output is the input";
    }
    if (options.cycles() == Cycles.ANY && !options.undirected()) {
      return "each vertex's in-weight minus its out-weight, in the balanced graph";
    }
    return switch (balance()) {
      case PAGERANK -> "each vertex's out-weight, and PageRank at damping " + options.damping();
      case STATIONARY ->
          "each vertex's out-weight, and the stationary distribution of each strong component";
      case NONE, AUTO ->
          options.undirected()
              ? "each vertex's weighted degree"
              : "each vertex's in-weight and out-weight";
    };
  }

  private static Json goal(Goal goal) {
    if (goal instanceof Goal.Epsilon epsilon) {
      return new Json().put("epsilon", epsilon.error());
    } else if (goal instanceof Goal.Keep keep) {
      return new Json().put("keep", keep.fraction());
    }
    return new Json().put("maxArcs", ((Goal.MaxArcs) goal).arcs());
  }

  private Figures.Sparsification withAllWarnings() {
    return new Figures.Sparsification(
        figures.options(),
        figures.tuning(),
        figures.engine(),
        figures.input(),
        figures.partitioning(),
        figures.arcsOut(),
        figures.balancing(),
        figures.error(),
        figures.rounds(),
        figures.curve(),
        figures.leverages(),
        figures.weightClasses(),
        warnings());
  }
}
