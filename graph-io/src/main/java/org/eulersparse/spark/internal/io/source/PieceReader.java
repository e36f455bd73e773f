package org.eulersparse.spark.internal.io.source;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.eulersparse.internal.rows.Rows;
import org.jspecify.annotations.Nullable;

/** Reads one part of an input batch by batch, and lets go of it after the last or on a failure. */
public abstract class PieceReader<O> implements Iterator<Piece<O>> {
  private static final long LEAST_TASK_BYTES = 4 << 20;
  private static final long MOST_TASK_BYTES = 64 << 20;
  private static final long WANTED_TASKS = 16;

  protected final RowBuffer buffer = new RowBuffer();
  private final HeapBudget budget;
  private boolean done;

  protected PieceReader(HeapBudget budget) {
    this.budget = budget;
  }

  /** How many bytes one task should read of files that have so many in all. */
  public static long taskBytes(long total) {
    return Math.max(LEAST_TASK_BYTES, Math.min(MOST_TASK_BYTES, total / WANTED_TASKS));
  }

  /** Fills the buffer. Returns the outcome of the whole part, or null if there is more to read. */
  protected abstract @Nullable O fillBatch();

  protected abstract void release();

  @Override
  public final boolean hasNext() {
    return !done;
  }

  @Override
  public final Piece<O> next() {
    if (done) {
      throw new NoSuchElementException();
    }
    done = true;
    try {
      O outcome = fillBatch();
      Rows rows = buffer.take(budget);
      done = outcome != null;
      return new Piece<>(rows, outcome);
    } finally {
      if (done) {
        release();
      }
    }
  }
}
