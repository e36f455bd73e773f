package org.eulersparse.spark.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eulersparse.Method;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.testing.LocalSpark;
import org.eulersparse.testing.Arc;
import org.eulersparse.testing.Run;
import org.eulersparse.testing.TestGraphs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperMethodsOnSparkTest {
  @ParameterizedTest
  @EnumSource(
      value = Method.class,
      names = {"TOGGLE", "COLOUR"})
  void givesTheSameAsTheMemoryEngine(Method method) {
    List<Arc> arcs = TestGraphs.random(50, 0.5, 3);
    Options options = Options.DEFAULT.with(Options.METHOD, method).with(Options.KEEP, 0.4);
    Tuning fourBlocks = new Tuning(500);
    Run run =
        Run.of(
            new SparkEngine(LocalSpark.session()),
            fourBlocks,
            3,
            TestGraphs.shuffled(arcs, 4),
            options);
    run.assertPromises();
    assertThat(run.output())
        .isEqualTo(Run.of(new MemoryEngine(1), fourBlocks, 1, arcs, options).output());
  }
}
