package org.eulersparse.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.cycles.CycleDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The options that jobs share, and an immutable set of values for any options.
 *
 * <p>An option that is added to one of the lists below reaches the command line, Python and the
 * report of the jobs that take the list, and for {@link #SPARSIFYING} the resume key.
 */
public final class Options {
  public static final Option<Double> EPSILON =
      Option.of(
              "epsilon", Double.class, "E", "Keep about the fewest arcs whose error is at most E.")
          .byDefault(0.25)
          .must("be a positive number", error -> error > 0 && Double.isFinite(error));
  public static final Option<Double> KEEP =
      Option.of("keep", Double.class, "FRACTION", "Keep at most this fraction of the arcs.")
          .must("be above 0 and at most 1", fraction -> fraction > 0 && fraction <= 1);
  public static final Option<Long> MAX_ARCS =
      Option.of("max-arcs", Long.class, "N", "Keep at most N arcs.")
          .must("not be negative", arcs -> arcs >= 0);
  public static final Option<Double> ERROR_BOUND =
      EPSILON.describedAs("Also reject an error above E.").byDefault(null);
  public static final Option<Method> METHOD =
      Option.of("method", Method.class, "METHOD", "colour is for a few thousand vertices at most.")
          .byDefault(Method.GUIDED);
  public static final Option<Effort> EFFORT =
      Option.of("effort", Effort.class, "EFFORT", "More time buys a lower error.")
          .byDefault(Effort.NORMAL);
  public static final Option<Cycles> CYCLES =
      Option.of("cycles", Cycles.class, "KIND", "With any, only in- minus out-weight is exact.")
          .byDefault(Cycles.ALTERNATING);
  public static final Option<Balance> BALANCE =
      Option.of(
              "balance",
              Balance.class,
              "MODE",
              """
              What stays exact, beside each vertex's out-weight:
                none        in-weights; the graph must be Eulerian
                pagerank    PageRank; works for every graph
                stationary  each strong component's stationary distribution
                degrees     in-weights; works for every graph
                auto        none if the graph is Eulerian, else pagerank
              """)
          .byDefault(Balance.AUTO);
  public static final Option<Double> DAMPING =
      Option.of("damping", Double.class, "ALPHA", "The chance that PageRank's walk goes on.")
          .byDefault(0.85)
          .must("lie between 0 and 1", damping -> damping > 0 && damping < 1);
  public static final Option<Long> SEED =
      Option.of("seed", Long.class, "S", "The seed of all randomness.").byDefault(1L);
  public static final Option<Boolean> UNDIRECTED =
      Option.toggle(
          "undirected",
          "Each row is an edge, which counts as an arc both ways and is written once.");
  public static final Option<CycleDecomposition> DECOMPOSITION =
      Option.of("decomposition", CycleDecomposition.class, "", "How toggle and colour find cycles.")
          .onlyInJava();
  public static final Option<Boolean> RATES =
      Option.toggle(
          "rates", "Weights are the rates of a continuous-time chain, and times are in its unit.");
  public static final Option<Double> TOLERANCE =
      Option.of("tolerance", Double.class, "T", "The relative error allowed in the answer.")
          .byDefault(1e-8)
          .must("lie between 1e-13 and 0.1", error -> error >= 1e-13 && error <= 0.1);
  public static final Option<Double> FLOOR =
      Option.of(
              "floor",
              Double.class,
              "P",
              "A probability below P need only be right to P times the tolerance.")
          .byDefault(1e-100)
          .must("lie between 1e-100 and 1", floor -> floor >= 1e-100 && floor <= 1);

  public static final Option<Boolean> COMPARE =
      Option.toggle(
          "compare", "Also measure how far the usual answers move, as the job compare does.");
  public static final Option<String> ANSWERS =
      Option.of(
              "answers",
              String.class,
              "NAME,...",
              "Compare only these, of " + AnswerKind.fields() + ".")
          .must(
              "list some of " + AnswerKind.fields(), names -> !AnswerKind.listed(names).isEmpty());
  public static final Option<Boolean> WITH_FACTOR =
      Option.toggle(
          "with-factor", "Add a last column factor: each arc's new weight over its old one.");

  public static final Option<String> SRC_COL =
      Option.of(
          "src-col", String.class, "COLUMN", "The source column, by name or by position from 1.");
  public static final Option<String> DST_COL =
      Option.of("dst-col", String.class, "COLUMN", "The target column.");
  public static final Option<String> WEIGHT_COL =
      Option.of(
          "weight-col",
          String.class,
          "COLUMN",
          "The weight column or attribute, or none for weight 1.");
  public static final Option<String> CHECKPOINT_DIR =
      Option.of(
              "checkpoint-dir",
              String.class,
              "DIR",
              "Save finished stages here, and resume from them. Runs on Spark.")
          .notAffectingResult();

  /** The goals of thinning. Setting one unsets the others. */
  public static final List<Option<?>> GOALS = List.of(EPSILON, KEEP, MAX_ARCS);

  /** The choice of columns, for a front end that reads tables. */
  public static final List<Option<?>> COLUMNS = List.of(SRC_COL, DST_COL, WEIGHT_COL);

  public static final List<Option<?>> BALANCING = List.of(BALANCE, DAMPING, SEED, UNDIRECTED);
  public static final List<Option<?>> INSPECTING = join(List.of(CYCLES), BALANCING);
  public static final List<Option<?>> VERIFYING = join(List.of(ERROR_BOUND), INSPECTING);
  public static final List<Option<?>> THINNING =
      join(List.of(METHOD, EFFORT, DECOMPOSITION), INSPECTING);
  public static final List<Option<?>> SPARSIFYING = join(GOALS, THINNING);
  public static final List<Option<?>> COMPARING = join(List.of(ANSWERS), BALANCING);

  /** What a run adds to a finished sparsifier. They are no part of the resume key. */
  public static final List<Option<?>> FINISHING = List.of(COMPARE, ANSWERS, WITH_FACTOR);

  /** What is fixed for all questions when a walk is opened. */
  public static final List<Option<?>> WALKING =
      List.of(TOLERANCE, FLOOR, RATES, DAMPING, UNDIRECTED, SEED);

  public static final Options DEFAULT = new Options(Map.of());

  /**
   * What every resume key lists after the goal. Stored state depends on it, so it never changes.
   */
  private static final List<Option<?>> ALWAYS_KEYED =
      List.of(METHOD, EFFORT, CYCLES, BALANCE, DAMPING, UNDIRECTED, SEED, DECOMPOSITION);

  private final Map<String, Object> values;

  private Options(Map<String, Object> values) {
    this.values = values;
  }

  /** The values that a caller gave all at once, and so with one goal at most. */
  public static Options of(Map<Option<?>, Object> given) {
    List<String> goals = GOALS.stream().filter(given::containsKey).map(Option::flag).toList();
    if (goals.size() > 1) {
      throw new BadInputException("Give only one of " + String.join(" and ", goals) + ".");
    }
    Map<String, Object> values = new HashMap<>();
    given.forEach((option, value) -> values.put(option.name(), option.checked(value)));
    return new Options(values);
  }

  /** A copy with one value checked and set; null restores the default. */
  public <T> Options with(Option<T> option, @Nullable T value) {
    Map<String, Object> changed = new HashMap<>(values);
    for (Option<?> replaced : GOALS.contains(option) ? GOALS : List.of(option)) {
      changed.remove(replaced.name());
    }
    if (value != null) {
      changed.put(option.name(), option.checked(value));
    }
    return new Options(changed);
  }

  public boolean isGiven(Option<?> option) {
    return values.containsKey(option.name());
  }

  /** The value that was given, or else the default, if there is one. */
  public <T> @Nullable T find(Option<T> option) {
    boolean settled =
        isGiven(option) || (GOALS.contains(option) && GOALS.stream().anyMatch(this::isGiven));
    return settled ? option.type().cast(values.get(option.name())) : option.defaultValue();
  }

  /** The value of an option that always has one. */
  public <T> T get(Option<T> option) {
    return Objects.requireNonNull(find(option), option.name());
  }

  /** Those of the options that affect the result and have a value, as words of a command. */
  public List<String> words(List<Option<?>> options) {
    List<String> words = new ArrayList<>();
    for (Option<?> option : options) {
      Object value = option.affectsResult() && !option.isOnlyInJava() ? find(option) : null;
      if (value instanceof Boolean on) {
        if (!on.equals(option.defaultValue())) {
          words.add(on ? option.flag() : "--no-" + option.name());
        }
      } else if (value != null) {
        words.addAll(List.of(option.flag(), Option.text(value)));
      }
    }
    return words;
  }

  /**
   * A text that differs between any two settings of these options that may give different results.
   * A later option appears only when it is off its default, so that older state keeps its key.
   */
  public String resumeKey(List<Option<?>> options) {
    StringJoiner key = new StringJoiner(", ", "Options[", "]").add("goal=" + goal());
    ALWAYS_KEYED.forEach(option -> key.add(option.name() + "=" + find(option)));
    for (Option<?> option : options) {
      boolean later = !GOALS.contains(option) && !ALWAYS_KEYED.contains(option);
      if (later && option.affectsResult() && !Objects.equals(find(option), option.defaultValue())) {
        key.add(option.name() + "=" + Option.text(get(option)));
      }
    }
    return key.toString();
  }

  /**
   * Whether a sparsifier of such a graph is made to keep its strong components. On millions of
   * vertices that no task can hold at once, the check and its repairs can double a fast run.
   */
  public boolean keepsComponents(Figures.Size input) {
    return effort() != Effort.FAST || input.vertices() <= 1 << 20 || input.arcs() <= 1 << 23;
  }

  public Goal goal() {
    if (isGiven(KEEP)) {
      return new Goal.Keep(get(KEEP));
    }
    return isGiven(MAX_ARCS) ? new Goal.MaxArcs(get(MAX_ARCS)) : new Goal.Epsilon(get(EPSILON));
  }

  public Method method() {
    return get(METHOD);
  }

  public Effort effort() {
    return get(EFFORT);
  }

  public Cycles cycles() {
    return get(CYCLES);
  }

  public Balance balance() {
    return get(BALANCE);
  }

  public double damping() {
    return get(DAMPING);
  }

  public boolean undirected() {
    return get(UNDIRECTED);
  }

  public long seed() {
    return get(SEED);
  }

  private static List<Option<?>> join(List<Option<?>> first, List<Option<?>> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
