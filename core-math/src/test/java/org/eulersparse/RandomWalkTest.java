package org.eulersparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** The walk of the array API, against closed forms. */
class RandomWalkTest {
  private static final Percentage TOLERANCE = withinPercentage(1e-6);
  private static final Sparsifier API = Sparsifier.create();

  /** From 1 to the sink 9 with chance 1/4, else to the class {-5, 7}, where 7 has a self-loop. */
  private static final EdgeList REDUCIBLE =
      EdgeList.of(
          new long[] {1, 1, -5, 7, 7}, new long[] {9, -5, 7, -5, 7}, new double[] {1, 3, 2, 1, 4});

  /** A walk on 0, 10, ..., 10 n that stops at both ends, and steps up with weight 1. */
  private static EdgeList ruin(int n, double down) {
    long[] src = LongStream.range(2, 2L * n).map(arc -> arc / 2 * 10).toArray();
    long[] dst = new long[src.length];
    double[] weight = new double[src.length];
    Arrays.setAll(dst, arc -> src[arc] + (arc % 2 == 0 ? 10 : -10));
    Arrays.setAll(weight, arc -> arc % 2 == 0 ? 1 : down);
    return EdgeList.of(src, dst, weight);
  }

  private static Map<List<Long>, Double> cells(EdgeList table) {
    Map<List<Long>, Double> cells = new HashMap<>();
    for (int row = 0; row < table.size(); row++) {
      assertThat(cells.put(List.of(table.src()[row], table.dst()[row]), table.weight()[row]))
          .isNull();
    }
    return cells;
  }

  @Test
  void restartsAtOneIdArePersonalisedPageRank() {
    Map<Long, Double> ranks = API.rank(REDUCIBLE, Map.of(1L, 5.0, 7L, 0.0));

    API.rank(REDUCIBLE, 1)
        .forEach((id, rank) -> assertThat(ranks.get(id)).isCloseTo(rank, TOLERANCE));
  }

  @Test
  void aFairGameHasClosedFormsForVisitsCostsAndWinners() {
    long[] top = {200};
    try (RandomWalk walk = API.walk(ruin(20, 1))) {
      Map<Long, Double> visits = walk.visits(Map.of(50L, 3.0));
      Map<Long, Double> winners = walk.hitting(top, true);
      Map<Long, Double> early = walk.hitting(top, true, 100);
      Map<Long, Double> net = walk.hitting(new long[] {0, 200}, Map.of(50L, 1.0, 100L, -2.0));
      for (long k = 1; k < 20; k++) {
        double green = 2.0 * Math.min(k, 5) * (20 - Math.max(k, 5)) / 20;
        assertThat(visits.get(10 * k)).isCloseTo(green, TOLERANCE);
        assertThat(winners.get(10 * k)).isCloseTo((400.0 - k * k) / 3, TOLERANCE);
        assertThat(net.get(10 * k)).isCloseTo(green - 2 * Math.min(k, 20 - k), within(1e-7));
      }
      assertThat(early.get(130L)).isCloseTo((100 - 9) / 3.0, TOLERANCE);
      assertThat(List.of(winners.get(0L), early.get(100L), early.get(90L)))
          .containsOnly(Double.POSITIVE_INFINITY);
    }
  }

  /** Given that it wins, a walk that drifts down is one that drifts up. */
  @Test
  void rareWinnersKeepTheirDigitsOrAreRefused() {
    try (RandomWalk unlikely = API.walk(ruin(100, 100));
        RandomWalk hopeless = API.walk(ruin(200, 100))) {
      assertThat(unlikely.hitting(new long[] {1000}, true).get(100L))
          .isCloseTo(90 * 101 / 99.0, TOLERANCE);
      assertThatThrownBy(() -> hopeless.hitting(new long[] {2000}, true))
          .isInstanceOf(ArithmeticException.class)
          .hasMessageContaining("too small to condition on");
    }
  }

