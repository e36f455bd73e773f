package org.eulersparse.spark.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets a list of numbers stand as several words, or behind repeats of its flag. */
final class NumberWords {
  private static final String NUMBERS = "[-+]?[.\\d][-+.,\\deE]*";

  private NumberWords() {}

  /** A preprocessor for picocli, which joins the numbers by commas and leaves the parsing to it. */
  @SuppressWarnings("JdkObsolete") // The type of the stack is picocli's choice.
  static boolean join(
      Stack<String> words, CommandSpec spec, ArgSpec option, Map<String, Object> unused) {
    String flag = ((OptionSpec) option).longestName();
    if (words.isEmpty() || spec.optionsMap().containsKey(words.peek())) {
      return false;
    }
    List<String> numbers = new ArrayList<>(List.of(words.pop()));
    List<String> others = new ArrayList<>();
    for (boolean listing = true; !words.isEmpty(); ) {
      String word = words.pop();
      if (word.equals(flag) && !words.isEmpty()) {
        numbers.add(words.pop());
        listing = true;
      } else {
        listing &= word.matches(NUMBERS);
        (listing ? numbers : others).add(word);
      }
    }
    Collections.reverse(others);
    words.addAll(others);
    words.push(String.join(",", numbers));
    return false;
  }
}
