package org.eulersparse.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;

/**
 * A dense block of an exact elimination: a few pivots, with every vertex that sends to them and
 * every vertex that they send to. What they leave among those is added into a later front.
 */
final class Front {
  /** More pivots would not stay in the cache. */
  private static final int MOST_PIVOTS = 64;

  /** Handing an entry to the next front costs about as much as this many updates of it. */
  private static final int HANDOVER = 12;

  /** Below this share of its vertex's weight, a pivot may lack terms that have underflowed. */
  private static final double LEAST_PIVOT = 1e-250;

  private static final double[][] NONE = new double[0][];

  final int[] rows;
  final int[] columns;
  final List<Front> children = new ArrayList<>(2);
  int[] pivots;

  /** The entries in the columns of the pivots. Their rows come first, here and in the rest. */
  private double[][] lead = NONE;

  private double[][] rest = NONE;

  Front(int pivot, int[] rows, int[] columns) {
    this.pivots = new int[] {pivot};
    this.rows = rows;
    this.columns = columns;
  }

  /** Takes what an earlier front leaves, or that front's own work if that is cheaper. */
  void adopt(Front child) {
    int together = pivots.length + child.pivots.length;
    if (together <= MOST_PIVOTS && work(together) <= work() + child.work()) {
      pivots = Primitives.concatInts(List.of(child.pivots, pivots));
      children.addAll(child.children);
    } else {
      children.add(child);
    }
  }

  /** About the number of multiplications, with the handover counted as such. */
  double work() {
    return work(pivots.length);
  }

  long entries() {
    return (long) rows.length * columns.length;
  }

  /** Makes room for the entries, and writes down where each vertex's row and column are. */
  void open(int[] rowOf, int[] columnOf) {
    int k = pivots.length;
    lead = new double[k + rows.length][];
    rest = new double[lead.length][];
    for (int i = 0; i < lead.length; i++) {
      lead[i] = new double[k];
      rest[i] = new double[columns.length];
    }
    for (int i = 0; i < k; i++) {
      rowOf[pivots[i]] = i;
      columnOf[pivots[i]] = i - k;
    }
    for (int i = 0; i < rows.length; i++) {
      rowOf[rows[i]] = k + i;
    }
    for (int i = 0; i < columns.length; i++) {
      columnOf[columns[i]] = i;
    }
  }

  void add(int row, int column, double weight) {
    if (column < 0) {
      lead[row][pivots.length + column] += weight;
    } else {
      rest[row][column] += weight;
    }
  }

  /** Adds what a finished front has left, and frees that. */
  void absorb(Front child, int[] rowOf, int[] columnOf) {
    int[] places = Primitives.select(columnOf, child.columns);
    for (int i = 0; i < child.rows.length; i++) {
      int row = rowOf[child.rows[i]];
      scatter(child.rest[child.pivots.length + i], places, lead[row], rest[row]);
    }
    child.rest = NONE;
  }

  /**
   * Turns the row of each pivot into the chances of where the walk leaves the pivots, and passes on
   * by these what the other rows send to it. Tells whether every pivot was within range.
   *
   * @param clock a column that is carried along but is no way out, or -1
   */
  boolean eliminate(int clock) {
    int k = pivots.length;
    int[] used = new int[k];
    for (int i = 0; i < k; i++) {
      for (int p = 0; p < i; p++) {
        addMultiple(lead[i], lead[i][p], lead[p], p + 1);
      }
      passOn(i, 0, i, used);
      if (!normalise(i, clock)) {
        return false;
      }
    }
    for (int i = k - 2; i >= 0; i--) {
      passOn(i, i + 1, k, used);
    }
    for (int i = k; i < lead.length; i++) {
      passOn(i, 0, k, used);
    }
    lead = NONE;
    return true;
  }

  /** What a finished front has left, as arcs. The entries are freed. */
  Tile release() {
    int[] src = new int[(int) entries()];
    int[] dst = new int[src.length];
    double[] weight = new double[src.length];
    for (int i = 0, at = 0; i < rows.length; i++, at += columns.length) {
      Arrays.fill(src, at, at + columns.length, rows[i]);
      System.arraycopy(columns, 0, dst, at, columns.length);
      System.arraycopy(rest[pivots.length + i], 0, weight, at, columns.length);
    }
    rest = NONE;
    return Tile.of(src, dst, weight).withoutZeros();
  }

  /** Adds to a row those of some pivots, each times what the row sends to it. */
  private void passOn(int row, int from, int to, int[] used) {
    double[] sent = lead[row];
    int count = 0;
    for (int p = from; p < to; p++) {
      used[count] = p;
      count += sent[p] != 0 ? 1 : 0;
    }
    int next = 0;
    for (; next + 4 <= count; next += 4) {
      addFour(rest[row], sent, used, next);
    }
    for (; next < count; next++) {
      addMultiple(rest[row], sent[used[next]], rest[used[next]], 0);
    }
  }

  /** With an array for each row, the compiler turns this loop into SIMD instructions. */
  private void addFour(double[] sums, double[] sent, int[] used, int first) {
    double[] a = rest[used[first]];
    double[] b = rest[used[first + 1]];
    double[] c = rest[used[first + 2]];
    double[] d = rest[used[first + 3]];
    double toA = sent[used[first]];
    double toB = sent[used[first + 1]];
    double toC = sent[used[first + 2]];
    double toD = sent[used[first + 3]];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += (toA * a[j] + toB * b[j]) + (toC * c[j] + toD * d[j]);
    }
  }

  private static void addMultiple(double[] sums, double factor, double[] row, int from) {
    for (int j = from; j < sums.length; j++) {
      sums[j] += factor * row[j];
    }
  }

  private static void scatter(double[] values, int[] places, double[] lead, double[] rest) {
    for (int j = 0; j < places.length; j++) {
      if (places[j] < 0) {
        lead[lead.length + places[j]] += values[j];
      } else {
        rest[places[j]] += values[j];
      }
    }
  }

  /** Divides a pivot's row by the sum of its ways out, which takes no subtraction. */
  private boolean normalise(int row, int clock) {
    double[] near = lead[row];
    double[] far = rest[row];
    double pivot = 0;
    for (int j = row + 1; j < near.length; j++) {
      pivot += near[j];
    }
    for (int j = 0; j < far.length; j++) {
      pivot += columns[j] == clock ? 0 : far[j];
    }
    for (int j = row + 1; j < near.length; j++) {
      near[j] /= pivot;
    }
    for (int j = 0; j < far.length; j++) {
      far[j] /= pivot;
    }
    return pivot >= LEAST_PIVOT;
  }

  private double work(int k) {
    return (double) (k + rows.length) * (k + columns.length) * (k + HANDOVER);
  }
}
