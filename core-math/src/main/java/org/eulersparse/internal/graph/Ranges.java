package org.eulersparse.internal.graph;

import java.io.Serializable;

/**
 * Vertices {@code 0..n-1}, cut into groups of consecutive numbers.
 *
 * @param starts the first vertex of each group, then {@code n}
 */
public record Ranges(int[] starts) implements Serializable {
  public int groups() {
    return starts.length - 1;
  }

  public int vertices() {
    return starts[groups()];
  }

  public int start(int group) {
    return starts[group];
  }

  public int size(int group) {
    return starts[group + 1] - starts[group];
  }

  public int groupOf(int vertex) {
    int low = 0;
    int high = groups() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (starts[middle] <= vertex) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
