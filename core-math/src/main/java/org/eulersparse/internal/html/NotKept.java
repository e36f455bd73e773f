package org.eulersparse.internal.html;

import java.util.ArrayList;
import java.util.List;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;

/** What a run does not promise, each with the option that would. */
public final class NotKept {
  private NotKept() {}

  /** The phrases for a run under the balance that it used. */
  public static List<String> of(Figures.Sparsification run) {
    List<String> phrases = new ArrayList<>(of(run.options(), run.balancing().mode()));
    if (!run.options().keepsComponents(run.input())) {
      phrases.add("the strong components of so large a graph (use --effort normal)");
    }
    return phrases;
  }

  private static List<String> of(Options options, Balance balance) {
    if (options.undirected()) {
      return List.of("PageRank (use --balance pagerank on both directions, without --undirected)");
    }
    boolean anyCycles = options.cycles() == Cycles.ANY;
    // Where in-weights equal out-weights, they are the stationary distribution too.
    boolean eulerian = balance == Balance.NONE;
    List<String> phrases = new ArrayList<>();
    if (anyCycles) {
      phrases.add("out-weights (use --cycles alternating, also for all that follow)");
    }
    if (anyCycles || !(eulerian || balance == Balance.DEGREES)) {
      phrases.add("in-weights (use --balance degrees)");
    }
    if (anyCycles || balance != Balance.PAGERANK) {
      phrases.add("PageRank (use --balance pagerank)");
    }
    if (anyCycles || !(eulerian || balance == Balance.STATIONARY)) {
      phrases.add(
          "the stationary distribution, and with it hitting times (use --balance stationary)");
    }
    return phrases;
  }
}
