package org.eulersparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.cycles.ShortCycles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparsifierTest {
  private static final Sparsifier FAST = Sparsifier.create().effort("fast");
  private static final EdgeList GRAPH = FAST.generate("eulerian", 80, 40);

  @Test
  void keepsDegreesOnASubsetOfTheArcs() {
    Sparsifier.Result result = FAST.keep(0.5).sparsify(GRAPH);
    EdgeList thin = result.edges();

    assertThat(thin.size()).isBetween((int) (0.49 * GRAPH.size()), GRAPH.size() / 2);
    assertThat(pairs(GRAPH)).containsAll(pairs(thin));
    assertSameTotals(GRAPH.src(), GRAPH.weight(), thin.src(), thin.weight());
    assertSameTotals(GRAPH.dst(), GRAPH.weight(), thin.dst(), thin.weight());
    assertThat(result.report().arcsIn()).isEqualTo(GRAPH.size());
    assertThat(result.report().arcsOut()).isEqualTo(thin.size());
    assertThat(result.report().balance()).isEqualTo(Balance.NONE);
    assertThat(result.report().toHtml()).contains("<svg");
  }

  @Test
  void verifyAcceptsTheResultAndRejectsATamperedOne() {
    Sparsifier.Result result = FAST.keep(0.5).sparsify(GRAPH);
    EdgeList thin = result.edges();

    Verdict verdict = FAST.verify(GRAPH, thin);
    assertThat(verdict.accepted()).isTrue();
    assertThat(verdict.error()).isCloseTo(result.report().error(), withinPercentage(4));
    assertThat(FAST.verify(GRAPH, thin, verdict.error() / 2).accepted()).isFalse();

    thin.weight()[0] *= 2;
    assertThat(FAST.verify(GRAPH, thin).broken()).isNotEmpty();
  }

  @Test
  void settersReturnCopiesAndLeaveTheArraysAlone() {
    double[] before = GRAPH.weight().clone();
    Sparsifier half = FAST.keep(0.5);
    EdgeList first = half.sparsify(GRAPH).edges();
    EdgeList reseeded = half.seed(2).sparsify(GRAPH).edges();

    assertThat(pairs(reseeded)).isNotEqualTo(pairs(first));
    assertThat(half.sparsify(GRAPH).edges().weight()).isEqualTo(first.weight());
    assertThat(GRAPH.weight()).isEqualTo(before);
  }

  @Test
  void toggleUsesTheGivenDecomposition() {
    CycleDecomposition refusing =
        new CycleDecomposition() {
          @Override
          public Guarantee guarantee(int vertices) {
            return CycleDecomposition.standard().guarantee(vertices);
          }

          @Override
          public ShortCycles decompose(int vertices, int[] first, int[] second) {
            throw new UnsupportedOperationException("mine");
          }
        };

    assertThatThrownBy(
            () -> FAST.method("toggle").keep(0.5).decomposition(refusing).sparsify(GRAPH))
        .hasMessage("mine");
  }

  @Test
  void sweepAnswersInTheOrderAsked() {
    List<SizeAndError> points = FAST.sweep(GRAPH, 0.3, 1, 0.6);

    assertThat(points.get(1)).isEqualTo(new SizeAndError(GRAPH.size(), 0));
    assertThat(points.get(0).arcs()).isLessThanOrEqualTo((long) (0.3 * GRAPH.size()));
    assertThat(points.get(0).error()).isGreaterThan(points.get(2).error());
  }

  @Test
  void inspectCountsComponents() {
    Inspection two = FAST.inspect(EdgeList.of(new long[] {1, 2, 7, 8}, new long[] {2, 1, 8, 7}));

    assertThat(List.of(two.vertices(), two.arcs(), two.components())).containsExactly(4L, 4L, 2L);
    assertThat(two.imbalance()).isZero();
  }

  @Test
  void resistancesOfACompleteGraphAreTwoOverN() {
    EdgeList resistances = FAST.resistances(FAST.generate("complete", 40, 1));

    assertThat(resistances.size()).isEqualTo(40 * 39);
    assertThat(Arrays.stream(resistances.weight())).allMatch(r -> Math.abs(r * 20 - 1) < 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void namesTheIndexOfABadWeight(double weight) {
    EdgeList bad = EdgeList.of(new long[] {1, 2}, new long[] {2, 1}, new double[] {1, weight});

    assertThatThrownBy(() -> FAST.sparsify(bad))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("weight[1], of the arc 2 -> 1");
  }

  @Test
  void refusesBadOptionsAtOnce() {
    assertThatThrownBy(() -> FAST.keep(1.5)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> FAST.sweep(GRAPH, 0.5, 0)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> FAST.method("color")).hasMessageContaining("guided, toggle, colour");
    assertThatThrownBy(() -> EdgeList.of(new long[2], new long[3])).hasMessageContaining("length");
  }

  @Test
  void cancellationStopsTheRunningJobAndLaterOnes() {
    Cancellation handle = new Cancellation();
    List<String> stages = new ArrayList<>();
    Sparsifier watched =
        FAST.keep(0.5)
            .cancellation(handle)
            .listener(
                (stage, detail) -> {
                  stages.add(stage);
                  if (stage.equals("balance")) {
                    handle.cancel();
                  }
                });

    assertThatThrownBy(() -> watched.sparsify(GRAPH)).isInstanceOf(CancellationException.class);
    assertThat(stages).startsWith("read", "index").doesNotContain("measure");
    assertThatThrownBy(() -> watched.rank(GRAPH)).isInstanceOf(CancellationException.class);
  }

  private static Set<List<Long>> pairs(EdgeList graph) {
    return IntStream.range(0, graph.size())
        .mapToObj(i -> List.of(graph.src()[i], graph.dst()[i]))
        .collect(Collectors.toSet());
  }

  private static void assertSameTotals(long[] ends, double[] weights, long[] thin, double[] moved) {
    double[] change = new double[80];
    IntStream.range(0, ends.length).forEach(i -> change[(int) ends[i]] += weights[i]);
    IntStream.range(0, thin.length).forEach(i -> change[(int) thin[i]] -= moved[i]);
    assertThat(change).containsExactly(new double[80], within(1e-8));
  }
}
