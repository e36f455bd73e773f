package org.eulersparse.spark.internal.api;

import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.Report;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.GraphResult;
import org.eulersparse.spark.SparkResult;

/** The API's results. Each owns the engine that computed it, and so all that the engine keeps. */
public final class Results {
  private Results() {}

  /** A table. */
  public record Table(Dataset<Row> table, Engine engine) implements CachedTable {
    @Override
    public void close() {
      engine.close();
    }
  }

  /** A sparsifier as a table. */
  public record Edges(Dataset<Row> edges, Report report, Engine engine) implements SparkResult {
    @Override
    public void close() {
      engine.close();
    }

    @Override
    public String toString() {
      return report.toString();
    }
  }

  /** A sparsifier as a GraphX graph, which caches itself. */
  public record WithGraph<V>(SparkResult result, Graph<V, Double> graph) implements GraphResult<V> {
    @Override
    public Dataset<Row> edges() {
      return result.edges();
    }

    @Override
    public Report report() {
      return result.report();
    }

    @Override
    public void close() {
      try (result) {
        graph.unpersist(false);
        // Once triplets were asked for, the graph has forgotten the edges that it cached.
        graph.edges().unpersist(false);
      }
    }

    @Override
    public String toString() {
      return result.toString();
    }
  }
}
