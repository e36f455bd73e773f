package org.eulersparse.internal.prepare;

import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.measure.SpectralError;
import org.eulersparse.internal.run.Figures;
import org.jspecify.annotations.Nullable;

/** A sparsifier of a prepared graph, whose error is measured when first asked for. */
public final class Approximation implements Persisted {
  private final PreparedGraph graph;
  private final Arcs arcs;
  private final boolean levelled;
  private Figures.@Nullable Measurement error;

  /** Takes charge of persisted arcs. */
  public Approximation(PreparedGraph graph, Arcs arcs) {
    this(graph, arcs, false);
  }

  /** The same for arcs whose error may be {@code levelled}, and so needs a longer measurement. */
  public Approximation(PreparedGraph graph, Arcs arcs, boolean levelled) {
    this.graph = graph;
    this.arcs = arcs;
    this.levelled = levelled;
  }

  /** The graph as its own sparsifier. */
  public static Approximation exact(PreparedGraph graph) {
    Approximation whole = new Approximation(graph, graph.arcs().persist());
    whole.error = SpectralError.unchanged();
    return whole;
  }

  public Arcs arcs() {
    return arcs;
  }

  public long count() {
    return arcs.count();
  }

  public Figures.Measurement error() {
    if (error == null) {
      error = graph.measure(arcs, levelled);
    }
    return error;
  }

  @Override
  public void close() {
    arcs.close();
  }
}
