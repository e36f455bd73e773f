package org.eulersparse.internal.solve;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.factor.Factor;
import org.eulersparse.internal.factor.MatrixKind;
import org.eulersparse.internal.factor.Plan;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.factor.Sparsifiers;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.VertexSet;

/**
 * Preconditions an undirected Laplacian by the {@link Factor} of a sample of its edges. The sample
 * has the heaviest spanning forest of each tile, and other edges by their share of a degree.
 */
record SampledFactor(Factor factor) implements LinearOperator, Persisted {
  private static final int LEAST_BUDGET = 1 << 20;
  private static final int LEAST_PER_VERTEX = 4;
  private static final int MOST_PER_VERTEX = 40;

  /** Whether the sample is likely to need no levels. */
  static boolean fitsOneTask(VertexSet vertexSet, int blockArcs) {
    return (long) vertexSet.vertices() * LEAST_PER_VERTEX <= Math.max(blockArcs, LEAST_BUDGET);
  }

  static SampledFactor of(Laplacian laplacian, int blockArcs, long seed) {
    int budget = Math.max(blockArcs, LEAST_BUDGET);
    double perVertex = (double) budget / laplacian.degree().vertexSet().vertices();
    Arcs sample =
        Sparsifiers.sample(
            laplacian.arcs().map((i, tile) -> tile.reweighted(arc -> tile.weight(arc) / 2)),
            laplacian.degree(),
            Math.max(LEAST_PER_VERTEX, Math.min(MOST_PER_VERTEX, perVertex)),
            seed);
    // Undirected fill adds no edges, so a task can be given twice as many as of a digraph's arcs.
    Plan plan =
        new Plan(
            laplacian.floating() ? MatrixKind.FLOATING : MatrixKind.UNDIRECTED,
            2 * budget,
            0,
            seed);
    return new SampledFactor(Factor.of(sample, laplacian.ground(), laplacian.degree(), plan));
  }

  @Override
  public Panel times(Panel residual) {
    return factor.solve(residual, Side.RIGHT);
  }

  @Override
  public void close() {
    factor.close();
  }
}
