package org.eulersparse.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.eulersparse.testing.EngineContract;
import org.junit.jupiter.api.Test;

class MemoryEngineTest extends EngineContract {
  @Override
  protected Engine engine() {
    return new MemoryEngine(2);
  }

  @Test
  void messagesArriveInOrderOfSender() {
    try (Engine engine = engine()) {
      Shards<String> received =
          engine
              .generate(5, i -> i)
              .<Integer, String>exchange(
                  engine,
                  2,
                  (i, value, shuffle) -> shuffle.send(value % 2, value),
                  (i, messages) -> messages.toString());
      assertThat(received.collect((i, text) -> text)).containsExactly("[0, 2, 4]", "[1, 3]");
    }
  }

  @Test
  void cancellingStopsLaterWork() {
    try (Engine engine = engine()) {
      engine.cancel();
      assertThatThrownBy(() -> engine.generate(3, i -> i).persist())
          .isInstanceOf(CancellationException.class);
    }
  }
}
