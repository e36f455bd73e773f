package org.eulersparse.internal.html;

import java.util.List;
import org.eulersparse.Changes;
import org.eulersparse.internal.run.Figures;

/** What an update changed, in plain words. */
public record ChangeStory(Changes changes, Figures.Sparsification run) {
  /** A phrase on the graph's arcs. */
  public String input() {
    return turnover(changes.inputArcsAdded(), changes.inputArcsRemoved(), run.input().arcs())
        + ", "
        + Numerals.count(changes.inputArcsReweighted())
        + " with another weight";
  }

  /** A phrase on the sparsifier's arcs. */
  public String output() {
    return turnover(changes.arcsAdded(), changes.arcsRemoved(), run.arcsOut());
  }

  List<String> sentences() {
    String afresh = changes.afreshReason();
    return List.of(
        "In the input: " + input() + ".",
        "In the output: " + output() + ".",
        afresh == null
            ? "The old sparsifier was updated. The arcs that stayed may have other weights."
            : "The sparsifier was drawn afresh: " + afresh + ".");
  }

  private static String turnover(long added, long removed, long arcs) {
    return Numerals.count(added, "arc", "arcs")
        + " added ("
        + Numerals.percent((double) added / Math.max(1, arcs))
        + "), "
        + Numerals.count(removed)
        + " removed";
  }
}
