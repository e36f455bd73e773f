package org.eulersparse.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;

/** What a run read and wrote, and the command that repeats it. */
public record Origin(String input, String output, String command) {
  /** The origin of a call to the API, whose data has no path. */
  public static Origin ofCall(String data, Options options) {
    return new Origin(data, data, command("INPUT", "OUTPUT", options, List.of()));
  }

  /** A shell command that spells out every option which decides the result. */
  public static String command(String input, String output, Options options, List<String> more) {
    List<String> words = new ArrayList<>(List.of("eulersparse", "sparsify", input, output));
    if (options.goal() instanceof Goal.Epsilon goal) {
      words.addAll(List.of("--epsilon", Double.toString(goal.error())));
    } else if (options.goal() instanceof Goal.Keep goal) {
      words.addAll(List.of("--keep", Double.toString(goal.fraction())));
    } else if (options.goal() instanceof Goal.MaxArcs goal) {
      words.addAll(List.of("--max-arcs", Long.toString(goal.arcs())));
    }
    words.addAll(List.of("--method", Words.of(options.method())));
    words.addAll(List.of("--effort", Words.of(options.effort())));
    words.addAll(List.of("--cycles", Words.of(options.cycles())));
    words.addAll(List.of("--balance", Words.of(options.balance())));
    words.addAll(List.of("--damping", Double.toString(options.damping())));
    words.addAll(List.of("--seed", Long.toString(options.seed())));
    if (options.undirected()) {
      words.add("--undirected");
    }
    words.addAll(more);
    return words.stream().map(Origin::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
