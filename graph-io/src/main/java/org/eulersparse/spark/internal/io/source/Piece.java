package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.rows.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A batch of rows as a reading task hands it over. Bad input travels in the outcome and not as an
 * exception: Spark would retry the task, and which of several errors came first would be chance.
 *
 * @param outcome on the last piece of a task, what the task found
 */
public record Piece<T>(Rows rows, @Nullable T outcome) implements Serializable {
  /**
   * The rows alone, once {@code check} has accepted the outcomes, which it gets in any order. If it
   * throws, the pieces are freed.
   */
  public static <T> Batches<Rows> checked(Batches<Piece<T>> pieces, Consumer<List<T>> check) {
    try {
      List<List<T>> outcomes =
          pieces.collect((i, piece) -> piece.outcome == null ? List.of() : List.of(piece.outcome));
      check.accept(outcomes.stream().flatMap(List::stream).toList());
    } catch (RuntimeException e) {
      pieces.close();
      throw e;
    }
    return new MappedBatches<>(pieces, (i, piece) -> piece.rows());
  }
}
