package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;

/**
 * A dense matrix with a row for each vertex: one row-major array per vertex group. Like {@link
 * Shards}, it is a view until {@link #persist} is called.
 */
public record Panel(VertexSet vertexSet, int width, Shards<double[]> groups) implements Persisted {
  /** The entries that an inner loop takes at a time. They stay in the nearest cache. */
  private static final int STRETCH = 256;

  /** Fills the rows of a group from the same rows of other panels. */
  @FunctionalInterface
  public interface Fill extends Serializable {
    void apply(int firstVertex, double[][] in, double[] out);

    /** The same, with the result in {@link Primitives#halfPrecision} if {@code rough}. */
    default Fill roundedIf(boolean rough) {
      return !rough
          ? this
          : (first, in, out) -> {
            apply(first, in, out);
            Primitives.toHalfPrecision(out);
          };
    }
  }

  /** Sums up the rows of a group in a few numbers. */
  @FunctionalInterface
  public interface Summary extends Serializable {
    double[] apply(int firstVertex, double[][] in);
  }

  /** One entry of a panel. */
  @FunctionalInterface
  public interface Entry extends Serializable {
    double at(int vertex, int column);
  }

  /** An entry from the same entry of another panel. */
  @FunctionalInterface
  public interface Unary extends Serializable {
    double apply(double a);
  }

  /** An entry from the same entry of two panels. */
  @FunctionalInterface
  public interface Pointwise extends Serializable {
    double apply(double a, double b);
  }

  /** A view with the given entries. */
  public static Panel of(VertexSet vertexSet, int width, Entry entry) {
    Ranges ranges = vertexSet.ranges();
    Task.Make<double[]> make =
        group -> {
          double[] rows = new double[Math.multiplyExact(ranges.size(group), width)];
          for (int row = 0; row < ranges.size(group); row++) {
            for (int column = 0; column < width; column++) {
              rows[row * width + column] = entry.at(ranges.start(group) + row, column);
            }
          }
          return rows;
        };
    return new Panel(vertexSet, width, vertexSet.generate(make));
  }

  /** A view of seeded noise, uniform with mean 0 and variance 1. */
  public static Panel noise(VertexSet vertexSet, int width, long seed) {
    double span = Math.sqrt(12);
    return of(
        vertexSet,
        width,
        (vertex, column) ->
            span * (Hashing.unit(Hashing.mix(seed, (long) vertex * width + column)) - 0.5));
  }

  /** A view computed from other panels. */
  public static Panel compute(int width, Fill fill, Panel... inputs) {
    Ranges ranges = inputs[0].vertexSet.ranges();
    Task.Transform<double[][], double[]> transform =
        (group, in) -> {
          double[] out = new double[Math.multiplyExact(ranges.size(group), width)];
          fill.apply(ranges.start(group), in, out);
          return out;
        };
    return new Panel(inputs[0].vertexSet, width, together(inputs).map(transform));
  }

  /** Folds a few numbers from each group. */
  public static double[] reduce(Reduction reduction, Summary summary, Panel... inputs) {
    Ranges ranges = inputs[0].vertexSet.ranges();
    return reduction.over(
        inputs[0].vertexSet.vertexEngine(),
        together(inputs).map((group, in) -> summary.apply(ranges.start(group), in)));
  }

  /** A view of the panels side by side. */
  public static Panel beside(Panel... parts) {
    int[] widths = Arrays.stream(parts).mapToInt(Panel::width).toArray();
    int total = Arrays.stream(widths).sum();
    return compute(
        total,
        (first, in, out) -> {
          for (int part = 0, offset = 0; part < in.length; offset += widths[part++]) {
            for (int row = 0; row * total < out.length; row++) {
              System.arraycopy(
                  in[part], row * widths[part], out, row * total + offset, widths[part]);
            }
          }
        },
        parts);
  }

  /** A view of one column. */
  public Panel column(int column) {
    return columns(column, 1);
  }

