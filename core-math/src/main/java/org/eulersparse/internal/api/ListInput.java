package org.eulersparse.internal.api;

import org.eulersparse.internal.run.Option;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a list that a job takes beside its graph, such as targets.
 *
 * @param inline the flag under which a command may name the ids instead of a file, if there is one
 */
public record ListInput(
    String name, ListInput.RowKind shape, boolean required, @Nullable String inline, String help) {
  /** What each row holds. */
  public enum RowKind {
    /** The list is a single id, which a command names in place. */
    ONE_ID("one id"),
    IDS("one id"),
    /** As {@link #IDS}, but a repeated id is passed on, so that the job can refuse it. */
    DISTINCT_IDS("one id"),
    GROUPS("an id, and in every row or in none its group"),
    PAIRS("two ids"),
    VALUES("an id and a number"),
    /** Rows of {@link #IDS} or of {@link #VALUES}, which make a distribution. */
    WEIGHTS("an id, and in every row or in none its weight");

    private final String row;

    RowKind(String row) {
      this.row = row;
    }

    /** The content of a row, in words. */
    public String row() {
      return row;
    }

    /** Whether a repeated row adds nothing. */
    public boolean isSet() {
      return this == IDS || this == DISTINCT_IDS || this == GROUPS;
    }
  }

  static ListInput required(String name, RowKind shape, String help) {
    return new ListInput(name, shape, true, null, help);
  }

  static ListInput optional(String name, RowKind shape, String help) {
    return new ListInput(name, shape, false, null, help);
  }

  ListInput orInline(String flag) {
    return new ListInput(name, shape, required, flag, help);
  }

  /** The list as an option whose value is a path, or the single id. */
  public Option<String> asOption() {
    return Option.of(name, String.class, shape == RowKind.ONE_ID ? "ID" : "FILE", help);
  }
}
