package org.eulersparse.internal.factor;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexRanks;

/**
 * One task's share of a level. Its rows are its own vertices, and then its ghosts: the vertices of
 * other parts that stay, and that its interior touches.
 *
 * @param rows the number of both
 * @param size the number of its own vertices
 * @param kept the rows that stay
 * @param next the rising numbers that these have on the next level
 */
record Part(LuFactors factors, int rows, int size, int[] kept, int[] next) implements Serializable {
  /** The columns of a level's vertex data. */
  static final int LEAK = 0;

  static final int DIAGONAL = 1;
  static final int COLUMNS = 2;

  /**
   * A part, and what it hands to the next level.
   *
   * @param arcs in the next level's numbers
   * @param data the vertex data of the rows that stay, to be summed over the parts
   */
  record Eliminated(Part part, Tile arcs, double[] data) implements Serializable {}

  /**
   * Eliminates the interior of a part. Vertices are named by their <em>codes</em>: the number on
   * the next level, or {@code -1 - v} for a vertex v that goes.
   *
   * @param codes of the part's own vertices, the first of which is {@code first}
   * @param arcs all that touch the interior, and any that do not
   */
  static Eliminated of(int first, double[] codes, double[] data, Tile arcs, Plan plan) {
    Tile inner = arcs.filter(arc -> (arcs.src(arc) | arcs.dst(arc)) < 0);
    Tile outer = arcs.filter(arc -> (arcs.src(arc) | arcs.dst(arc)) >= 0);
    int size = codes.length;
    int[] staying = IntStream.range(0, size).filter(row -> codes[row] >= 0).toArray();
    int[] own = Arrays.stream(staying).map(row -> (int) codes[row]).toArray();
    int[] next =
        new VertexRanks(own, staying(inner.sources()), staying(inner.targets())).vertices();
    int below = own.length == 0 ? 0 : Arrays.binarySearch(next, own[0]);
    int[] kept = new int[next.length];
    Arrays.setAll(
        kept,
        i ->
            i < below
                ? size + i
                : i < below + own.length ? staying[i - below] : size + i - own.length);
    int rows = size + next.length - own.length;
    IntUnaryOperator toRow =
        code -> code < 0 ? -1 - code - first : kept[Arrays.binarySearch(next, code)];
    double[] leak = column(data, LEAK, rows);
    double[] diagonal = column(data, DIAGONAL, rows);
    Elimination elimination = new Elimination(renumber(inner, toRow), leak, diagonal, plan);
    LuFactors factors =
        elimination.eliminate(IntStream.range(0, size).filter(row -> codes[row] < 0).toArray());
    int[] numbers = new int[rows];
    double[] handed = new double[COLUMNS * kept.length];
    for (int i = 0; i < kept.length; i++) {
      numbers[kept[i]] = next[i];
      handed[COLUMNS * i + LEAK] = leak[kept[i]];
      handed[COLUMNS * i + DIAGONAL] = diagonal[kept[i]];
    }
    return new Eliminated(
        new Part(factors, rows, size, kept, next),
        Tile.concat(List.of(outer, renumber(elimination.arcs(), row -> numbers[row]))),
        handed);
  }

  /** Factors a whole graph. */
  static LuFactors whole(Tile arcs, double[] data, Plan plan) {
    int size = data.length / COLUMNS;
    return new Elimination(arcs, column(data, LEAK, size), column(data, DIAGONAL, size), plan)
        .eliminate(IntStream.range(0, size).toArray());
  }

  /** All rows after the forward sweep, given the right-hand side of the part's own. */
  double[] forward(double[] right, int width, Side side) {
    double[] x = Arrays.copyOf(right, Math.multiplyExact(rows, width));
    factors.forward(x, width, side);
    return x;
  }

  /** The solution at the part's own vertices, given that at the rows that stay. */
  double[] backward(double[] swept, double[] known, int width, Side side) {
    double[] x = swept.clone();
    Primitives.putRows(known, width, kept, x);
    factors.backward(x, width, side);
    return Arrays.copyOf(x, size * width);
  }

  private static int[] staying(int[] codes) {
    return Arrays.stream(codes).filter(code -> code >= 0).toArray();
  }

  private static Tile renumber(Tile arcs, IntUnaryOperator number) {
    return arcs.withEnds(
        Arrays.stream(arcs.sources()).map(number).toArray(),
        Arrays.stream(arcs.targets()).map(number).toArray());
  }

  private static double[] column(double[] data, int column, int rows) {
    double[] values = new double[rows];
    for (int row = 0; row < data.length / COLUMNS; row++) {
      values[row] = data[COLUMNS * row + column];
    }
    return values;
  }
}