  @Test
  void eachClosedClassHasANameAndADistribution() {
    try (RandomWalk walk = API.walk(REDUCIBLE)) {
      Map<Long, Long> classes = walk.classes();
      Map<Long, Double> shares = walk.stationary();

      assertThat(classes).containsOnlyKeys(-5L, 7L, 9L).containsEntry(9L, 9L);
      assertThat(classes.get(7L)).isEqualTo(classes.get(-5L)).isIn(-5L, 7L);
      assertThat(shares).containsEntry(1L, 0.0).containsEntry(9L, 1.0);
      assertThat(shares.get(7L)).isCloseTo(5.0 / 6, TOLERANCE);
      Map<List<Long>, Double> ends = cells(walk.absorption());
      assertThat(ends).hasSize(5);
      assertThat(ends.get(Arrays.asList(1L, classes.get(7L)))).isCloseTo(0.75, TOLERANCE);
    }
  }

  @Test
  void ratesGiveTimesInTheirOwnUnit() {
    try (RandomWalk steps = API.walk(REDUCIBLE);
        RandomWalk clock = API.rates(true).walk(REDUCIBLE)) {
      assertThat(steps.hitting(-5).get(7L)).isCloseTo(5, TOLERANCE);
      assertThat(clock.hitting(-5).get(7L)).isCloseTo(1, TOLERANCE);
      assertThat(clock.stationary().get(7L)).isCloseTo(2.0 / 3, TOLERANCE);
      assertThat(steps.hitting(-5))
          .containsEntry(-5L, 0.0)
          .containsEntry(1L, Double.POSITIVE_INFINITY);
      assertThat(clock.commute(new long[] {7, 7, 7}, new long[] {-5, 7, 9}))
          .containsExactly(new double[] {1.5, 0, Double.POSITIVE_INFINITY}, within(1e-8));
    }
  }

  @Test
  void aGamblersChancesKeepTheirDigits() {
    try (RandomWalk walk = API.walk(ruin(60, 10))) {
      assertThat(cells(walk.absorption(0, 600)).get(List.of(10L, 600L)))
          .isCloseTo(9 / (Math.pow(10, 60) - 1), TOLERANCE);
      Map<List<Long>, Double> grouped =
          cells(walk.absorption(Map.of(0L, 77L, 600L, 77L, 300L, -1L)));
      assertThat(grouped.get(List.of(590L, 77L))).isCloseTo(0.1, TOLERANCE);
      assertThat(grouped.get(List.of(290L, -1L))).isCloseTo(0.1, TOLERANCE);
      assertThat(grouped).containsEntry(List.of(0L, 77L), 1.0).doesNotContainKey(List.of(0L, -1L));
    }
  }

  @Test
  void aFairGameLastsTheProductOfTheStakes() {
    try (RandomWalk walk = API.walk(ruin(40, 1))) {
      Map<Long, Double> times = walk.hitting(0, 400, 0);
      for (long stake = 0; stake <= 40; stake++) {
        assertThat(times.get(10 * stake)).isCloseTo((double) (stake * (40 - stake)), TOLERANCE);
      }
    }
  }

  @Test
  void aSolutionSatisfiesItsSystem() {
    EdgeList graph = API.generate("eulerian", 40, 5);
    Map<Long, Double> rhs = Map.of(3L, 2.0, 8L, -0.5, 21L, -1.5);
    try (RandomWalk walk = API.walk(graph)) {
      for (boolean transpose : new boolean[] {false, true}) {
        Map<Long, Double> x = walk.solve(rhs, transpose);
        double[] product = new double[40];
        for (int arc = 0; arc < graph.size(); arc++) {
          long from = graph.src()[arc];
          long to = graph.dst()[arc];
          product[(int) from] += graph.weight()[arc] * x.getOrDefault(from, Double.NaN);
          product[(int) (transpose ? to : from)] -=
              graph.weight()[arc] * x.getOrDefault(transpose ? from : to, Double.NaN);
        }
        for (int vertex = 0; vertex < 40; vertex++) {
          assertThat(product[vertex]).isCloseTo(rhs.getOrDefault((long) vertex, 0.0), within(1e-7));
        }
      }
    }
  }

