package org.eulersparse.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.EdgeList;
import org.eulersparse.Eigenvalue;
import org.eulersparse.Mode;
import org.eulersparse.RandomWalk;
import org.eulersparse.Sparsifier;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Walk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.netlib.lapack.Dgeev;
import org.netlib.util.intW;

/** Slow modes, against closed forms and a dense eigenvalue solver. */
class ModesTest {
  private static final Sparsifier RATES = Sparsifier.create().rates(true);

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void reducibleChainsThatAreNotReversible(
      @ForAll long seed, @ForAll @IntRange(min = 10, max = 120) int size, @ForAll boolean left) {
    List<Arc> arcs = RandomChainsTest.chain(size, 3, 3, seed);
    double[] generator = new double[size * size];
    for (Arc arc : arcs) {
      int u = Integer.parseInt(arc.src());
      generator[u + size * Integer.parseInt(arc.dst())] += arc.weight();
      generator[u + size * u] -= arc.weight();
    }
    double[] real = new double[size];
    double[] imaginary = new double[size];
    double[] none = new double[1];
    Dgeev.dgeev(
        "N",
        "N",
        size,
        generator,
        0,
        size,
        real,
        0,
        imaginary,
        0,
        none,
        0,
        1,
        none,
        0,
        1,
        new double[8 * size],
        0,
        8 * size,
        new intW(0));

    assertModes(
        arcs,
        9,
        left,
        IntStream.range(0, size).mapToDouble(i -> Math.hypot(real[i], imaginary[i])));
  }

