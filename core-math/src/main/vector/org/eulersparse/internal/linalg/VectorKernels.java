package org.eulersparse.internal.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.RowBlock;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/** {@link Kernels} on SIMD registers. Loaded by name, since the JVM may lack the module. */
final class VectorKernels extends Kernels {
  /**
   * The only species in use. A second one would mix the type profiles inside the vector library,
   * and the JIT may then box every vector, which makes a kernel ten times slower.
   */
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;

  private static final int LANES = WIDE.length();

  VectorKernels() {
    if (LANES != 4 && LANES != 8) {
      throw new UnsupportedOperationException("The kernels need registers of 256 or 512 bits.");
    }
  }

  @Override
  void multiplyRow(RowBlock block, int from, int to, TileRows x, TileRows out, Pass.Ends ends) {
    if (x.width() % STRIDE != 0) {
      super.multiplyRow(block, from, to, x, out, ends);
      return;
    }
    int u = x.row(block.sources()[from]);
    int sum = out.row(block.sources()[from]);
    for (int c = 0; c < x.width(); c += 2 * LANES) {
      if (ends == Pass.Ends.SOURCES) {
        pull(block, from, to, x, u + c, c, out.rows(), sum + c);
      } else {
        push(block, from, to, x, u + c, c, out, ends == Pass.Ends.BOTH ? sum + c : -1);
      }
    }
  }

  /**
   * The offset of the second of two registers. Where only one register of columns is left, both
   * take those, and since both are loaded before either is stored, they store the same.
   */
  private static int second(int column, int width) {
    return column + 2 * LANES <= width ? LANES : 0;
  }

  private static void pull(
      RowBlock block, int from, int to, TileRows x, int u, int c, double[] sums, int sum) {
    double[] far = x.columns();
    int width = x.width();
    int base = x.column(0) + c;
    int second = second(c, width);
    DoubleVector near0 = DoubleVector.fromArray(WIDE, x.rows(), u);
    DoubleVector near1 = DoubleVector.fromArray(WIDE, x.rows(), u + second);
    DoubleVector total0 = DoubleVector.zero(WIDE);
    DoubleVector total1 = DoubleVector.zero(WIDE);
    int[] targets = block.targets();
    double[] weights = block.weights();
    for (int arc = from; arc < to; arc++) {
      int v = targets[arc] * width + base;
      DoubleVector w = DoubleVector.broadcast(WIDE, weights[arc]);
      total0 = total0.add(near0.sub(DoubleVector.fromArray(WIDE, far, v)).mul(w));
      total1 = total1.add(near1.sub(DoubleVector.fromArray(WIDE, far, v + second)).mul(w));
    }
    DoubleVector sum1 = DoubleVector.fromArray(WIDE, sums, sum + second);
    DoubleVector.fromArray(WIDE, sums, sum).add(total0).intoArray(sums, sum);
    sum1.add(total1).intoArray(sums, sum + second);
  }

  /** Writes to the targets and, unless {@code sum} is negative, to the source. */
  private static void push(
      RowBlock block, int from, int to, TileRows x, int u, int c, TileRows out, int sum) {
    double[] far = x.columns();
    double[] sums = out.columns();
    int width = x.width();
    int base = x.column(0) + c;
    int second = second(c, width);
    DoubleVector near0 = DoubleVector.fromArray(WIDE, x.rows(), u);
    DoubleVector near1 = DoubleVector.fromArray(WIDE, x.rows(), u + second);
    DoubleVector total0 = DoubleVector.zero(WIDE);
    DoubleVector total1 = DoubleVector.zero(WIDE);
    int[] targets = block.targets();
    double[] weights = block.weights();
    for (int arc = from; arc < to; arc++) {
      int v = targets[arc] * width + base;
      DoubleVector w = DoubleVector.broadcast(WIDE, weights[arc]);
      DoubleVector flow0 = near0.sub(DoubleVector.fromArray(WIDE, far, v)).mul(w);
      DoubleVector flow1 = near1.sub(DoubleVector.fromArray(WIDE, far, v + second)).mul(w);
      total0 = total0.add(flow0);
      total1 = total1.add(flow1);
      DoubleVector sum1 = DoubleVector.fromArray(WIDE, sums, v + second);
      DoubleVector.fromArray(WIDE, sums, v).sub(flow0).intoArray(sums, v);
      sum1.sub(flow1).intoArray(sums, v + second);
    }
    if (sum >= 0) {
      double[] rows = out.rows();
      DoubleVector sum1 = DoubleVector.fromArray(WIDE, rows, sum + second);
      DoubleVector.fromArray(WIDE, rows, sum).add(total0).intoArray(rows, sum);
      sum1.add(total1).intoArray(rows, sum + second);
    }
  }