  @Test
  void manySourcesRankAsEachDoesAlone() {
    EdgeList graph = API.generate("web", 90, 8);
    long[] sources = LongStream.range(0, 140).map(i -> i % 70).toArray();
    try (RandomWalk walk = API.damping(0.7).walk(graph)) {
      Map<List<Long>, Double> all = cells(walk.rank(sources));
      EdgeList top = walk.rank(new long[] {69, 2}, 3);

      for (long source : new long[] {2, 40, 69}) {
        Map<Long, Double> alone = API.damping(0.7).rank(graph, source);
        assertThat(all).hasSize(70 * alone.size());
        alone.forEach(
            (id, rank) -> assertThat(all.get(List.of(source, id))).isCloseTo(rank, within(1e-8)));
      }
      List<Double> highest = new ArrayList<>(API.damping(0.7).rank(graph, 69).values());
      highest.sort(null);
      // From the sink 2, no other vertex has a positive rank.
      assertThat(graph.src()).doesNotContain(2);
      assertThat(top.src()).containsExactly(69, 69, 69, 2);
      for (int place = 0; place < 3; place++) {
        assertThat(top.weight()[place])
            .isCloseTo(highest.get(highest.size() - 1 - place), within(1e-8))
            .isCloseTo(all.get(List.of(69L, top.dst()[place])), within(1e-8));
      }
    }
  }

  @Test
  void aRefusedQuestionLeavesTheWalkUsable() {
    try (RandomWalk walk = API.walk(REDUCIBLE)) {
      assertThatThrownBy(() -> walk.hitting(7, 8))
          .isInstanceOf(BadInputException.class)
          .hasMessage("targets: the target \"8\" is not a vertex of the graph.");
      assertThatThrownBy(walk::hitting).hasMessageContaining("targets is empty");
      assertThatThrownBy(() -> walk.solve(Map.of(9L, 1.0), false))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("9");
      assertThatThrownBy(() -> walk.solve(Map.of(1L, Double.NaN), false))
          .hasMessageContaining("not finite");
      assertThatThrownBy(() -> walk.commute(new long[1], new long[2]))
          .hasMessageContaining("differ in length");
      assertThatThrownBy(() -> walk.rank(new long[] {1}, 0)).hasMessageContaining("at least 1");
      assertThat(walk.hitting(9, -5).get(1L)).isCloseTo(1, TOLERANCE);
    }
    assertThatThrownBy(() -> API.tolerance(0)).isInstanceOf(BadInputException.class);
  }

  @Test
  void theReportCountsTheWorkAndOutlivesTheWalk() {
    RandomWalk walk = API.tolerance(1e-10).walk(ruin(300, 1));
    walk.hitting(0, 3000);
    walk.close();

    WalkReport report = walk.report();
    JsonObject json = JsonParser.parseString(report.toJson()).getAsJsonObject();
    assertThat(report.residual()).isBetween(0.0, 1e-10);
    assertThat(json.get("passes").getAsLong()).isEqualTo(report.passes()).isPositive();
    assertThat(json.get("tolerance").getAsDouble()).isEqualTo(1e-10);
    assertThat(json.get("formatVersion").getAsInt()).isEqualTo(1);
    assertThat(json.get("questions").toString()).isEqualTo("[\"hitting\"]");
    assertThat(json.keySet()).contains("factors", "factorArcs", "residual", "seconds");
    assertThatThrownBy(walk::stationary).hasMessage("This walk is closed.");
  }

  @Test
  void aCancellationReachesLaterQuestions() {
    Cancellation handle = new Cancellation();
    try (RandomWalk walk = API.cancellation(handle).walk(ruin(30, 1))) {
      handle.cancel();
      assertThatThrownBy(() -> walk.hitting(0)).isInstanceOf(CancellationException.class);
    }
  }
}
