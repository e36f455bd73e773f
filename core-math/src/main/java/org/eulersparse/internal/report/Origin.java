package org.eulersparse.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run read and wrote, and the command that repeats it. */
public record Origin(String input, String output, String command) {
  /** A command as a shell reads it. */
  public static String command(String subcommand, List<String> operands, List<String> flags) {
    return Stream.of(List.of("eulersparse", subcommand), operands, flags)
        .flatMap(List::stream)
        .map(Origin::quoted)
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
