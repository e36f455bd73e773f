package org.eulersparse.cycles;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Edge-disjoint cycles, each a list of edge numbers in the order of a walk around it. Immutable.
 * Edges on no cycle are the leftovers.
 */
public final class ShortCycles {
  private final int[] edges;
  private final int[] starts;

  private ShortCycles(int[] edges, int[] starts) {
    this.edges = edges;
    this.starts = starts;
  }

  /** The number of cycles. */
  public int count() {
    return starts.length - 1;
  }

  /** The number of edges on all the cycles together. */
  public int coveredEdges() {
    return edges.length;
  }

  /** The edges of one cycle, in a new array. */
  public int[] cycle(int index) {
    return Arrays.copyOfRange(edges, starts[index], starts[index + 1]);
  }

  /** Collects cycles. Not thread-safe. */
  public static final class Builder {
    private int[] edges = new int[16];
    private int[] starts = new int[16];
    private int count;

    /** Starts with no cycles. */
    public Builder() {}

    /** Adds a cycle, given by its edges in the order of a walk around it. */
    public Builder add(int... cycle) {
      return add(cycle, cycle.length);
    }

    Builder add(int[] buffer, int length) {
      if (length == 0) {
        throw new IllegalArgumentException("A cycle has at least one edge.");
      }
      int end = starts[count] + length;
      if (end > edges.length) {
        edges = Arrays.copyOf(edges, Math.max(end, 2 * edges.length));
      }
      if (count + 2 > starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      System.arraycopy(buffer, 0, edges, starts[count], length);
      starts[++count] = end;
      return this;
    }

    /** The number of edges added so far. */
    int size() {
      return starts[count];
    }

    /** Replaces every edge number from a position on. */
    void renumber(int from, IntUnaryOperator newNumber) {
      for (int i = from; i < size(); i++) {
        edges[i] = newNumber.applyAsInt(edges[i]);
      }
    }

    /** The cycles added so far. */
    public ShortCycles build() {
      return new ShortCycles(Arrays.copyOf(edges, size()), Arrays.copyOf(starts, count + 1));
    }
  }
}
