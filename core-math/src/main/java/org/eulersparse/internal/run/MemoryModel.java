package org.eulersparse.internal.run;

/**
 * What a run needs for a graph of some size. The factors are fitted: docs/scaling.md has the runs.
 */
public final class MemoryModel {
  /** The heap that the memory engine needs for each row of input. */
  public static final long HEAP_BYTES_PER_ROW = 150;

  private MemoryModel() {}

  /** The heap that the memory engine asks for. */
  public static long heapBytes(Figures.Size size) {
    return HEAP_BYTES_PER_ROW * size.arcs();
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
