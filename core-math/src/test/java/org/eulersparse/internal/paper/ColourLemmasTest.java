package org.eulersparse.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ludovic.netlib.blas.JavaBLAS;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eulersparse.Cycles;
import org.junit.jupiter.api.Test;

/** Section 4 of the paper against dense matrices. */
class ColourLemmasTest {
  private static final int N = 30;

  @Property(tries = 10, seed = "1")
  void colourWeightsKeepDegreesAndAreLinearInTheColours(@ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(14, 20, seed);
    List<Cycle> cycles = g.cycles(kind, seed);
    double[] x = new Random(seed).doubles(cycles.size(), -1, 1).toArray();
    double[] rest = g.without(cycles);
    double[] coloured = ColourWeights.addedTo(rest, new Colouring(cycles, x));

    g.assertDegreesKept(coloured, kind);
    Matrix expected = g.directed(g.weights());
    Matrix scaled = g.undirected(rest);
    for (int i = 0; i < x.length; i++) {
      expected = expected.plus(g.change(cycles.get(i)).times(x[i]));
      scaled = scaled.plus(g.undirected(cycles.get(i)).times(1 - Math.abs(x[i])));
    }
    assertThat(g.directed(coloured).entries()).containsExactly(expected.entries(), within(1e-9));
    assertThat(scaled.isAtMost(g.undirected(coloured))).as("Lemma 4.4").isTrue();

    double[] full = ColourWeights.addedTo(rest, signs(cycles, seed));
    for (int arc = 0; arc < full.length; arc++) {
      assertThat(full[arc]).isEqualTo(Math.rint(full[arc])).isBetween(0.0, 2 * g.weights()[arc]);
    }
  }

  @Property(tries = 6, seed = "2")
  void partialColourMeetsLemma14WithConstantOne(@ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(N, N, seed);
    List<Cycle> cycles = g.cycles(kind, seed);
    double[] rest = g.without(cycles);
    Colouring x = g.partialColour(seed).run(Colouring.blank(cycles), rest);

    assertThat(Arrays.stream(x.colours())).allMatch(colour -> Math.abs(colour) <= 1);
    assertThat(2 * x.full().size()).isGreaterThan(cycles.size());
    double sigma = Math.sqrt(g.variance(cycles));
    double f =
        Math.sqrt(
            cycles.stream()
                .mapToDouble(c -> 2 * g.whitened(g.change(c)).frobeniusSquared())
                .average()
                .orElseThrow());
    double error = g.error(ColourWeights.addedTo(rest, x));
    assertThat(error)
        .isLessThan(sigma + Math.pow(Math.log(2 * N) / Math.log(2), 0.75) * Math.sqrt(sigma * f));

    // The same magnitudes with random signs are what a walk blind to the norm would give.
    double mean = 0;
    for (int trial = 0; trial < 10; trial++) {
      double[] blind = signs(cycles, seed + trial).colours();
      Arrays.setAll(blind, i -> blind[i] * x.colours()[i]);
      double other = g.error(ColourWeights.addedTo(rest, new Colouring(cycles, blind)));
      assertThat(error).isLessThan(other);
      mean += other / 10;
    }
    assertThat(error).isLessThan(0.9 * mean);
  }

  @Property(tries = 6, seed = "3")
  void colourTargetReachesItsMassAndLeavesFullCyclesAlone(@ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(N, N, seed);
    List<Cycle> cycles = g.cycles(kind, seed);
    Colouring start = Colouring.blank(cycles);
    start.colours()[0] = -1;
    long mass = start.mass() / 8;
    Colouring x = ColourTarget.run(start, mass, g.without(cycles), g.partialColour(seed));

    assertThat(x.cycles()).isEqualTo(cycles);
    assertThat(x.colours()[0]).isEqualTo(-1);
    assertThat(x.partial().mass()).isLessThanOrEqualTo(mass);
  }

