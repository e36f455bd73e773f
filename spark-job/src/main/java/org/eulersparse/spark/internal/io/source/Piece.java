package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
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
    return new RowsOnly<>(pieces);
  }

  private record RowsOnly<T>(Batches<Piece<T>> pieces) implements Batches<Rows> {
    @Override
    public <R> List<R> collect(Task.Transform<Rows, R> summary) {
      return pieces.collect((i, piece) -> summary.apply(i, piece.rows()));
    }

    @Override
    public <M, R> Shards<R> exchange(
        Engine target,
        int count,
        Task.Scatter<Rows, M> scatter,
        Task.Transform<List<M>, R> gather) {
      return pieces.<M, R>exchange(
          target, count, (i, piece, outbox) -> scatter.apply(i, piece.rows(), outbox), gather);
    }

    @Override
    public void close() {
      pieces.close();
    }
  }
}
