package org.eulersparse.internal.api;

import static org.eulersparse.internal.api.OutputColumn.number;
import static org.eulersparse.internal.api.OutputColumn.vertex;
import static org.eulersparse.internal.run.Options.DAMPING;
import static org.eulersparse.internal.run.Options.FLOOR;
import static org.eulersparse.internal.run.Options.RATES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.ListInput.RowKind;
import org.eulersparse.internal.api.OutputColumn.Content;
import org.eulersparse.internal.run.Option;

/** Declares the questions about a random walk. {@link WalkJobs} answers them. */
public final class Questions {
  private static final List<Question> ALL = new ArrayList<>();
  private static final OutputColumn CLASS = new OutputColumn("class", Content.VERTEX_OR_MISSING);

  public static final Question STATIONARY =
      Job.named(
              "stationary", "Write id, class, probability: where the random walk spends its time.")
          .options(RATES, FLOOR)
          .columns(vertex("id"), CLASS, number("probability"))
          .command(
              "stationary",
              "trips.csv shares.csv",
              "queue.tsv shares.tsv --rates --report run.json")
          .answers((walk, given) -> walk.stationary())
          .addTo(ALL);

  public static final Question CLASSES =
      Job.named("classes", "Name the closed class of each vertex.")
          .columns(vertex("id"), CLASS)
          .answers((walk, given) -> walk.classes())
          .addTo(ALL);

  private static final ListInput TARGETS =
      ListInput.required("targets", RowKind.IDS, "A file with one target a line.")
          .orInline("target");
  private static final ListInput COSTS =
      ListInput.optional(
          "costs",
          RowKind.VALUES,
          "Sum a cost for each step, or unit of time, at a vertex: an id and a number a line."
              + " Absent ids cost 0.");
  private static final ListInput AVOID =
      ListInput.optional(
          "avoid",
          RowKind.IDS,
          "With --given-arrival: one id a line that the walks must not meet first.");
  public static final Option<Boolean> GIVEN_ARRIVAL =
      Option.toggle("given-arrival", "Take the mean over the walks that reach a target.");

  public static final Question HITTING =
      Job.named("hitting", "Write id, time: how long the random walk takes to reach any target.")
          .lists(TARGETS, COSTS, AVOID)
          .options(GIVEN_ARRIVAL, RATES)
          .columns(vertex("id"), number("time"))
          .command(
              "hitting",
              "trips.csv times.csv --target 'Hyde Park' Soho",
              "queue.tsv times.tsv --targets full.txt --rates --costs power.tsv",
              "cells.csv times.csv --targets red.txt --given-arrival --avoid white.txt")
          .answers(
              (walk, given) ->
                  walk.hitting(
                      given.get(TARGETS),
                      given.find(COSTS),
                      given.options().get(GIVEN_ARRIVAL),
                      given.find(AVOID)))
          .addTo(ALL);

  private static final ListInput START =
      ListInput.required(
              "start",
              RowKind.WEIGHTS,
              "Where the walk starts: one id a line, with its weight in an optional second column.")
          .orInline("source");
  private static final ListInput STOPS =
      ListInput.optional(
              "targets", RowKind.IDS, "A file with one target a line. The walk ends there.")
          .orInline("target");

  public static final Question VISITS =
      Job.named(
              "visits",
              "Write id, visits: the time spent at each vertex before a target or a closed class.")
          .lists(START, STOPS)
          .options(RATES, FLOOR)
          .columns(vertex("id"), number("visits"))
          .command(
              "visits",
              "game.tsv visits.tsv --source opening",
              "queue.tsv hours.tsv --start now.tsv --targets full.txt --rates")
          .answers((walk, given) -> walk.visits(given.get(START), given.find(STOPS)))
          .addTo(ALL);

  public static final Option<double[]> TIME =
      Option.of("time", double[].class, "T...", "The times: whole steps, or any under --rates.")
          .must(
              "list finite times that are not negative",
              all ->
                  all.length > 0
                      && Arrays.stream(all).allMatch(time -> time >= 0 && Double.isFinite(time)));

  public static final Question TRANSIENT =
      Job.named(
              "transient",
              "Write id, time, probability: where the random walk stands at each time.")
          .lists(START, STOPS)
          .options(
              TIME,
              RATES,
              FLOOR.describedAs("Has no effect here: the tolerance is on the sum of all errors."))
          .columns(vertex("id"), number("time"), number("probability"))
          .command(
              "transient",
              "game.tsv later.tsv --source opening --time 10 20",
              "service.csv year.csv --start now.tsv --time 8760 --targets down.txt --rates")
          .answers(
              (walk, given) ->
                  walk.distributions(given.get(START), needed(given, TIME), given.find(STOPS)))
          .addTo(ALL);