  /** A view of consecutive columns. */
  public Panel columns(int from, int count) {
    int stride = width;
    return compute(
        count,
        (first, in, out) -> {
          for (int at = from, i = 0; i < out.length; at += stride) {
            for (int c = 0; c < count; c++) {
              out[i++] = in[0][at + c];
            }
          }
        },
        this);
  }

  /** A view of the sum of squares of each row. */
  public Panel squaredRows() {
    int k = width;
    return compute(
        1,
        (first, in, out) -> {
          for (int row = 0; row < out.length; row++) {
            for (int i = row * k; i < row * k + k; i++) {
              out[row] += in[0][i] * in[0][i];
            }
          }
        },
        this);
  }

  /** A view with each entry transformed. */
  public Panel map(Unary function) {
    return compute(
        width, (first, in, out) -> Arrays.setAll(out, i -> function.apply(in[0][i])), this);
  }

  /** A view that combines each entry with that of a panel as wide, or with a single column's. */
  public Panel combine(Panel other, Pointwise function) {
    int repeat = width / other.width;
    return compute(
        width,
        (first, in, out) -> {
          for (int j = 0, i = 0; j < in[1].length; j++) {
            for (int end = i + repeat; i < end; i++) {
              out[i] = function.apply(in[0][i], in[1][j]);
            }
          }
        },
        this,
        other);
  }

  /** A view with each row multiplied by an entry of a column. */
  public Panel times(Panel factors) {
    int k = width;
    return compute(
        k,
        (first, in, out) -> {
          double[] values = in[0];
          for (int row = 0, i = 0; row < in[1].length; row++) {
            double factor = in[1][row];
            for (int end = i + k; i < end; i++) {
              out[i] = values[i] * factor;
            }
          }
        },
        this,
        factors);
  }

  /** A view with each row divided by an entry of a column; rows whose divisor is zero are zero. */
  public Panel dividedBy(Panel divisors) {
    int k = width;
    return compute(
        k,
        (first, in, out) -> {
          for (int row = 0; row < in[1].length; row++) {
            double factor = in[1][row] > 0 ? 1 / in[1][row] : 0;
            for (int i = row * k; i < row * k + k; i++) {
              out[i] = in[0][i] * factor;
            }
          }
        },
        this,
        divisors);
  }

  /** A view of {@code this + other * diag(factors)}. */
  public Panel plus(Panel other, double[] factors) {
    return plus(other, factors, false);
  }

  /** The same, in {@link Primitives#halfPrecision} if {@code rough}. */
  public Panel plus(Panel other, double[] factors, boolean rough) {
    Fill sum =
        (first, in, out) -> {
          double[] a = in[0];
          double[] b = in[1];
          double[] each = repeated(factors);
          for (int from = 0; from < out.length; from += each.length) {
            for (int i = 0, end = Math.min(each.length, out.length - from); i < end; i++) {
              double entry = a[from + i] + each[i] * b[from + i];
              out[from + i] = rough ? Primitives.halfPrecision(entry) : entry;
            }
          }
        };
    return compute(width, sum, this, other);
  }

  /** A row several times over, so that a loop over a narrow panel is long enough to be fast. */
  private static double[] repeated(double[] row) {
    double[] copies = new double[row.length * (1 + STRETCH / Math.max(1, row.length))];
    Arrays.setAll(copies, i -> row[i % row.length]);
    return copies;
  }

  /** A view of {@code this + other * factor}. */
  public Panel plus(Panel other, double factor) {
    return plus(other, factor, false);
  }

  /** The same, in {@link Primitives#halfPrecision} if {@code rough}. */
  public Panel plus(Panel other, double factor, boolean rough) {
    return plus(other, DoubleStream.generate(() -> factor).limit(width).toArray(), rough);
  }

