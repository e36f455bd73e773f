package org.eulersparse.internal.graph;

import java.io.Serializable;

/** The source and target vertices of a tile. On the diagonal the two ranges are the same. */
public record TileBounds(int firstRow, int rows, int firstColumn, int columns, boolean diagonal)
    implements Serializable {
  /** The bounds of a tile whose sources and targets share one range. */
  public static TileBounds square(int first, int count) {
    return new TileBounds(first, count, first, count, true);
  }

  /** The number of distinct vertices. */
  public int vertices() {
    return diagonal ? rows : rows + columns;
  }

  /** A source's number among the distinct vertices. */
  public int localSource(int vertex) {
    return vertex - firstRow;
  }

  /** A target's number among the distinct vertices. */
  public int localTarget(int vertex) {
    return vertex - firstColumn + (diagonal ? 0 : rows);
  }

  /** The vertex behind a local number. */
  public int vertexOf(int local) {
    return local < rows ? firstRow + local : firstColumn + local - rows;
  }
}
