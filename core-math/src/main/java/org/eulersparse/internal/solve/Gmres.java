package org.eulersparse.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.linalg.Products;

/**
 * One cycle of GMRES (Saad and Schultz, 1986) on a single column: the x of the Krylov space whose
 * residual is least in the 2-norm. It needs no symmetry. Step k holds k columns, and orthogonalises
 * against them by classical Gram-Schmidt, with the new length by Pythagoras, so that a step takes
 * one reduction.
 */
public record Gmres(LinearOperator system) implements KrylovSolver {
  /** A new basis vector shorter than this shows that the space holds the solution. */
  private static final double BREAKDOWN = 1e-13;

  /**
   * Below this share of the image's square, Pythagoras has lost too many digits of what is left.
   */
  private static final double CANCELLED = 1e-6;

  private static final int STRETCH = 2048;

  private record Result(Panel x, boolean converged) implements Solution {
    @Override
    public void close() {
      x.close();
    }
  }

  @Override
  public Solution solve(Panel b, double tolerance, int mostSteps) {
    try (Scope scope = new Scope()) {
      double norm = Math.sqrt(b.dots(b)[0]);
      List<Panel> basis =
          new ArrayList<>(List.of(scope.own(mix(List.of(b), new double[] {1 / norm}).persist())));
      Hessenberg small = new Hessenberg(norm);
      double[] squares = new double[mostSteps];
      for (int k = 0; ; k++) {
        try (Panel image = system.times(basis.get(k))) {
          double[] dots = dots(basis, image);
          squares[k] = dots[k + 1];
          double[] along =
              IntStream.rangeClosed(0, k).mapToDouble(j -> dots[j] / squares[j]).toArray();
          double left =
              dots[k + 2] - IntStream.rangeClosed(0, k).mapToDouble(j -> along[j] * dots[j]).sum();
          if (left < CANCELLED * dots[k + 2]) {
            Panel rest = orthogonalised(basis, along, image, 1);
            left = rest.dots(rest)[0];
          }
          double across = Math.sqrt(left);
          boolean converged = small.add(along, across) <= tolerance * norm || across < BREAKDOWN;
          if (converged || basis.size() == mostSteps) {
            return new Result(mix(basis, small.solve()).persist(), converged);
          }
          basis.add(scope.own(orthogonalised(basis, along, image, across).persist()));
        }
      }
    }
  }

  /** A view of an image less its parts along the basis, divided by a length. */
  private static Panel orthogonalised(
      List<Panel> basis, double[] along, Panel image, double length) {
    return mix(
        Stream.concat(basis.stream(), Stream.of(image)).toList(),
        DoubleStream.concat(
                Arrays.stream(along).map(part -> -part / length), DoubleStream.of(1 / length))
            .toArray());
  }

  /** The image times each basis vector; then the squares of the last of these and of the image. */
  private static double[] dots(List<Panel> basis, Panel image) {
    int count = basis.size();
    Panel.Summary summary =
        (first, in) -> {
          double[] sums = new double[count + 2];
          Arrays.setAll(
              sums,
              j -> j < count ? Products.dot(in[j], in[count]) : Products.dot(in[j - 1], in[j - 1]));
          return sums;
        };
    return Panel.reduce(
        Reduction.SUM,
        summary,
        Stream.concat(basis.stream(), Stream.of(image)).toArray(Panel[]::new));
  }

  private static Panel mix(List<Panel> basis, double[] factors) {
    Panel.Fill fill =
        (first, in, out) -> {
          // A stretch of the result stays in the cache while all the vectors go by.
          for (int from = 0; from < out.length; from += STRETCH) {
            for (int j = 0; j < factors.length; j++) {
              double[] vector = in[j];
              double factor = factors[j];
              for (int row = from, end = Math.min(out.length, from + STRETCH); row < end; row++) {
                out[row] += factor * vector[row];
              }
            }
          }
        };
    return Panel.compute(1, fill, basis.toArray(Panel[]::new));
  }
}
