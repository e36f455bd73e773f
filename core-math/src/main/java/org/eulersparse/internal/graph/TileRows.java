package org.eulersparse.internal.graph;

import java.io.Serializable;

/**
 * The panel rows that one tile can see: those of its sources and those of its targets. On the
 * diagonal the two arrays are one.
 */
public record TileRows(TileBounds bounds, int width, double[] rows, double[] columns)
    implements Serializable {
  /** Where a source's row begins in {@link #rows}. */
  public int row(int source) {
    return (source - bounds.firstRow()) * width;
  }

  /** Where a target's row begins in {@link #columns}. */
  public int column(int target) {
    return (target - bounds.firstColumn()) * width;
  }

  public double ofSource(int source, int entry) {
    return rows[row(source) + entry];
  }

  public double ofTarget(int target, int entry) {
    return columns[column(target) + entry];
  }

  /** The arcs between the numbers that the first column gives their ends. */
  public Tile renumber(Tile tile) {
    int[] src = new int[tile.size()];
    int[] dst = new int[tile.size()];
    for (int arc = 0; arc < src.length; arc++) {
      src[arc] = (int) ofSource(tile.src(arc), 0);
      dst[arc] = (int) ofTarget(tile.dst(arc), 0);
    }
    return tile.withEnds(src, dst);
  }
}
