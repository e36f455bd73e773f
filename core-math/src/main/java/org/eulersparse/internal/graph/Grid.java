package org.eulersparse.internal.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A cut of the adjacency matrix into {@code side} by {@code side} tiles, numbered by rows. Each
 * band of rows or columns is a run of whole vertex groups.
 */
public record Grid(Ranges ranges, int side) implements ArcPartitioner {
  /** However small the blocks, a band may hold this many vertices. */
  private static final int LEAST_BAND_LIMIT = 1 << 12;

  /** The side that keeps the arcs of a tile, and the panel rows of a band, within one task. */
  public static int sideFor(long arcs, long vertices, int blockArcs) {
    double byVertices = (double) vertices / Math.max(blockArcs / 4, LEAST_BAND_LIMIT);
    return (int) Math.max(1, Math.ceil(Math.max(Math.sqrt((double) arcs / blockArcs), byVertices)));
  }

  /** The coarsest grid on the same groups that suits this many arcs. */
  public Grid fitting(long arcs, int blockArcs) {
    return withSide(sideFor(arcs, ranges.vertices(), blockArcs));
  }

  public Grid withSide(int wanted) {
    return new Grid(ranges, Math.max(1, Math.min(wanted, ranges.groups())));
  }

  @Override
  public int[] tilesOf(Tile arcs) {
    Ranges bands = bands();
    int[] tiles = bands.groupsOf(arcs.sources());
    int[] columns = bands.groupsOf(arcs.targets());
    Arrays.setAll(tiles, arc -> tiles[arc] * side + columns[arc]);
    return tiles;
  }

  @Override
  public boolean holdsArcsOf(int tile, int vertex) {
    return side == 1;
  }

  @Override
  public int tiles() {
    return side * side;
  }

  /** The bands, as groups of their own. */
  private Ranges bands() {
    return new Ranges(
        IntStream.rangeClosed(0, side).map(b -> ranges.start(firstGroup(b))).toArray());
  }

  /** The groups in a band. */
  IntStream groupsOf(int band) {
    return IntStream.range(firstGroup(band), firstGroup(band + 1));
  }

  /** The vertices that a tile spans. */
  public TileBounds bounds(int tile) {
    int row = tile / side;
    int column = tile % side;
    return new TileBounds(
        start(row),
        start(row + 1) - start(row),
        start(column),
        start(column + 1) - start(column),
        row == column);
  }

  private int start(int band) {
    return ranges.start(firstGroup(band));
  }

  private int firstGroup(int band) {
    return band * ranges.groups() / side;
  }
}
