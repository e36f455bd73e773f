package org.eulersparse.internal.pipeline;

import java.util.List;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Indexer;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Progress;
import org.eulersparse.internal.run.StageStore;
import org.eulersparse.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/** The entry to every job. What it returns is kept until closed, or until the engine closes. */
public record Pipeline(Engine engine, Tuning tuning, Progress progress, StageStore store) {
  /** Indexes rows, and closes them. */
  public Graph index(Batches<Rows> rows, boolean undirected) {
    progress.stage("index", "");
    Indexer.Indexed indexed = Indexer.index(engine, List.of(rows), tuning.blockArcs());
    Graph graph = Graph.directed(indexed.names(), indexed.graphs().get(0));
    return undirected ? graph.asEdges() : graph;
  }

  /** Thins a graph to the goal of the options. */
  public Sparsified sparsify(Graph graph, Options options) {
    throw new UnsupportedOperationException();
  }

  /** The effective resistance of each arc. */
  public Shards<Rows> resistances(Graph graph, Options options) {
    throw new UnsupportedOperationException();
  }

  /** Weighted PageRank, personalised if a source is given. */
  public Shards<VertexValues> rank(Graph graph, double damping, @Nullable String source) {
    throw new UnsupportedOperationException();
  }

  /** Describes a graph without thinning it. */
  public Figures.Inspection inspect(Graph graph, Options options) {
    throw new UnsupportedOperationException();
  }

  /** The measured error at each fraction of the arcs, in the order given. */
  public List<Figures.Point> sweep(Graph graph, Options options, double[] keeps) {
    throw new UnsupportedOperationException();
  }

  /** Measures a sparsifier against its original, and closes both inputs. */
  public Figures.Verdict verify(Batches<Rows> original, Batches<Rows> sparsifier, Options options, @Nullable Double epsilon) {
    throw new UnsupportedOperationException();
  }
}
