package org.eulersparse.internal.report;

import java.util.List;
import java.util.Locale;
import org.eulersparse.Balance;
import org.eulersparse.Inspection;
import org.eulersparse.SizeAndError;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.MemoryModel;
import org.eulersparse.internal.run.Options;

/** The report of an inspection. */
public record InspectReport(Figures.Profile figures, Options options, RunLog log)
    implements Inspection, JsonReport {
  @Override
  public long vertices() {
    return figures.size().vertices();
  }

  @Override
  public long arcs() {
    return figures.size().arcs();
  }

  @Override
  public long components() {
    return figures.components();
  }

  @Override
  public double imbalance() {
    return figures.imbalance();
  }

  @Override
  public Balance balance() {
    return figures.balancing().mode();
  }

  @Override
  public long smallestArcs() {
    return figures.smallestArcs();
  }

  @Override
  public List<SizeAndError> expected() {
    return figures.expected().stream()
        .map(point -> new SizeAndError(point.arcs(), point.error()))
        .toList();
  }

  @Override
  public List<String> warnings() {
    return log.warningsAnd(figures.warnings());
  }

  @Override
  public String toJson() {
    return Json.report("inspect")
        .put(figures.size())
        .put("maxOutDegree", figures.maxOutDegree())
        .put("maxInDegree", figures.maxInDegree())
        .put("sources", figures.sources())
        .put("sinks", figures.sinks())
        .put("symmetric", figures.symmetric())
        .put("imbalance", imbalance())
        .put("components", components())
        .put(figures.balancing(), options)
        .put(options, Options.INSPECTING)
        .put("smallestArcs", smallestArcs())
        .put("heapBytes", MemoryModel.heapBytes(figures.size().arcs()))
        .put("cachedBytes", MemoryModel.cachedBytes(figures.size()))
        .put("expected", figures.expected(), Json::of)
        .put("warnings", warnings())
        .put(log)
        .text();
  }

  @Override
  public String toString() {
    return Words.line(
            "vertices",
            String.format(
                Locale.ROOT,
                "%,d (sources %,d, sinks %,d, weak components %,d)",
                vertices(),
                figures.sources(),
                figures.sinks(),
                components()))
        + Words.line(
            "arcs",
            String.format(
                Locale.ROOT,
                "%,d (self-loops %,d, total weight %s%s)",
                arcs(),
                figures.size().selfLoops(),
                Numerals.brief(figures.size().totalWeight()),
                figures.symmetric() ? ", symmetric" : ""))
        + Words.line(
            "degree",
            String.format(
                Locale.ROOT,
                "mean %s, at most %,d out and %,d in",
                Numerals.brief((double) arcs() / Math.max(1, vertices())),
                figures.maxOutDegree(),
                figures.maxInDegree()))
        + Words.line("imbalance", Numerals.brief(imbalance()) + " at the worst vertex, relative")
        + Words.line(figures.balancing())
        + Words.line(
            "smallest",
            String.format(
                Locale.ROOT,
                "about %,d arcs (%s)",
                smallestArcs(),
                Words.percent(smallestArcs(), arcs())))
        + Words.line(
            "memory",
            String.format(
                Locale.ROOT,
                "about %,d MB of heap beside the JVM's own; on Spark, %,d MB of storage at --effort"
                    + " fast",
                (MemoryModel.heapBytes(figures.size().arcs()) >> 20) + 1,
                (MemoryModel.cachedBytes(figures.size()) >> 20) + 1))
        + expectedTable();
  }

  private String expectedTable() {
    if (expected().isEmpty()) {
      return "";
    }
    StringBuilder table = new StringBuilder("\nExpected error with --effort fast:\n");
    table.append(row("--keep", "arcs", "error"));
    for (SizeAndError point : expected()) {
      table.append(
          row(
              Numerals.brief((double) point.arcs() / Math.max(1, arcs())),
              Numerals.count(point.arcs()),
              Numerals.brief(point.error())));
    }
    return table.toString();
  }

  private static String row(String keep, String arcs, String error) {
    return String.format(Locale.ROOT, "  %-8s %15s   %s\n", keep, arcs, error);
  }
}
