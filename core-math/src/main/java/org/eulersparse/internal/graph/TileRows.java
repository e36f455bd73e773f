package org.eulersparse.internal.graph;

/**
 * The panel rows that one tile can see: those of its sources and those of its targets. On the
 * diagonal the two arrays are one.
 */
public record TileRows(TileBounds bounds, int width, double[] rows, double[] columns) {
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

  /** The rows of the reversed tile. */
  public TileRows reversed() {
    TileBounds turned =
        new TileBounds(
            bounds.firstColumn(),
            bounds.columns(),
            bounds.firstRow(),
            bounds.rows(),
            bounds.diagonal());
    return new TileRows(turned, width, columns, rows);
  }
}
