package org.eulersparse.internal.solve;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.linalg.Products;
import org.jspecify.annotations.Nullable;

/**
 * The undirected Laplacian of a flow: each arc is an edge of half its weight, and each vertex has a
 * conductance to the ground.
 *
 * @param ground a persisted column
 * @param degree the persisted diagonal, ground included
 * @param floating whether the ground is only {@link #LEAK}, so that constants are all but null
 *     vectors
 * @param symmetric whether every arc has a reverse of its weight, which saves half of each product
 */
public record Laplacian(Arcs arcs, Panel ground, Panel degree, boolean floating, boolean symmetric)
    implements LinearOperator, Persisted {
  /**
   * The share of its degree that grounds each vertex: too little to matter, but the matrix is
   * definite.
   */
  static final double LEAK = 0x1p-64;

  /** The Laplacian of persisted arcs, which stay the caller's. */
  public static Laplacian of(Arcs arcs, @Nullable Panel hub, boolean symmetric) {
    try (Panel weights = Degrees.weights(arcs)) {
      Panel half = weights.column(0).combine(weights.column(1), (out, in) -> (out + in) / 2);
      Panel ground = (hub == null ? half.map(weight -> weight * LEAK) : hub).persist();
      return new Laplacian(
          arcs, ground, half.combine(ground, Double::sum).persist(), hub == null, symmetric);
    }
  }

  @Override
  public Panel times(Panel x) {
    return times(x, false);
  }

  /** The same, in half precision if {@code rough}. */
  Panel times(Panel x, boolean rough) {
    int k = x.width();
    double share = symmetric ? 1 : 0.5;
    Panel.Fill finish =
        (first, in, out) -> {
          for (int row = 0; row < in[2].length; row++) {
            double leak = in[2][row];
            for (int i = row * k; i < row * k + k; i++) {
              out[i] = in[0][i] * share + leak * in[1][i];
            }
          }
        };
    try (Panel sums =
        Products.laplacian(arcs, x, symmetric ? Pass.Ends.SOURCES : Pass.Ends.BOTH, rough)) {
      return Panel.compute(k, finish.roundedIf(rough), sums, x, ground).persist();
    }
  }

  @Override
  public void close() {
    ground.close();
    degree.close();
  }
}
