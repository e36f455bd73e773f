package org.eulersparse.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.testing.Indexed;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointsTest {
  /** Knows the names of some jobs, and notes which are opened. */
  private record Names(List<String> jobs, List<String> opened) implements StageStore {
    @Override
    public void open(String job) {
      opened.add(job);
    }

    @Override
    public Optional<Shards<byte[]>> load(String job, String stage) {
      return Optional.empty();
    }

    @Override
    public void save(String job, String stage, Shards<byte[]> view) {
      throw new UnsupportedOperationException();
    }
  }

  @ParameterizedTest
  @CsvSource({"v2, false, false", "v3, false, false", "v4, true, false", "v5, true, true"})
  void aStoredJobGoesOnUnderItsOwnNameAndMethod(String format, boolean budgets, boolean averages) {
    try (Engine engine = new MemoryEngine()) {
      Graph graph = Indexed.of(engine, Tuning.DEFAULT, TestGraphs.clique(0, 4)).graph();
      Names empty = new Names(List.of(), new ArrayList<>());
      Checkpoints.open(empty, graph, Options.DEFAULT, Tuning.DEFAULT);
      String stored = format + empty.opened().get(0).substring("v5".length());
      Names store = new Names(List.of("v3-another-job", stored), new ArrayList<>());

      Checkpoints checkpoints = Checkpoints.open(store, graph, Options.DEFAULT, Tuning.DEFAULT);

      assertThat(store.opened()).containsExactly(stored);
      assertThat(checkpoints.predatesBudgets()).isEqualTo(!budgets);
      assertThat(checkpoints.predatesAveraging()).isEqualTo(!averages);
    }
  }
}
