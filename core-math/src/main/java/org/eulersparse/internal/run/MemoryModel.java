package org.eulersparse.internal.run;

/**
 * What a run needs for a graph of some size. The factors are fitted: docs/scaling.md has the runs.
 */
public final class MemoryModel {
  /** The heap for each row that leaves room for weights and for steering. */
  private static final long BYTES_PER_ROW = 150;

  // The least heap for each row of a large graph, which is packed, and for the tasks' arrays.
  private static final long PACKED_BYTES_PER_ROW = 56;
  private static final long BYTES_PER_BLOCK_ARC = 300;

  private MemoryModel() {}

  /** The heap to plan for the memory engine. */
  public static long heapBytes(long rows) {
    return BYTES_PER_ROW * rows;
  }

  /** The heap below which the memory engine refuses a graph. It serves at effort fast. */
  public static long leastHeapBytes(long rows, Tuning tuning) {
    return Math.min(
        heapBytes(rows), PACKED_BYTES_PER_ROW * rows + BYTES_PER_BLOCK_ARC * tuning.blockArcs());
  }

  /** The most rows whose {@link #leastHeapBytes} is within this heap. */
  public static long mostRows(long heapBytes, Tuning tuning) {
    return Math.max(
        heapBytes / BYTES_PER_ROW,
        (heapBytes - BYTES_PER_BLOCK_ARC * tuning.blockArcs()) / PACKED_BYTES_PER_ROW);
  }

  /** What Spark caches at once at effort fast: the more of what resistances and measuring hold. */
  public static long cachedBytes(Figures.Size size) {
    return cachedBytes(size.arcs(), size.vertices());
  }

  /** The same from the two counts. */
  public static long cachedBytes(long arcs, long vertices) {
    return Math.max(24 * arcs + 700 * vertices, 55 * arcs + 380 * vertices);
  }
}
