package org.eulersparse.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eulersparse.Effort;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.index.IndexedGraphs;
import org.eulersparse.internal.index.Indexer;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.Recipe;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointsTest {
  /** Knows the names of some jobs, and notes which are opened. */
  private record Names(List<String> jobs, List<String> opened) implements StageStore {
    @Override
    public void open(String job) {
      opened.add(job);
    }
  }

  private static final String CURRENT =
      "v6-KEY-locality-budgets-averaging-carriers-degree_order-rows_sent";

  @ParameterizedTest
  @CsvSource({
    "v2-KEY, ''",
    "v5-KEY, locality-budgets-averaging",
    "v6-KEY-locality-carriers, locality-carriers",
    CURRENT + ", locality-budgets-averaging-carriers-degree_order-rows_sent"
  })
  void aStoredJobGoesOnUnderItsOwnNameAndRecipe(String stored, String recipe) {
    assertThat(open(stored)).containsExactly(stored, recipe);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v3-KEY", "v4-KEY", "v7-KEY", "v6-KEY", CURRENT + "-unknown", "KEY"})
  void stateOfAnUnknownFormatOrRecipeIsNotUsed(String stored) {
    assertThat(open(stored)).containsExactly(CURRENT, Recipe.CURRENT.label());
  }

  @Test
  void aRunTakesOnlyTheStepsOfItsStoredRecipe() {
    Names empty = new Names(List.of(), new ArrayList<>());
    List<Long> current = roundSizesAtHighEffort(empty);
    String job = empty.opened().get(0).replace("-averaging", "");

    assertThat(roundSizesAtHighEffort(new Names(List.of(job), new ArrayList<>())))
        .isEqualTo(current.subList(0, current.size() - 1));
  }

  @Test
  void aGraphIsNumberedByDegreeUnlessStoredStateHasItById() {
    // Only the last vertex is a hub. The others' arcs follow a random permutation.
    int hub = 70_000;
    List<Integer> next = new ArrayList<>(IntStream.range(0, hub).boxed().toList());
    Collections.shuffle(next, new Random(1));
    List<Arc> arcs = new ArrayList<>();
    for (int vertex = 0; vertex < hub; vertex++) {
      arcs.add(Arc.of(vertex, next.get(vertex), 1));
      arcs.add(Arc.of(vertex, hub, 1));
    }
    try (Engine engine = new MemoryEngine()) {
      Recipe released = Checkpoints.recipe("v5").orElseThrow();
      IndexedGraphs indexed =
          Indexer.index(
              engine, List.of(Arc.load(engine, arcs, 1)), false, 1 << 22, released, () -> {});
      Names empty = new Names(List.of(), new ArrayList<>());
      Graph byId = Graph.directed(indexed.ids(), indexed.graphs().get(0));
      Checkpoints.open(empty, byId, Options.DEFAULT, Tuning.DEFAULT);
      String job = empty.opened().get(0).replaceAll("^v6-(\\w+-\\w+)-.*", "v5-$1");

      assertThat(firstIdOfAGroup(engine, arcs, "v5-another-job")).isEqualTo("" + hub);
      assertThat(firstIdOfAGroup(engine, arcs, job)).isEqualTo(byId.ids().of(0)).isEqualTo("0");
    }
  }

  private static String firstIdOfAGroup(Engine engine, List<Arc> arcs, String stored) {
    StageStore store = new Names(List.of(stored), new ArrayList<>());
    return new Pipeline(engine, Tuning.DEFAULT, new Progress(engine, (stage, detail) -> {}), store)
        .indexToResume(Arc.load(engine, arcs, 1), Options.DEFAULT)
        .ids()
        .of(0);
  }

  private static List<Long> roundSizesAtHighEffort(StageStore store) {
    try (Engine engine = new MemoryEngine()) {
      Pipeline pipeline =
          new Pipeline(engine, Tuning.DEFAULT, new Progress(engine, (stage, detail) -> {}), store);
      Options options = Options.DEFAULT.with(Options.EFFORT, Effort.HIGH).with(Options.KEEP, 0.5);
      Graph graph = pipeline.indexToResume(Arc.load(engine, TestGraphs.clique(0, 12), 1), options);
      return pipeline.sparsify(graph, options).figures().rounds().stream()
          .map(Figures.Round::arcs)
          .toList();
    }
  }

  /** The job that is opened, and its recipe, if a store has this job and that of another graph. */
  private static List<String> open(String stored) {
    try (Engine engine = new MemoryEngine()) {
      Graph graph = Indexed.of(engine, Tuning.DEFAULT, TestGraphs.clique(0, 4)).graph();
      Names empty = new Names(List.of(), new ArrayList<>());
      Checkpoints.open(empty, graph, Options.DEFAULT, Tuning.DEFAULT);
      String key = empty.opened().get(0).replaceAll("^v6-(\\w+-\\w+)-.*", "$1");
      Names store =
          new Names(List.of("v2-another-job", stored.replace("KEY", key)), new ArrayList<>());

      Recipe recipe = Checkpoints.open(store, graph, Options.DEFAULT, Tuning.DEFAULT).recipe();

      return List.of(store.opened().get(0).replace(key, "KEY"), recipe.label());
    }
  }
}