  /** The modes of a torus come in complex pairs, several times each. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void repeatedComplexEigenvalues(boolean left) {
    DoubleStream distances =
        IntStream.range(0, 144)
            .mapToDouble(
                k -> {
                  double a = Math.PI / 6 * (k / 12);
                  double b = Math.PI / 6 * (k % 12);
                  return Math.hypot(2 - Math.cos(a) - Math.cos(b), Math.sin(a) + Math.sin(b));
                });
    assertModes(Walk.torus(12, 1, 1), 14, left, distances);
  }

  @Test
  void anEigenvalueWithMoreCopiesThanABlockHasOrthogonalModes() {
    List<Arc> cube =
        IntStream.range(0, 9 << 9).mapToObj(i -> Arc.of(i / 9, i / 9 ^ 1 << i % 9, 1)).toList();

    List<Mode> modes =
        assertModes(
            cube, 12, false, IntStream.range(0, 512).mapToDouble(k -> 2 * Integer.bitCount(k)));

    for (int i = 0; i < modes.size(); i++) {
      Map<Long, Double> own = modes.get(i).real();
      for (Mode other : modes.subList(0, i)) {
        assertThat(own.keySet().stream().mapToDouble(v -> own.get(v) * other.real().get(v)).sum())
            .isCloseTo(0, within(1e-6));
      }
    }
  }

  /** Independent switches: each eigenvalue is a sum of some of their rates. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void timescalesThatLieFarApart(boolean left) {
    double[] speeds = {1e-40, 1e-25, 1e-12, 1e-3, 1, 7};
    List<Arc> arcs = new ArrayList<>();
    for (int v = 0; v < 64; v++) {
      for (int bit = 0; bit < 6; bit++) {
        arcs.add(Arc.of(v, v ^ 1 << bit, speeds[bit] * ((v >> bit & 1) == 0 ? 0.25 : 0.75)));
      }
    }
    DoubleStream sums =
        IntStream.range(0, 64)
            .mapToDouble(
                k -> IntStream.range(0, 6).mapToDouble(bit -> (k >> bit & 1) * speeds[bit]).sum());
    assertModes(arcs, 10, left, sums);
  }

  /** Its eigenvalues have condition numbers of 1e29, unless the vertices are weighted. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aQueueWithADrift(boolean left) {
    int size = 100;
    List<Arc> arcs = new ArrayList<>();
    for (int v = 1; v < size; v++) {
      arcs.addAll(List.of(Arc.of(v - 1, v, 1), Arc.of(v, v - 1, 4)));
    }
    assertModes(
        arcs,
        5,
        left,
        IntStream.range(0, size)
            .mapToDouble(k -> k == 0 ? 0 : 5 - 4 * Math.cos(Math.PI * k / size)));
  }

  @Test
  void anEigenvalueNextToOneKeepsItsTimescale() {
    List<Arc> wells = new ArrayList<>();
    for (Arc arc : Walk.torus(5, 1, 1)) {
      int src = Integer.parseInt(arc.src());
      wells.addAll(List.of(arc, Arc.of(src + 25, Integer.parseInt(arc.dst()) + 25, 1)));
    }
    IntStream.range(0, 50).forEach(v -> wells.add(Arc.of(v, (v + 25) % 50, 1e-12)));
    try (RandomWalk walk = Sparsifier.create().walk(edges(wells))) {
      Mode slowest = walk.modes(2, false).get(1);

      assertThat(slowest.eigenvalue().timescale()).isCloseTo(1e12, withinPercentage(1e-6));
      assertThat(slowest.real().get(3L)).isCloseTo(1, within(1e-8));
      assertThat(slowest.real().get(33L)).isCloseTo(-1, within(1e-8));
    }
  }

  /**
   * Stages in a row pass on all their mass, so each slow mode is far from orthogonal to the next.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void stagesWhoseRatesSpanManyRuns(boolean left) {
    double[] rates =
        IntStream.range(0, 40).mapToDouble(v -> Math.pow(10, v * 7 % 40 - 39)).toArray();
    List<Arc> stages = IntStream.range(0, 40).mapToObj(v -> Arc.of(v, v + 1, rates[v])).toList();

    assertModes(stages, 35, left, DoubleStream.concat(DoubleStream.of(0), Arrays.stream(rates)));
  }

  @Test
  void theModesOfAPeriodicWalkNeverDecay() {
    List<Arc> ring = IntStream.range(0, 6).mapToObj(v -> Arc.of(v, (v + 1) % 6, v + 1)).toList();
    try (RandomWalk walk = Sparsifier.create().walk(edges(ring))) {
      List<Mode> modes = walk.modes(6, false);

      int[] turns = {0, 1, -1, 2, -2, 3};
      for (int i = 0; i < 6; i++) {
        double angle = Math.PI / 3 * turns[i];
        assertThat(modes.get(i).eigenvalue().real()).isCloseTo(Math.cos(angle), within(1e-9));
        assertThat(modes.get(i).eigenvalue().imaginary()).isCloseTo(Math.sin(angle), within(1e-9));
        assertThat(modes.get(i).eigenvalue().timescale()).isInfinite();
        assertThat(modes.get(i).imaginary().get(1L)).isCloseTo(Math.sin(angle), within(1e-9));
      }
    }
  }

  @Test
  void anotherSeedAndOrderOfRowsGiveTheSameModes() {
    List<Arc> arcs = new ArrayList<>(Walk.torus(12, 1, 1));
    try (RandomWalk walk = RATES.walk(edges(arcs))) {
      Collections.shuffle(arcs, new Random(1));
      try (RandomWalk other = RATES.seed(7).walk(edges(arcs))) {
        List<Mode> first = walk.modes(6, false);
        List<Mode> second = other.modes(9, false);

        for (int i = 0; i < first.size(); i++) {
          Map<Long, Double> real = second.get(i).real();
          first
              .get(i)
              .real()
              .forEach((id, x) -> assertThat(real.get(id)).isCloseTo(x, within(1e-7)));
        }
      }
    }
  }

  @Test
  void anEigenvalueWithoutEnoughVectorsIsRefused() {
    List<Arc> stages =
        IntStream.range(0, 4).mapToObj(v -> Arc.of(v, v + 1, v == 0 ? 0.5 : 2)).toList();
    try (RandomWalk walk = RATES.walk(edges(stages))) {
      assertThatThrownBy(() -> walk.modes(4, false))
          .isInstanceOf(ArithmeticException.class)
          .hasMessageStartingWith("Only 2 of the 4 modes");
    }
  }

  /**
   * Checks the sizes of the generator's eigenvalues against the least of some, and each vector by
   * its product.
   */
  private static List<Mode> assertModes(
      List<Arc> arcs, int count, boolean left, DoubleStream distances) {
    double[] expected = distances.sorted().toArray();
    double fastest = expected[expected.length - 1];
    try (RandomWalk walk = RATES.walk(edges(arcs))) {
      List<Mode> modes = walk.modes(count, left);
      assertThat(modes).hasSize(count);
      for (int i = 0; i < count; i++) {
        Mode mode = modes.get(i);
        Eigenvalue value = mode.eigenvalue();
        double size = Math.hypot(value.real(), value.imaginary());
        assertThat(size).isCloseTo(expected[i], within(size == 0 ? 1e-12 : 1e-8 * size));
        double[] real = product(arcs, mode.real(), left);
        double[] imaginary = product(arcs, mode.imaginary(), left);
        double norm = 0;
        for (int v = 0; v < real.length; v++) {
          double x = mode.real().get((long) v);
          double y = mode.imaginary().get((long) v);
          assertThat(real[v])
              .isCloseTo(value.real() * x - value.imaginary() * y, within(1e-8 * fastest));
          assertThat(imaginary[v])
              .isCloseTo(value.real() * y + value.imaginary() * x, within(1e-8 * fastest));
          norm = left ? norm + Math.hypot(x, y) : Math.max(norm, Math.hypot(x, y));
        }
        assertThat(norm).isCloseTo(1, within(1e-12));
      }
      return modes;
    }
  }

  private static double[] product(List<Arc> arcs, Map<Long, Double> x, boolean left) {
    double[] sums = new double[x.size()];
    for (Arc arc : arcs) {
      int u = Integer.parseInt(arc.src());
      int v = Integer.parseInt(arc.dst());
      sums[u] -= arc.weight() * x.get((long) u);
      sums[left ? v : u] += arc.weight() * x.get((long) (left ? u : v));
    }
    return sums;
  }

  private static EdgeList edges(List<Arc> arcs) {
    return EdgeList.of(
        arcs.stream().mapToLong(arc -> Long.parseLong(arc.src())).toArray(),
        arcs.stream().mapToLong(arc -> Long.parseLong(arc.dst())).toArray(),
        arcs.stream().mapToDouble(Arc::weight).toArray());
  }
}
