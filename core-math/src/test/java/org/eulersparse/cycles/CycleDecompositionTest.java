package org.eulersparse.cycles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CycleDecompositionTest {
  @Property(tries = 400, seed = "1")
  void smallMultigraphs(
      @ForAll @IntRange(min = 1, max = 40) int vertices,
      @ForAll @IntRange(max = 400) int edges,
      @ForAll long seed) {
    assertGuarantees(Multigraph.random(vertices, edges, seed));
  }

  @Property(tries = 25, seed = "2")
  void sparseExpanders(
      @ForAll @IntRange(min = 200, max = 4000) int vertices,
      @ForAll @IntRange(min = 3, max = 14) int degree,
      @ForAll long seed) {
    assertGuarantees(Multigraph.random(vertices, vertices * degree / 2, seed));
  }

  @Test
  void structuredGraphsInAnyOrder() {
    for (Multigraph graph :
        List.of(
            Multigraph.projectivePlane(2),
            Multigraph.projectivePlane(23),
            Multigraph.dense(200, 1),
            Multigraph.ring(3000, 1),
            Multigraph.ring(3000, 5),
            new Multigraph(0, new int[0], new int[0]))) {
      assertGuarantees(graph);
      assertGuarantees(graph.shuffled(1));
    }
  }

  @Test
  void theProjectivePlaneHasNoFourCycles() {
    ShortCycles cycles = Multigraph.projectivePlane(11).decompose(CycleDecomposition.standard());
    assertThat(IntStream.range(0, cycles.count()).map(i -> cycles.cycle(i).length).min())
        .hasValue(6);
  }

  @Test
  void refusesEndsThatAreNoVertices() {
    assertThatThrownBy(
            () -> CycleDecomposition.standard().decompose(2, new int[] {0}, new int[] {2}))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Edge 0");
    assertThatThrownBy(() -> CycleDecomposition.clustered().decompose(2, new int[1], new int[2]))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static void assertGuarantees(Multigraph graph) {
    assertGuarantee(graph, CycleDecomposition.standard(), 2);
    assertGuarantee(graph, CycleDecomposition.clustered(), 4);
  }

  private static void assertGuarantee(Multigraph graph, CycleDecomposition method, int logs) {
    int n = graph.vertices();
    CycleDecomposition.Guarantee stated = method.guarantee(n);
    assertThat(stated.leftover()).isEqualTo(2L * n);
    assertThat((double) stated.length())
        .isLessThanOrEqualTo(Math.max(1, logs * Math.log(n) / Math.log(2) + 1e-9));

    ShortCycles cycles = graph.decompose(method);
    assertThat(graph.check(cycles)).isLessThanOrEqualTo(stated.length());
    assertThat((long) graph.first().length - cycles.coveredEdges())
        .isBetween(0L, stated.leftover());
    assertThat(graph.decompose(method)).usingRecursiveComparison().isEqualTo(cycles);
  }
}
