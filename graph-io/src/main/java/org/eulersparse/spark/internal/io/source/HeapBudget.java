package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.run.MemoryModel;

/** Counts what the memory engine reads, and refuses a graph before it would fill the heap. */
public final class HeapBudget implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final long BYTES_PER_ROW = MemoryModel.HEAP_BYTES_PER_ROW;

  private final long bytes;
  private final AtomicLong spent = new AtomicLong();

  /** A budget of so many bytes, shared by the threads that read. */
  public HeapBudget(long bytes) {
    this.bytes = bytes;
  }

  /** The heap of this JVM. */
  public static HeapBudget ofHeap() {
    return new HeapBudget(Runtime.getRuntime().maxMemory());
  }

  /** For an engine that spills to disk. */
  public static HeapBudget unlimited() {
    return new HeapBudget(Long.MAX_VALUE);
  }

  /** The same budget with nothing spent. */
  public HeapBudget renewed() {
    return new HeapBudget(bytes);
  }

  /** Whether so many rows fit. */
  public boolean holds(long rows) {
    return rows <= bytes / BYTES_PER_ROW;
  }

  /** Counts rows that were read, and the bytes of their text ids. */
  public void spend(long rows, long textBytes) {
    if (spent.addAndGet(rows * BYTES_PER_ROW + textBytes) > bytes) {
      throw refusal();
    }
  }

  /** The error for a graph that does not fit. */
  public BadInputException refusal() {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "The graph is too large for the memory engine: a heap of %,d MB holds at most %,d rows,"
                + " and fewer with text ids. Use --engine spark, or give Java more heap.",
            bytes >> 20,
            bytes / BYTES_PER_ROW));
  }
}