  /** The dot product of each column with the same column of another panel. */
  public double[] dots(Panel other) {
    int k = width;
    return reduce(
        Reduction.SUM,
        (first, in) -> {
          double[] a = in[0];
          double[] b = in[1];
          double[] sums = new double[k];
          if (k == 1) {
            // A sum in a register does not wait for the memory at each step.
            double sum = 0;
            for (int row = 0; row < a.length; row++) {
              sum += a[row] * b[row];
            }
            return new double[] {sum};
          }
          for (int row = 0; row < a.length; row += k) {
            for (int c = 0; c < k; c++) {
              sums[c] += a[row + c] * b[row + c];
            }
          }
          return sums;
        },
        this,
        other);
  }

  /** The sum of all entries. */
  public double sum() {
    return reduce(Reduction.SUM, (first, in) -> new double[] {Arrays.stream(in[0]).sum()}, this)[0];
  }

  /** The largest entry, or zero if none is positive. */
  public double max() {
    return reduce(
        Reduction.MAX,
        (first, in) -> new double[] {Arrays.stream(in[0]).reduce(0, Math::max)},
        this)[0];
  }

  /** A view of all rows in a single shard. */
  public Shards<double[]> whole() {
    return regroup(vertexSet.with(Ranges.even(vertexSet.vertices(), 1))).groups();
  }

  /**
   * A view of these rows whose job also stores another persisted panel. Until it is stored, that
   * one holds on to all the panels that it is computed from.
   */
  public Panel alsoStoring(Panel other) {
    return new Panel(vertexSet, width, groups.zip(other.groups, (group, rows, unused) -> rows));
  }

  public Panel persist() {
    return new Panel(vertexSet, width, groups.persist());
  }

  @Override
  public void close() {
    groups.close();
  }

  private static Shards<double[][]> together(Panel[] panels) {
    Shards<double[][]> all = panels[0].groups.map((group, rows) -> new double[][] {rows});
    for (int i = 1; i < panels.length; i++) {
      all =
          all.zip(
              panels[i].groups,
              (group, earlier, rows) -> {
                double[][] longer = Arrays.copyOf(earlier, earlier.length + 1);
                longer[earlier.length] = rows;
                return longer;
              });
    }
    return all;
  }

  /**
   * A view that gives each vertex the sum of all earlier vertices' rows of this persisted panel.
   */
  public Panel prefixSums() {
    int k = width;
    List<double[]> totals =
        groups.collect(
            (group, rows) -> {
              double[] sums = new double[k];
              for (int i = 0; i < rows.length; i++) {
                sums[i % k] += rows[i];
              }
              return sums;
            });
    double[][] starts = new double[totals.size()][k];
    for (int group = 1; group < starts.length; group++) {
      starts[group] = Reduction.SUM.fold(List.of(starts[group - 1], totals.get(group - 1)));
    }
    return new Panel(
        vertexSet,
        k,
        groups.map(
            (group, rows) -> {
              double[] sums = new double[rows.length];
              for (int i = 0; i < sums.length; i++) {
                sums[i] = i < k ? starts[group][i] : sums[i - k] + rows[i - k];
              }
              return sums;
            }));
  }

  /** A view of the same rows in other groups of the same vertices. */
  public Panel regroup(VertexSet target) {
    Ranges from = vertexSet.ranges();
    Ranges to = target.ranges();
    int k = width;
    Task.Scatter<double[], double[]> cut =
        (group, rows, shuffle) -> {
          int first = from.start(group);
          for (int at = first, end; at < from.start(group + 1); at = end) {
            int home = to.groupOf(at);
            end = Math.min(from.start(group + 1), to.start(home + 1));
            shuffle.send(home, Arrays.copyOfRange(rows, (at - first) * k, (end - first) * k));
          }
        };
    return new Panel(
        target,
        k,
        groups.<double[], double[]>exchange(
            target.vertexEngine(), to.groups(), cut, (group, pieces) -> Primitives.concat(pieces)));
  }
}