  @Override
  public void spread(
      double[] x, int width, int row, int[] others, double[] factors, int from, int to) {
    if (width % STRIDE != 0) {
      super.spread(x, width, row, others, factors, from, to);
      return;
    }
    for (int c = 0; c < width; c += 2 * LANES) {
      int second = second(c, width);
      DoubleVector own0 = DoubleVector.fromArray(WIDE, x, row * width + c);
      DoubleVector own1 = DoubleVector.fromArray(WIDE, x, row * width + c + second);
      for (int i = from; i < to; i++) {
        int at = others[i] * width + c;
        DoubleVector factor = DoubleVector.broadcast(WIDE, factors[i]);
        DoubleVector other1 = DoubleVector.fromArray(WIDE, x, at + second);
        DoubleVector.fromArray(WIDE, x, at).add(own0.mul(factor)).intoArray(x, at);
        other1.add(own1.mul(factor)).intoArray(x, at + second);
      }
    }
  }

  @Override
  public void gather(
      double[] x, int width, int row, int[] others, double[] factors, int from, int to) {
    if (width % STRIDE != 0) {
      super.gather(x, width, row, others, factors, from, to);
      return;
    }
    for (int c = 0; c < width; c += 2 * LANES) {
      int second = second(c, width);
      DoubleVector total0 = DoubleVector.fromArray(WIDE, x, row * width + c);
      DoubleVector total1 = DoubleVector.fromArray(WIDE, x, row * width + c + second);
      for (int i = from; i < to; i++) {
        int at = others[i] * width + c;
        DoubleVector factor = DoubleVector.broadcast(WIDE, factors[i]);
        total0 = total0.add(DoubleVector.fromArray(WIDE, x, at).mul(factor));
        total1 = total1.add(DoubleVector.fromArray(WIDE, x, at + second).mul(factor));
      }
      total0.intoArray(x, row * width + c);
      total1.intoArray(x, row * width + c + second);
    }
  }

  @Override
  public void dots(
      Tile tile, TileRows x, double share, int first, int second, int length, double[] out) {
    double[] partials = new double[PARTIALS];
    for (int arc = 0; arc < out.length; arc++) {
      dot(
          x.rows(),
          x.row(tile.src(arc)) + first,
          x.columns(),
          x.column(tile.dst(arc)) + first,
          share,
          second - first,
          length,
          partials);
      out[arc] += total(partials);
    }
  }

  /** Leaves the running sums in {@code partials}: a SIMD reduction would add in no fixed order. */
  private static void dot(
      double[] near,
      int u,
      double[] far,
      int v,
      double share,
      int offset,
      int length,
      double[] partials) {
    DoubleVector shares = DoubleVector.broadcast(WIDE, share);
    for (int lane = 0; lane < PARTIALS; lane += LANES) {
      DoubleVector sums = DoubleVector.zero(WIDE);
      for (int c = lane; c < length; c += PARTIALS) {
        DoubleVector left =
            DoubleVector.fromArray(WIDE, near, u + c)
                .sub(DoubleVector.fromArray(WIDE, far, v + c).mul(shares));
        DoubleVector right =
            DoubleVector.fromArray(WIDE, near, u + c + offset)
                .sub(DoubleVector.fromArray(WIDE, far, v + c + offset));
        sums = sums.add(left.mul(right));
      }
      sums.intoArray(partials, lane);
    }
  }
}
