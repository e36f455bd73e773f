package org.eulersparse.internal.run;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What people compute on a sparsifier, and a comparison measures. */
public enum AnswerKind {
  IN_WEIGHTS("inWeights", "in-weights"),
  PAGE_RANK("pageRank", "PageRank"),
  STATIONARY("stationary", "stationary distribution"),
  HITTING("hitting", "hitting times"),
  PERSONAL_RANK("personalRank", "personalised PageRank"),
  CUTS("cuts", "weight leaving regions"),
  SLOW_MODES("slowModes", "slowest rates of mixing");

  private final String field;
  private final String title;

  AnswerKind(String field, String title) {
    this.field = field;
    this.title = title;
  }

  /** The name in options and JSON. */
  public String field() {
    return field;
  }

  /** The name in prose. */
  public String title() {
    return title;
  }

  /** The names of all. */
  static String fields() {
    return Arrays.stream(values()).map(AnswerKind::field).collect(Collectors.joining(", "));
  }

  /**
   * Those that a list with commas names, in any case or spelling; none if it has an unknown name.
   */
  public static Set<AnswerKind> listed(String names) {
    Set<AnswerKind> kinds = EnumSet.noneOf(AnswerKind.class);
    for (String name : names.split(",", -1)) {
      String plain = name.replaceAll("[-_ ]", "");
      Optional<AnswerKind> kind =
          Arrays.stream(values()).filter(one -> one.field.equalsIgnoreCase(plain)).findFirst();
      if (kind.isEmpty()) {
        return Set.of();
      }
      kinds.add(kind.get());
    }
    return kinds;
  }
}
