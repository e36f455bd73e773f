package org.eulersparse.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.Balance;
import org.eulersparse.Deviation;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.AnswerKind;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Dense;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparingTest {
  /** With at most 16 vertices, every vertex is a target and a source. */
  @Property(tries = 12, seed = "5")
  void walkAnswersAreThoseOfDenseFormulas(
      @ForAll @IntRange(min = 2, max = 16) int n, @ForAll long seed) {
    List<Arc> graph = TestGraphs.join(TestGraphs.cycle(n), TestGraphs.random(n, 0.4, seed));
    List<Arc> other = shaken(graph, seed);
    double[][] right = steps(graph, n);
    double[][] found = steps(other, n);
    Map<AnswerKind, Figures.Answer> answers =
        compare(graph, other, Options.DEFAULT, Tuning.DEFAULT);

    assertErrors(
        answers.get(AnswerKind.IN_WEIGHTS),
        errors(inWeights(graph, n), inWeights(other, n)),
        1e-12);
    assertErrors(answers.get(AnswerKind.PAGE_RANK), errors(rank(right, -1), rank(found, -1)), 1e-7);
    assertErrors(
        answers.get(AnswerKind.STATIONARY), errors(stationary(right), stationary(found)), 1e-7);
    assertErrors(answers.get(AnswerKind.HITTING), errors(hitting(right), hitting(found)), 1e-5);
    double[] distances = new double[n];
    for (int source = 0; source < n; source++) {
      double[] a = rank(right, source);
      double[] b = rank(found, source);
      distances[source] = IntStream.range(0, n).mapToDouble(v -> Math.abs(a[v] - b[v])).sum();
    }
    Deviation personal = answers.get(AnswerKind.PERSONAL_RANK).deviation();
    assertThat(personal.median()).isCloseTo(quantile(distances, 0.5), within(1e-5));
    assertThat(personal.worst()).isCloseTo(quantile(distances, 1), within(1e-5));
    assertThat(personal.bias()).isNaN();
  }

  @ParameterizedTest
  @EnumSource(
      value = Balance.class,
      names = {"PAGERANK", "STATIONARY", "DEGREES"})
  void slowModesAreThoseOfTheDenseSpectrum(Balance balance) {
    for (List<Arc> graph :
        List.of(
            TestGraphs.random(7, 0.7, 1),
            Walk.torus(12, 30, 1),
            TestGraphs.join(TestGraphs.weaklyTied(4, 15, 1e-4, 2), TestGraphs.clique(100, 5)))) {
      List<Arc> other = shaken(graph, 3);
      Dense dense = new Dense(graph, balance, 0.85);
      double[] right =
          Arrays.stream(dense.spectrum(graph)).filter(x -> x > 1e-12).limit(12).toArray();
      double[] found =
          Arrays.stream(dense.spectrum(other)).filter(x -> x > 1e-12).limit(12).toArray();
      Options options =
          Options.DEFAULT.with(Options.BALANCE, balance).with(Options.ANSWERS, "slow-modes");
      Map<AnswerKind, Figures.Answer> answers = compare(graph, other, options, Tuning.DEFAULT);
      assertThat(answers).containsOnlyKeys(AnswerKind.SLOW_MODES);
      assertErrors(answers.get(AnswerKind.SLOW_MODES), errors(right, found), 1e-3);
    }
  }

  /** Arcs inside a cluster stay, and the others grow by a tenth. */
  @Test
  void cutsRunBetweenClusters() {
    List<Arc> graph = TestGraphs.weaklyTied(12, 6, 1e-3, 1);
    List<Arc> other =
        graph.stream()
            .map(
                arc ->
                    new Arc(
                        arc.src(),
                        arc.dst(),
                        arc.weight()
                            * (Integer.parseInt(arc.src()) / 6 == Integer.parseInt(arc.dst()) / 6
                                ? 1
                                : 1.1)))
            .toList();
    Deviation cuts =
        compare(graph, other, Options.DEFAULT.with(Options.ANSWERS, "cuts"), Tuning.DEFAULT)
            .get(AnswerKind.CUTS)
            .deviation();
    assertThat(cuts.worst()).isCloseTo(0.1, within(1e-9));
    assertThat(cuts.bias()).isPositive();
  }

  @Test
  void anAnswerThatCannotBeHadSaysWhy() {
    List<Arc> cycle = TestGraphs.cycle(5);
    Map<AnswerKind, Figures.Answer> split =
        compare(cycle, cycle.subList(0, 4), Options.DEFAULT, Tuning.DEFAULT);
    assertThat(split.get(AnswerKind.HITTING).deviation()).isNull();
    assertThat(split.get(AnswerKind.STATIONARY).note())
        .isEqualTo("The sparsifier splits the largest strong component into 5.");
    assertThat(split.get(AnswerKind.IN_WEIGHTS).deviation())
        .isEqualTo(new Deviation(0, 0.7999999999999998, 1, -0.2));

    List<Arc> path = cycle.subList(0, 4);
    Map<AnswerKind, Figures.Answer> acyclic = compare(path, path, Options.DEFAULT, Tuning.DEFAULT);
    assertThat(acyclic.get(AnswerKind.STATIONARY).note()).contains("no cycle");
    assertThat(acyclic.get(AnswerKind.PERSONAL_RANK).deviation().worst()).isZero();

    for (List<Arc> tiny : List.of(List.<Arc>of(), List.of(Arc.of(1, 1, 2)))) {
      assertThat(compare(tiny, tiny, Options.DEFAULT, Tuning.DEFAULT).values())
          .hasSize(7)
          .allMatch(answer -> answer.deviation() == null || answer.deviation().worst() == 0);
    }
    assertThat(
            compare(cycle, List.of(), Options.DEFAULT, Tuning.DEFAULT)
                .get(AnswerKind.CUTS)
                .deviation()
                .bias())
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunReportsWhatALaterComparisonFindsInAnyLayout(boolean undirected) {
    List<Arc> graph = TestGraphs.random(50, 0.4, 2);
    Options options = Run.FAST.with(Options.KEEP, 0.5).with(Options.UNDIRECTED, undirected);
    Run run = Run.of(graph, options.with(Options.COMPARE, true));
    assertThat(run.output()).isEqualTo(Run.of(graph, options).output());
    Map<AnswerKind, Figures.Answer> later = compare(graph, run.output(), options, new Tuning(300));
    assertThat(run.figures().answers().entries()).hasSize(7);
    for (Figures.Answer answer : run.figures().answers().entries()) {
      assertThat(answer.deviation().median())
          .as(answer.kind().title())
          .isCloseTo(
              later.get(answer.kind()).deviation().median(),
              within(answer.kind() == AnswerKind.CUTS ? 0.03 : 1e-3));
    }
  }

  private static Map<AnswerKind, Figures.Answer> compare(
      List<Arc> graph, List<Arc> other, Options options, Tuning tuning) {
    try (Engine engine = new MemoryEngine()) {
      return Run.pipeline(engine, tuning)
          .compare(Arc.load(engine, graph, 2), Arc.load(engine, other, 1), options)
          .answers()
          .entries()
          .stream()
          .collect(Collectors.toMap(Figures.Answer::kind, answer -> answer));
    }
  }

  private static void assertErrors(Figures.Answer answer, double[] errors, double slack) {
    Deviation found = answer.deviation();
    assertThat(found).as(answer.note()).isNotNull();
    assertThat(new double[] {found.median(), found.p95(), found.worst(), found.bias()})
        .as(answer.kind().title())
        .containsExactly(
            new double[] {
              quantile(errors, 0.5),
              quantile(errors, 0.95),
              quantile(errors, 1),
              Arrays.stream(errors).average().orElseThrow()
            },
            within(slack));
  }

  private static double quantile(double[] errors, double share) {
    double[] sizes = Arrays.stream(errors).map(Math::abs).sorted().toArray();
    double place = share * (sizes.length - 1);
    return sizes[(int) place] * (1 - place % 1) + sizes[(int) Math.ceil(place)] * (place % 1);
  }

  private static double[] errors(double[] right, double[] found) {
    return IntStream.range(0, right.length)
        .filter(i -> right[i] > 0)
        .mapToDouble(i -> found[i] / right[i] - 1)
        .toArray();
  }

  private static List<Arc> shaken(List<Arc> graph, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return graph.stream()
        .map(arc -> new Arc(arc.src(), arc.dst(), arc.weight() * random.nextDouble(0.5, 2)))
        .toList();
  }

  private static double[] inWeights(List<Arc> graph, int n) {
    double[] sums = new double[n];
    graph.forEach(arc -> sums[Integer.parseInt(arc.dst())] += arc.weight());
    return sums;
  }

  private static double[][] steps(List<Arc> graph, int n) {
    double[][] steps = new double[n][n];
    graph.forEach(
        arc -> steps[Integer.parseInt(arc.src())][Integer.parseInt(arc.dst())] += arc.weight());
    Arrays.setAll(steps, u -> normalised(steps[u]));
    return steps;
  }

  private static double[] normalised(double[] values) {
    double sum = Arrays.stream(values).sum();
    return Arrays.stream(values).map(value -> value / sum).toArray();
  }

  private static double[] solve(
      int n, ToDoubleBiFunction<Integer, Integer> entry, IntToDoubleFunction right) {
    double[][] system = new double[n][];
    Arrays.setAll(
        system, u -> IntStream.range(0, n).mapToDouble(v -> entry.applyAsDouble(u, v)).toArray());
    return Dense.solve(system, IntStream.range(0, n).mapToDouble(right).toArray());
  }

  private static double[] rank(double[][] steps, int source) {
    return normalised(
        solve(
            steps.length,
            (u, v) -> (u.equals(v) ? 1 : 0) - 0.85 * steps[v][u],
            u -> source < 0 || u == source ? 1 : 0));
  }

  private static double[] stationary(double[][] steps) {
    return solve(
        steps.length,
        (u, v) -> u == 0 ? 1 : (u.equals(v) ? 1 : 0) - steps[v][u],
        u -> u == 0 ? 1 : 0);
  }

  /** The times to each target in turn, with that target's equation replaced. */
  private static double[] hitting(double[][] steps) {
    int n = steps.length;
    return IntStream.range(0, n)
        .mapToObj(
            t ->
                solve(
                    n,
                    (u, v) -> (u.equals(v) ? 1 : 0) - (u == t || v == t ? 0 : steps[u][v]),
                    u -> u == t ? 0 : 1))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
