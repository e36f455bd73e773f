package org.eulersparse.internal.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/**
 * How a language writes an option. Messages name options as the command line does, and each API
 * puts them into its own syntax, by the declared names, types and choices.
 */
public enum OptionSyntax {
  /** As in {@code maxArcs(5)}. */
  JAVA,
  /** As in {@code max_arcs=5}. */
  PYTHON;

  private static final String QUOTED = "\"[^\"]*\"|'[^']*'";
  private static final String NUMBER = "\\d+(?:\\.\\d+)?(?:[eE]-?\\d+)?";

  /** A flag with what may be its value. Quoted text is the user's, and is matched to be skipped. */
  private static final String MENTION =
      "(?<!\\w)(?:"
          + QUOTED
          + ")|(?<![\\w-])--([a-z]+(?:-[a-z]+)*)"
          + "(?: (?:("
          + QUOTED
          + "|"
          + NUMBER
          + ")|([a-z]+)))?";

  public String name(Option<?> option) {
    return this == JAVA ? option.camelCase() : option.name().replace('-', '_');
  }

  /** The options and lists that a caller in this language can give, by their declared names. */
  public Map<String, Option<?>> options() {
    List<Option<?>> all = new ArrayList<>(this == PYTHON ? Options.COLUMNS : List.of());
    for (Job<?> job : Jobs.withQuestions()) {
      all.addAll(job.operands());
      all.addAll(job.options());
      job.lists().forEach(list -> all.add(list.asOption()));
    }
    Map<String, Option<?>> byName = new HashMap<>();
    all.forEach(option -> byName.putIfAbsent(option.name(), option));
    return byName;
  }

  /** The message with each option of this language in its syntax. */
  public String rewrite(String message) {
    if (!message.contains("--")) {
      return message;
    }
    Map<String, Option<?>> options = options();
    return Pattern.compile(MENTION)
        .matcher(message)
        .replaceAll(
            mention -> {
              Option<?> option = options.get(mention.group(1));
              return Matcher.quoteReplacement(
                  option == null
                      ? mention.group()
                      : write(option, mention.group(2), mention.group(3)));
            });
  }

  /** The word after a flag is its value only if it is one of its choices. */
  private String write(Option<?> option, @Nullable String literal, @Nullable String word) {
    String rest = word == null ? "" : " " + word;
    List<String> choices = option.type() == String.class ? List.of("none") : option.choices();
    if (literal != null) {
      return assignment(option, literal);
    } else if (word != null && choices.contains(word)) {
      return assignment(option, '"' + word + '"');
    } else if (option.type() == Boolean.class && !"must".equals(word)) {
      return assignment(option, this == JAVA ? "true" : "True") + rest;
    }
    return name(option) + rest;
  }

  private String assignment(Option<?> option, String value) {
    return name(option) + (this == JAVA ? "(" + value + ")" : "=" + value);
  }
}
