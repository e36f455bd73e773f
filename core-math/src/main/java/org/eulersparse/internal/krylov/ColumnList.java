package org.eulersparse.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.linalg.Products;

/**
 * A growing list of vectors with an entry for each vertex. Each group holds its stretch of all of
 * them, so that an operation is one job however many there are.
 */
public final class ColumnList implements Persisted {
  /** So many rows of a result stay in the cache while all the vectors go by. */
  private static final int STRETCH = 2048;

  private final VertexSet vertexSet;
  private Shards<List<double[]>> groups;
  private int size;

  /** An empty list. */
  public ColumnList(VertexSet vertexSet) {
    this.vertexSet = vertexSet;
    this.groups = vertexSet.<List<double[]>>generate(group -> new ArrayList<>()).persist();
  }

  public int size() {
    return size;
  }

  /** For each group, its stretch of each vector. They last until this list changes. */
  public Shards<List<double[]>> groups() {
    return groups;
  }

  /** Appends the columns of a panel, which may be a view. */
  public void add(Panel panel) {
    int width = panel.width();
    Task.Combine<List<double[]>, double[], List<double[]>> append =
        (group, earlier, rows) -> {
          List<double[]> longer = new ArrayList<>(earlier);
          for (int c = 0; c < width; c++) {
            int column = c;
            double[] vector = new double[rows.length / width];
            Arrays.setAll(vector, row -> rows[row * width + column]);
            longer.add(vector);
          }
          return longer;
        };
    groups = Scope.replace(groups, groups.zip(panel.groups(), append).persist());
    size += width;
  }

  /** A view of consecutive vectors. */
  public Panel columns(int from, int count) {
    return new Panel(
        vertexSet, count, groups.map((group, all) -> byRows(all.subList(from, from + count))));
  }

  /**
   * A view of a sum of the first vectors for each column of factors, which has at least one row.
   */
  public Panel times(SmallMatrix factors) {
    return new Panel(
        vertexSet, factors.columns(), groups.map((group, all) -> byRows(sums(all, 0, factors))));
  }

  @Override
  public void close() {
    groups.close();
  }

  /** The dot product of each vector with a single column, and last that of the column itself. */
  SmallMatrix dots(Panel column) {
    Task.Combine<List<double[]>, double[], double[]> multiply =
        (group, all, own) ->
            Stream.concat(all.stream(), Stream.of(own))
                .mapToDouble(vector -> Products.dot(vector, own))
                .toArray();
    double[] sums =
        Reduction.SUM.over(vertexSet.vertexEngine(), groups.zip(column.groups(), multiply));
    return new SmallMatrix(size + 1, 1, sums);
  }

  /** Replaces the vectors from a position on by sums of them, one for each column of factors. */
  void recombine(int from, SmallMatrix factors) {
    Task.Transform<List<double[]>, List<double[]>> replace =
        (group, all) -> {
          List<double[]> kept = new ArrayList<>(all.subList(0, from));
          kept.addAll(sums(all, from, factors));
          return kept;
        };
    groups = Scope.replace(groups, groups.map(replace).persist());
    size = from + factors.columns();
  }

  private static List<double[]> sums(List<double[]> vectors, int first, SmallMatrix factors) {
    int length = vectors.isEmpty() ? 0 : vectors.get(0).length;
    double[][] sums = new double[factors.columns()][length];
    for (int from = 0; from < length; from += STRETCH) {
      int end = Math.min(length, from + STRETCH);
      for (int c = 0; c < sums.length; c++) {
        for (int j = 0; j < factors.rows(); j++) {
          add(vectors.get(first + j), factors.get(j, c), sums[c], from, end);
        }
      }
    }
    return Arrays.asList(sums);
  }

  private static void add(double[] x, double factor, double[] sums, int from, int end) {
    for (int i = from; factor != 0 && i < end; i++) {
      sums[i] += factor * x[i];
    }
  }

  private static double[] byRows(List<double[]> vectors) {
    int width = vectors.size();
    if (width == 1) {
      return vectors.get(0);
    }
    double[] rows = new double[Math.multiplyExact(vectors.get(0).length, width)];
    for (int c = 0; c < width; c++) {
      double[] vector = vectors.get(c);
      for (int row = 0; row < vector.length; row++) {
        rows[row * width + c] = vector[row];
      }
    }
    return rows;
  }
}