  public static final Option<Integer> COUNT =
      Option.of("count", Integer.class, "K", "How many modes to find, the trivial ones included.")
          .must("lie between 1 and 200", count -> count >= 1 && count <= 200);
  public static final Option<Boolean> LEFT =
      Option.toggle("left", "Write left eigenvectors, which are differences of distributions.");

  public static final Question MODES =
      Job.named(
              "modes",
              "Write id, mode, real, imaginary: the eigenvectors with eigenvalues nearest 1.")
          .options(COUNT, LEFT, RATES)
          .columns(vertex("id"), number("mode"), number("real"), number("imaginary"))
          .command(
              "modes",
              "drift.tsv modes.tsv --count 10 --report eigenvalues.json",
              "folding.tsv modes.tsv --count 4 --rates --left")
          .answers((walk, given) -> walk.modes(needed(given, COUNT), given.options().get(LEFT)))
          .addTo(ALL);

  private static final ListInput GROUPS =
      ListInput.optional(
          "targets",
          RowKind.GROUPS,
          "One target a line, with its group in an optional second column. By default the targets"
              + " are the closed classes.");

  public static final Question ABSORPTION =
      Job.named(
              "absorption",
              "Write id, target, probability: which target the random walk reaches first.")
          .lists(GROUPS)
          .options(
              RATES
                  .describedAs("Weights are rates, so INPUT may be a generator.")
                  .notAffectingResult(),
              FLOOR)
          .columns(vertex("id"), new OutputColumn("target", Content.GROUP), number("probability"))
          .command(
              "absorption", "game.tsv endings.tsv", "cells.csv fates.csv --targets terminal.csv")
          .answers((walk, given) -> walk.absorption(given.find(GROUPS)))
          .addTo(ALL);

  private static final ListInput PAIRS =
      ListInput.required("pairs", RowKind.PAIRS, "A file with two ids a line.");

  public static final Question COMMUTE =
      Job.named("commute", "Write src, dst, time: how long the random walk takes there and back.")
          .lists(PAIRS)
          .options(RATES)
          .columns(vertex("src"), vertex("dst"), number("time"))
          .command("commute", "trips.csv times.csv --pairs pairs.csv")
          .answers((walk, given) -> walk.commute(given.get(PAIRS)))
          .addTo(ALL);

  private static final ListInput RHS =
      ListInput.required(
          "rhs", RowKind.VALUES, "b, as an id and a number a line. Absent ids are 0.");
  public static final Option<Boolean> TRANSPOSE =
      Option.toggle("transpose", "Solve with the transposed matrix.");

  public static final Question SOLVE =
      Job.named(
              "solve",
              "Write id, value: the x with (D - W) x = b that sums to 0 on each closed class.")
          .lists(RHS)
          .options(TRANSPOSE)
          .columns(vertex("id"), number("value"))
          .command("solve", "flows.tsv x.tsv --rhs b.tsv --transpose")
          .answers((walk, given) -> walk.solve(given.get(RHS), given.options().get(TRANSPOSE)))
          .addTo(ALL);

  private static final ListInput SOURCES =
      ListInput.required(
          "sources", RowKind.IDS, "One source a line: write source, id, rank for each.");
  public static final Option<Integer> TOP =
      Option.of(
              "top", Integer.class, "K", "With --sources, write only the K highest ranks of each.")
          .must("be at least 1", top -> top >= 1);

  public static final Question RANK =
      Job.named("rank", "Write source, id, rank: personalised PageRank from each source.")
          .lists(SOURCES)
          .options(TOP, DAMPING, FLOOR)
          .columns(vertex("source"), vertex("id"), number("rank"))
          .command("rank", "thin.tsv nearest.tsv --sources stations.txt --top 10")
          .answers((walk, given) -> walk.rank(given.get(SOURCES), given.options().find(TOP)))
          .addTo(ALL);

  private Questions() {}

  public static List<Question> all() {
    return List.copyOf(ALL);
  }

  /** The value of an option that has no default. */
  private static <T> T needed(Arguments given, Option<T> option) {
    T value = given.options().find(option);
    if (value == null) {
      throw new BadInputException(option.flag() + " must be given.");
    }
    return value;
  }
}