  @Property(tries = 6, seed = "4")
  void aGraphRoundShrinksAndACycleRoundFinishesCycles(@ForAll Cycles kind, @ForAll long seed) {
    Specimen g = Specimen.random(N, N, seed);
    List<Cycle> cycles = g.cycles(kind, seed);
    PartialColour partialColour = g.partialColour(seed);
    ColouredGraph start = new ColouredGraph(g.weights(), Colouring.EMPTY);
    double coins = g.error(ColourWeights.addedTo(g.without(cycles), signs(cycles, seed)));

    ColouredGraph first = ColourSparsifyGraph.run(start, cycles, partialColour);
    assertInvariants(g, first, kind);
    assertThat(64 * pieces(first)).as("Lemma 4.6").isLessThanOrEqualTo(63 * pieces(start));
    assertThat(g.error(first.weights())).as("Lemma 4.3").isLessThan(coins);

    double[] x = new Random(seed).doubles(cycles.size(), -0.9, 0.9).toArray();
    ColouredGraph crowded = new ColouredGraph(g.without(cycles), new Colouring(cycles, x));
    ColouredGraph second = ColourSparsifyCycle.run(crowded, partialColour);
    assertInvariants(g, second, kind);
    assertThat(cycles).containsAll(second.partial().cycles());
    assertThat(4 * second.partial().mass()).isLessThanOrEqualTo(3 * crowded.partial().mass());
    assertThat(
            64 * pieces(second) <= 63 * pieces(crowded)
                || 4 * Specimen.pieces(second.whole()) >= pieces(second))
        .as("Lemma 4.7")
        .isTrue();
    assertThat(g.error(second.weights()))
        .as("Lemma 4.5")
        .isLessThan(2 * Math.sqrt(g.variance(cycles)));
  }

  @Test
  void theWhitenerWhitens() {
    Specimen g = Specimen.random(N, 4, 1);
    double[] ground = new Random(1).doubles(N, 0.5, 2).toArray();
    Matrix laplacian = g.undirected(g.weights());
    Matrix identity = Matrix.zero(N);
    for (int v = 0; v < N; v++) {
      laplacian.entries()[v * (N + 1)] += ground[v];
      identity.entries()[v * (N + 1)] = 1;
    }
    Whitener whitener = new Whitener(g.graph(), ground);
    Matrix transposed = new Matrix(N, whitener.transposedTimes(identity.entries()));
    Matrix white = new Matrix(N, whitener.times(laplacian.times(transposed).entries()));
    assertThat(white.minus(identity).norm()).isLessThan(1e-4);
  }

  @Test
  void theWhitenerGivesTheSameBitsWithAnyBlas() {
    Specimen g = Specimen.random(100, 4, 1);
    double[] panel = new Random(1).doubles(100 * 32, -1, 1).toArray();
    Whitener best = new Whitener(g.graph(), new double[100]);
    Whitener plain = new Whitener(g.graph(), new double[100], JavaBLAS.getInstance());
    assertThat(best.transposedTimes(best.times(panel)))
        .containsExactly(plain.transposedTimes(plain.times(panel)), within(0.0));
  }

  private static void assertInvariants(Specimen g, ColouredGraph state, Cycles kind) {
    g.assertDegreesKept(state.weights(), kind);
    assertThat(Arrays.stream(state.whole())).allMatch(w -> w >= 0 && w == Math.rint(w));
    assertThat(Arrays.stream(state.partial().colours())).allMatch(x -> Math.abs(x) < 1);
  }

  /** The paper's m′. */
  private static long pieces(ColouredGraph state) {
    return Specimen.pieces(state.whole()) + state.partial().mass();
  }

  private static Colouring signs(List<Cycle> cycles, long seed) {
    return new Colouring(
        cycles,
        new SplittableRandom(seed).doubles(cycles.size()).map(u -> u < 0.5 ? 1 : -1).toArray());
  }
}
