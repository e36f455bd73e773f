package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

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

  /** Groups of about equal size. */
  public static Ranges even(int vertices, int groups) {
    return new Ranges(
        IntStream.rangeClosed(0, groups).map(g -> (int) ((long) vertices * g / groups)).toArray());
  }

  public boolean contains(int group, int vertex) {
    return vertex >= starts[group] && vertex < starts[group + 1];
  }

  /** The group of each vertex. It is fastest where neighbours share their group. */
  public int[] groupsOf(int[] vertices) {
    int[] groups = new int[vertices.length];
    for (int i = 0, group = 0; i < groups.length; i++) {
      group = contains(group, vertices[i]) ? group : groupOf(vertices[i]);
      groups[i] = group;
    }
    return groups;
  }

  /** Groups of the given sizes. */
  public static Ranges ofSizes(List<Integer> sizes) {
    int[] starts = new int[sizes.size() + 1];
    for (int group = 0; group < sizes.size(); group++) {
      starts[group + 1] = starts[group] + sizes.get(group);
    }
    return new Ranges(starts);
  }
}
