package org.eulersparse.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.linalg.Products;

/**
 * One cycle of GMRES (Saad and Schultz, 1986) on each column of a panel: the x of the Krylov space
 * whose residual is least in the 2-norm. It needs no symmetry. Step k holds k panels, and
 * orthogonalises against them by classical Gram-Schmidt, with the new length by Pythagoras, so that
 * a step takes one reduction. The columns share each product, and nothing else.
 */
public record Gmres(LinearOperator system) {
  /** A new basis vector shorter than this shows that the space holds the solution. */
  private static final double BREAKDOWN = 1e-13;

  /**
   * Below this share of the image's square, Pythagoras has lost too many digits of what is left.
   */
  private static final double CANCELLED = 1e-6;

  private static final int STRETCH = 2048;

  /** One cycle may lower a positive entry to this share of itself, and no further. */
  public static final double LARGEST_FALL = 1e-6;

  /**
   * The persisted correction that one cycle finds when each entry counts in a unit of its own.
   *
   * @param defect in those units
   * @param image from a vector in those units, and the same without, its persisted image in them
   */
  public static Panel correction(
      Panel defect, Panel units, BinaryOperator<Panel> image, double tolerance, int mostSteps) {
    Gmres cycle = new Gmres(v -> image.apply(v, v.combine(units, (a, b) -> a * b)));
    try (Panel found = cycle.solve(defect, tolerance, mostSteps)) {
      return found.combine(units, (a, b) -> a * b).persist();
    }
  }

  /** The size of a value in a unit, which may be zero if the value is. */
  public static double relative(double value, double unit) {
    return value == 0 ? 0 : Math.abs(value) / unit;
  }

  /**
   * The persisted x, from zero, once the residual is {@code tolerance} times b or steps run out.
   */
  public Panel solve(Panel b, double tolerance, int mostSteps) {
    int width = b.width();
    double[] norms = Arrays.stream(b.dots(b)).map(Math::sqrt).toArray();
    Hessenberg[] small = Arrays.stream(norms).mapToObj(Hessenberg::new).toArray(Hessenberg[]::new);
    BitSet open = new BitSet();
    IntStream.range(0, width).filter(c -> norms[c] != 0).forEach(open::set);
    try (Scope scope = new Scope()) {
      List<Panel> basis = new ArrayList<>();
      basis.add(scope.own(orthogonalised(basis, new double[width][0], b, norms).persist()));
      double[][] squares = new double[width][mostSteps];
      for (int k = 0; ; k++) {
        try (Panel image = system.times(basis.get(k))) {
          double[] dots = dots(basis, image);
          double[][] along = new double[width][k + 1];
          double[] across = new double[width];
          boolean cancelled = false;
          for (int c : open.stream().toArray()) {
            squares[c][k] = dots[(k + 1) * width + c];
            across[c] = dots[(k + 2) * width + c];
            for (int j = 0; j <= k; j++) {
              along[c][j] = dots[j * width + c] / squares[c][j];
              across[c] -= along[c][j] * dots[j * width + c];
            }
            cancelled |= across[c] < CANCELLED * dots[(k + 2) * width + c];
          }
          if (cancelled) {
            Panel rest =
                orthogonalised(
                    basis, along, image, DoubleStream.generate(() -> 1).limit(width).toArray());
            across = rest.dots(rest);
          }
          for (int c = 0; c < width; c++) {
            across[c] = Math.sqrt(across[c]);
            if (!open.get(c)
                || small[c].add(along[c], across[c]) <= tolerance * norms[c]
                || across[c] < BREAKDOWN) {
              open.clear(c);
              across[c] = 0;
            }
          }
          if (open.isEmpty() || basis.size() == mostSteps) {
            double[][] factors = new double[width][];
            Arrays.setAll(factors, c -> Arrays.copyOf(small[c].solve(), basis.size()));
            return mix(basis, factors).persist();
          }
          basis.add(scope.own(orthogonalised(basis, along, image, across).persist()));
        }
      }
    }
  }

  /**
   * A view of an image less its parts along the basis, divided by a length. A column of length zero
   * is zero.
   */
  private static Panel orthogonalised(
      List<Panel> basis, double[][] along, Panel image, double[] lengths) {
    double[][] factors = new double[lengths.length][basis.size() + 1];
    for (int c = 0; c < lengths.length; c++) {
      for (int j = 0; j <= basis.size() && lengths[c] != 0; j++) {
        factors[c][j] = (j < basis.size() ? -along[c][j] : 1) / lengths[c];
      }
    }
    return mix(Stream.concat(basis.stream(), Stream.of(image)).toList(), factors);
  }

  /**
   * A row for the image times each basis vector; then for the squares of the last of these and of
   * the image.
   */
  private static double[] dots(List<Panel> basis, Panel image) {
    int count = basis.size();
    int width = image.width();
    Panel.Summary summary =
        (first, in) -> {
          double[] sums = new double[(count + 2) * width];
          for (int j = 0; j < count + 2; j++) {
            double[] a = in[j < count ? j : j - 1];
            double[] b = in[j < count ? count : j - 1];
            if (width == 1) {
              sums[j] = Products.dot(a, b);
              continue;
            }
            for (int row = 0; row < a.length; row += width) {
              for (int c = 0; c < width; c++) {
                sums[j * width + c] += a[row + c] * b[row + c];
              }
            }
          }
          return sums;
        };
    return Panel.reduce(
        Reduction.SUM,
        summary,
        Stream.concat(basis.stream(), Stream.of(image)).toArray(Panel[]::new));
  }

  /** A view of a sum of panels, with factors by column and then by panel. */
  private static Panel mix(List<Panel> basis, double[][] factors) {
    int width = factors.length;
    Panel.Fill fill =
        (first, in, out) -> {
          // A stretch of the result stays in the cache while all the vectors go by.
          int stretch = Math.max(1, STRETCH / width) * width;
          for (int from = 0; from < out.length; from += stretch) {
            int end = Math.min(out.length, from + stretch);
            for (int j = 0; j < in.length; j++) {
              for (int c = 0; c < width; c++) {
                add(in[j], factors[c][j], out, from + c, end, width);
              }
            }
          }
        };
    return Panel.compute(width, fill, basis.toArray(Panel[]::new));
  }

  private static void add(double[] x, double factor, double[] sums, int from, int end, int step) {
    if (step == 1) {
      // With a constant step, the compiler can use SIMD instructions.
      for (int i = from; i < end; i++) {
        sums[i] += factor * x[i];
      }
    } else {
      for (int i = from; i < end; i += step) {
        sums[i] += factor * x[i];
      }
    }
  }
}
