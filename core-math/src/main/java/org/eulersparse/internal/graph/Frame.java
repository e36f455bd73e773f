package org.eulersparse.internal.graph;

/**
 * The panel rows that one tile can see: those of its sources and those of its targets. On the
 * diagonal the two arrays are one.
 */
public record Frame(Window window, int width, double[] rows, double[] columns) {
  /** Where a source's row begins in {@link #rows}. */
  public int row(int source) {
    return (source - window.firstRow()) * width;
  }

  /** Where a target's row begins in {@link #columns}. */
  public int column(int target) {
    return (target - window.firstColumn()) * width;
  }

  public double ofSource(int source, int entry) {
    return rows[row(source) + entry];
  }

  public double ofTarget(int target, int entry) {
    return columns[column(target) + entry];
  }

  /** The frame of the reversed tile. */
  public Frame reversed() {
    Window turned =
        new Window(
            window.firstColumn(),
            window.columns(),
            window.firstRow(),
            window.rows(),
            window.diagonal());
    return new Frame(turned, width, columns, rows);
  }
}
