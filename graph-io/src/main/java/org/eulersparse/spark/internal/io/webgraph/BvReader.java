package org.eulersparse.spark.internal.io.webgraph;

import java.io.Serializable;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.PieceReader;
import org.jspecify.annotations.Nullable;

/** Reads the arcs of a range of vertices into batches. */
final class BvReader extends PieceReader<BvReader.RangeReport> {
  /**
   * The vertices from {@code first} up to {@code end}.
   *
   * @param offsets the bit positions of the vertices that lead up to the first, whose lists it may
   *     copy from, and last that of the first itself
   * @param endOffset the position after the range, or -1 if it is unknown
   */
  record NodeRange(long first, long end, long[] offsets, long endOffset) implements Serializable {}

  /** The number of arcs, and the vertex at which the range ended or went wrong. */
  record RangeReport(long arcs, long vertex, @Nullable String error) implements Serializable {}

  private final NodeRange range;
  private final Bits bits;
  private final Successors lists;
  private long vertex;
  private long arcs;

  BvReader(Location file, BvProperties graph, NodeRange range, HeapBudget budget) {
    super(budget);
    this.range = range;
    this.bits = new Bits(file, range.offsets()[0], graph.zetaK());
    this.lists = new Successors(graph, bits);
    this.vertex = range.first() - (range.offsets().length - 1);
  }

  @Override
  protected void release() {
    bits.close();
  }

  @Override
  protected @Nullable RangeReport fillBatch() {
    try {
      for (; vertex < range.end() && !buffer.isFull(); vertex++) {
        readVertex();
      }
      if (vertex < range.end()) {
        return null;
      }
      boolean agrees = range.endOffset() < 0 || range.endOffset() == bits.position();
      return new RangeReport(arcs, vertex, agrees ? null : "it does not agree with its offsets");
    } catch (BadInputException e) {
      return new RangeReport(arcs, vertex, e.getMessage());
    }
  }

  private void readVertex() {
    long ahead = range.first() - vertex;
    if (ahead >= 0) {
      bits.skipTo(range.offsets()[range.offsets().length - 1 - (int) ahead]);
    }
    int[] successors = lists.decode(vertex);
    if (ahead > 0) {
      return;
    }
    if (successors == null) {
      throw new BadInputException("a chain of references is longer than maxrefcount");
    }
    if (successors.length == 0) {
      buffer.rows().vertices().add(vertex);
    }
    for (int successor : successors) {
      buffer.rows().add(vertex, successor, 1);
    }
    arcs += successors.length;
  }
}
