package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.run.MemoryModel;
import org.eulersparse.internal.run.Tuning;

/** Counts what the memory engine reads, and refuses a graph before it would fill the heap. */
public final class HeapBudget implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long bytes;
  private final Tuning tuning;
  private final AtomicLong spentRows = new AtomicLong();
  private final AtomicLong spentText = new AtomicLong();

  /** A budget of so many bytes, shared by the threads that read. */
  public HeapBudget(long bytes, Tuning tuning) {
    this.bytes = bytes;
    this.tuning = tuning;
  }

  /** The heap of this JVM. */
  public static HeapBudget ofHeap(Tuning tuning) {
    return new HeapBudget(Runtime.getRuntime().maxMemory(), tuning);
  }

  /** For an engine that spills to disk. */
  public static HeapBudget unlimited() {
    return new HeapBudget(Long.MAX_VALUE, Tuning.DEFAULT);
  }

  /** The same budget with nothing spent. */
  public HeapBudget renewed() {
    return new HeapBudget(bytes, tuning);
  }

  /** Whether so many rows fit. */
  public boolean holds(long rows) {
    return rows <= mostRows();
  }

  /** Counts rows that were read, and the bytes of their text ids. */
  public void spend(long rows, long textBytes) {
    if (!fits(spentRows.addAndGet(rows), spentText.addAndGet(textBytes))) {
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
            mostRows()));
  }

  private boolean fits(long rows, long textBytes) {
    return MemoryModel.leastHeapBytes(rows, tuning) + textBytes <= bytes;
  }

  private long mostRows() {
    return MemoryModel.mostRows(bytes, tuning);
  }
}
