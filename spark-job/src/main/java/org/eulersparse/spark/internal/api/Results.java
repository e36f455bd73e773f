package org.eulersparse.spark.internal.api;

import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.Report;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.GraphResult;
import org.eulersparse.spark.SparkResult;

/** The API's results. They are public, so that callers by reflection reach their methods. */
public final class Results {
  private Results() {}

  /** A table, and what frees it. */
  public record Table(Dataset<Row> table, Runnable release) implements CachedTable {
    @Override
    public void close() {
      release.run();
    }
  }

  /** A sparsifier as a table. */
  public record Edges(CachedTable cached, Report report) implements SparkResult {
    @Override
    public Dataset<Row> edges() {
      return cached.table();
    }

    @Override
    public void close() {
      cached.close();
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
