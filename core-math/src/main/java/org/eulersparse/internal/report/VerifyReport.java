package org.eulersparse.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.eulersparse.Balance;
import org.eulersparse.Verdict;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;

/** The report of a verification. */
public record VerifyReport(Figures.Verification figures, Options options, RunLog log)
    implements Verdict, JsonReport {
  @Override
  public boolean accepted() {
    return broken().isEmpty();
  }

  @Override
  public List<String> broken() {
    return figures.broken();
  }

  @Override
  public long arcsIn() {
    return figures.original().arcs();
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
  public String toJson() {
    return Json.report("verify")
        .put("accepted", accepted())
        .put("broken", broken())
        .put(figures.original())
        .put("arcsOut", arcsOut())
        .put("newArcs", figures.newArcs())
        .put(figures.error())
        .put("outDrift", figures.outDrift())
        .put("inDrift", figures.inDrift())
        .put("differenceDrift", figures.differenceDrift())
        .put("pageRankL1", figures.pageRankL1())
        .put(figures.strongComponents())
        .put(figures.balancing(), options)
        .put(options, Options.VERIFYING)
        .put("warnings", log.warnings())
        .put(log)
        .text();
  }

  @Override
  public String toString() {
    Double pageRank = figures.pageRankL1();
    return Words.shrinkage(figures.original(), arcsOut())
        + Words.line(figures.error())
        + Words.line(
            "drift",
            String.format(
                Locale.ROOT,
                "out-weight %s, balanced in-weight %s, their difference %s (relative, at worst)",
                Numerals.brief(figures.outDrift()),
                Numerals.brief(figures.inDrift()),
                Numerals.brief(figures.differenceDrift())))
        + (pageRank == null
            ? ""
            : Words.line("pagerank", "moved by " + Numerals.brief(pageRank) + " in L1"))
        + Words.line(figures.strongComponents())
        + Words.line(figures.balancing())
        + broken().stream().map(text -> Words.line("broken", text)).collect(Collectors.joining())
        + Words.line("verdict", accepted() ? "accepted" : "rejected");
  }
}
