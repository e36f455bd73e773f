package org.eulersparse.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;

/**
 * One cycle of GMRES (Saad and Schultz, 1986) on a single column: the x of the Krylov space whose
 * residual is least in the 2-norm. It needs no symmetry. Step k holds k columns, and orthogonalises
 * against them by classical Gram-Schmidt, so that all dot products take one reduction.
 */
public record Gmres(LinearOperator system) implements KrylovSolver {
  /** A new basis vector shorter than this shows that the space holds the solution. */
  private static final double BREAKDOWN = 1e-13;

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
      List<Panel> basis = new ArrayList<>(List.of(scope.own(b.map(r -> r / norm).persist())));
      Hessenberg small = new Hessenberg(norm);
      while (true) {
        try (Panel image = system.times(basis.get(basis.size() - 1))) {
          double[] along = dots(basis, image);
          Panel rest = scope.own(image.plus(mix(basis, along), -1).persist());
          double across = Math.sqrt(rest.dots(rest)[0]);
          boolean converged = small.add(along, across) <= tolerance * norm || across < BREAKDOWN;
          if (converged || basis.size() == mostSteps) {
            return new Result(mix(basis, small.solve()).persist(), converged);
          }
          basis.add(rest.map(r -> r / across));
        }
      }
    }
  }

  private static double[] dots(List<Panel> basis, Panel other) {
    int count = basis.size();
    Panel.Summary summary =
        (first, in) -> {
          double[] sums = new double[count];
          for (int j = 0; j < count; j++) {
            for (int row = 0; row < in[j].length; row++) {
              sums[j] += in[j][row] * in[count][row];
            }
          }
          return sums;
        };
    return Panel.reduce(
        Reduction.SUM,
        summary,
        Stream.concat(basis.stream(), Stream.of(other)).toArray(Panel[]::new));
  }

  private static Panel mix(List<Panel> basis, double[] factors) {
    Panel.Fill fill =
        (first, in, out) -> {
          for (int j = 0; j < factors.length; j++) {
            for (int row = 0; row < out.length; row++) {
              out[row] += factors[j] * in[j][row];
            }
          }
        };
    return Panel.compute(1, fill, basis.toArray(Panel[]::new));
  }
}
