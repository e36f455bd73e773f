package org.eulersparse.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Method;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;

/** Toggle and colour through the whole pipeline, against the dense oracle. */
class PaperMethodsTest {
  private static final List<Method> METHODS = List.of(Method.TOGGLE, Method.COLOUR);

  @Property(tries = 24, seed = "1")
  void realWeightsKeepThePromises(
      @ForAll boolean colour,
      @ForAll Cycles kind,
      @ForAll boolean stationary,
      @ForAll @DoubleRange(min = 0.2, max = 0.95) double keep,
      @ForAll long seed) {
    Options options =
        options(colour ? Method.COLOUR : Method.TOGGLE, keep)
            .with(Options.CYCLES, kind)
            .with(Options.SEED, seed);
    Run.of(
            TestGraphs.random(36, 0.6, seed),
            options.with(Options.BALANCE, stationary ? Balance.STATIONARY : Balance.PAGERANK))
        .assertPromises();
  }

  @Property(tries = 24, seed = "2")
  void integerWeightsKeepThePromisesAndTogglesKeepThemIntegers(
      @ForAll boolean colour,
      @ForAll Cycles kind,
      @ForAll boolean undirected,
      @ForAll @IntRange(min = 1, max = 100_000) int heaviest,
      @ForAll @DoubleRange(min = 0.2, max = 0.95) double keep,
      @ForAll long seed) {
    List<Arc> edges = integerEdges(30, heaviest, seed);
    Options options =
        options(colour ? Method.COLOUR : Method.TOGGLE, keep)
            .with(Options.CYCLES, kind)
            .with(Options.UNDIRECTED, undirected);
    Run run = Run.of(undirected ? edges : TestGraphs.bothWays(edges), options);
    run.assertPromises();
    assertThat(run.output()).allMatch(arc -> colour || arc.weight() == Math.rint(arc.weight()));
  }

  @Test
  void togglingACliqueLeavesMostlyPowersOfTwo() {
    Run run = Run.of(TestGraphs.clique(0, 80), options(Method.TOGGLE, 0.3));
    run.assertPromises();
    assertThat(run.output().stream().filter(arc -> Long.bitCount((long) arc.weight()) == 1).count())
        .isGreaterThan(run.output().size() * 9L / 10);
  }

  @Test
  void epsilonIsMetAndNearlyReached() {
    for (Method method : METHODS) {
      for (boolean undirected : new boolean[] {false, true}) {
        Options options =
            Options.DEFAULT
                .with(Options.METHOD, method)
                .with(Options.EPSILON, 0.3)
                .with(Options.UNDIRECTED, undirected);
        assertThat(Run.of(TestGraphs.random(50, 0.7, 1), options).assertPromises())
            .isGreaterThan(0.24);
      }
    }
  }

  @Test
  void colourBeatsToggle() {
    List<Arc> arcs = TestGraphs.random(90, 0.6, 2);
    for (Cycles kind : Cycles.values()) {
      double toggle =
          Run.of(arcs, options(Method.TOGGLE, 0.4).with(Options.CYCLES, kind)).assertPromises();
      assertThat(
              Run.of(arcs, options(Method.COLOUR, 0.4).with(Options.CYCLES, kind)).assertPromises())
          .isLessThan((kind == Cycles.ANY ? 0.8 : 1) * toggle);
    }
  }

  @Test
  void smallBlocksGiveTheSameOnAnyCoresAndRowOrder() {
    List<Arc> arcs = TestGraphs.random(60, 0.5, 3);
    Tuning small = new Tuning(300);
    for (Method method : METHODS) {
      Options options = options(method, 0.3);
      Run run = Run.of(new MemoryEngine(2), small, 7, TestGraphs.shuffled(arcs, 4), options);
      run.assertPromises();
      assertThat(run.output())
          .isEqualTo(Run.of(new MemoryEngine(1), small, 1, arcs, options).output());
    }
  }

  @Test
  void theUnitOfWeightChangesNothing() {
    List<Arc> arcs = TestGraphs.bothWays(TestGraphs.random(24, 0.5, 2));
    for (Method method : METHODS) {
      List<Arc> plain = Run.of(arcs, options(method, 0.5)).output();
      for (double factor : new double[] {0x1p-600, 0x1p600}) {
        assertThat(Run.of(TestGraphs.scaled(arcs, factor), options(method, 0.5)).output())
            .isEqualTo(TestGraphs.scaled(plain, factor));
      }
    }
  }

  @Test
  void weakCutsAndSeparatePiecesAreNoTrouble() {
    List<Arc> bridge = TestGraphs.bothWays(List.of(Arc.of(0, 20, 1e-9)));
    List<Arc> cliques = TestGraphs.join(TestGraphs.clique(0, 20), TestGraphs.clique(20, 20));
    List<Arc> apart = TestGraphs.scaled(TestGraphs.clique(40, 20), 1e-12);
    for (Method method : METHODS) {
      Run run =
          Run.of(TestGraphs.join(TestGraphs.join(cliques, bridge), apart), options(method, 0.5));
      assertThat(run.assertPromises()).isLessThan(0.65);
      assertThat(run.output()).containsAll(bridge);
    }
  }

  @Test
  void graphsWithoutCyclesStayAndImpossibleSizesAreRefused() {
    for (Method method : METHODS) {
      for (List<Arc> arcs :
          List.of(TestGraphs.star(20), TestGraphs.cycle(50), List.of(Arc.of(1, 2, 0.1)))) {
        assertThat(Run.of(arcs, Options.DEFAULT.with(Options.METHOD, method)).output())
            .containsExactlyInAnyOrderElementsOf(arcs);
      }
      assertThatThrownBy(() -> Run.of(TestGraphs.random(30, 0.5, 1), options(method, 0.14)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("smallest size");
    }
  }

  @Test
  void aChosenDecompositionIsUsed() {
    List<Arc> arcs = TestGraphs.random(50, 0.7, 1);
    for (Method method : METHODS) {
      Options options = options(method, 0.4);
      List<Arc> usual = Run.of(arcs, options).output();
      Run clustered =
          Run.of(arcs, options.with(Options.DECOMPOSITION, CycleDecomposition.clustered()));
      clustered.assertPromises();
      assertThat(clustered.output()).isNotEqualTo(usual);
      assertThat(
              Run.of(arcs, options.with(Options.DECOMPOSITION, CycleDecomposition.standard()))
                  .output())
          .isEqualTo(usual);
    }
  }

  @Test
  void colourRefusesALargeGraph() {
    List<Arc> arcs = TestGraphs.cycle(ColourSparsify.MOST_VERTICES + 1);
    assertThatThrownBy(() -> Run.of(arcs, options(Method.COLOUR, 0.5)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("4,096 vertices", "4,097 vertices", "--method guided");
  }

  private static Options options(Method method, double keep) {
    return Options.DEFAULT.with(Options.METHOD, method).with(Options.KEEP, keep);
  }

  private static List<Arc> integerEdges(int vertices, int heaviest, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, vertices * vertices)
        .filter(i -> i / vertices < i % vertices)
        .mapToObj(i -> Arc.of(i / vertices, i % vertices, 1 + random.nextInt(heaviest)))
        .toList();
  }
}
