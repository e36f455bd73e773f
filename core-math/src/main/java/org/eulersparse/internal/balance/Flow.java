package org.eulersparse.internal.balance;

import org.eulersparse.Balance;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.run.Figures;
import org.jspecify.annotations.Nullable;

/**
 * The balanced graph F, which is what gets sparsified. An undirected edge is one arc with twice its
 * flow, so that the Laplacian is half the arcs' undirected one in either case.
 *
 * @param arcs persisted, on the graph's grid
 * @param hub under PageRank, the persisted conductance from each vertex to the grounded hub
 * @param unit what 1 becomes in F: a weight unless {@link #scaled}, else a flow as the manual
 *     defines it
 */
public record Flow(
    Graph graph,
    Figures.Balancing balancing,
    Scaling scaling,
    Arcs arcs,
    @Nullable Panel hub,
    double unit)
    implements Persisted {
  /** Whether rows have scales of their own. Otherwise flows are the weights in another unit. */
  public boolean scaled() {
    return balancing.mode() == Balance.PAGERANK || balancing.mode() == Balance.STATIONARY;
  }

  /** Whether every flow is a multiple of {@link #step}, and the user's weights are integers. */
  public boolean integral() {
    return !scaled() && graph.statistics().integral();
  }

  /** Whether every arc has a reverse of the same flow. */
  public boolean symmetric() {
    return !scaled() && !graph.undirected() && graph.statistics().symmetric();
  }

  /** Unless {@link #scaled}, the flow of a stored arc of weight 1. A power of two. */
  public double step() {
    return unit * graph.arcsPerEntry();
  }

  /** The arcs of an output that has this many arcs of F. */
  public long outputArcs(long flowArcs) {
    return graph.size().arcs() - (arcs.count() - flowArcs) * graph.arcsPerEntry();
  }

  /**
   * The most arcs of F that an output of this size may have. Negative if there is no such output.
   */
  public long flowArcs(long outputArcs) {
    return Math.min(arcs.count(), Math.floorDiv(outputArcs - outputArcs(0), graph.arcsPerEntry()));
  }

  @Override
  public void close() {
    scaling.close();
    arcs.close();
    if (hub != null) {
      hub.close();
    }
  }
}
