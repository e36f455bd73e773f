package org.eulersparse.spark.internal.io.source;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.eulersparse.internal.rows.Rows;
import org.jspecify.annotations.Nullable;

/** Reads one part of an input batch by batch, and lets go of it after the last or on a failure. */
public abstract class PieceReader<O> implements Iterator<Piece<O>> {
  private boolean done;

  /** Reads a batch. Returns the outcome of the whole part, or null if there is more to read. */
  protected abstract @Nullable O fillBatch();

  /** The rows read since the last call. */
  protected abstract Rows takeRows();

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
      Rows rows = takeRows();
      done = outcome != null;
      return new Piece<>(rows, outcome);
    } finally {
      if (done) {
        release();
      }
    }
  }
}
