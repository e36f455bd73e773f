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

  /** Takes charge of persisted arcs that differ from these in a few places. */
  public Approximation with(Arcs others) {
    return new Approximation(graph, others, levelled);
  }

  public Arcs arcs() {
    return arcs;
  }

  public long count() {
    return arcs.count();
  }

  public Figures.Measurement error() {
    if (error == null) {
      error = graph.measure(arcs, levelled, Double.POSITIVE_INFINITY);
    }
    return error;
  }

  /** Compares two errors. The larger is measured only until it passes the other, if it can be. */
  public boolean errsMoreThan(Approximation other) {
    return error == null
        ? exceeds(other.error().value())
        : !other.exceeds(Math.nextDown(error.value()));
  }

  private boolean exceeds(double bound) {
    Figures.Measurement found = error == null ? graph.measure(arcs, levelled, bound) : error;
    if (found.value() > bound) {
      return true;
    }
    error = found;
    return false;
  }

  @Override
  public void close() {
    arcs.close();
  }
}
