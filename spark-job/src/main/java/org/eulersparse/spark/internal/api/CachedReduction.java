package org.eulersparse.spark.internal.api;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.ReductionReport;
import org.eulersparse.internal.api.Finished;
import org.eulersparse.internal.api.Reductions;
import org.eulersparse.internal.report.ReduceReport;
import org.eulersparse.spark.CachedTable;
import org.eulersparse.spark.SparkReduction;

/** The result of the Spark API. It is public, so that callers by reflection reach its methods. */
public record CachedReduction(CachedTable cached, ReductionReport report)
    implements SparkReduction {
  /**
   * Runs the job.
   *
   * @param onto a Dataset or a Collection of ids
   */
  static SparkReduction of(SparkJobs jobs, Dataset<Row> edges, Object onto) {
    Finished<CachedTable, ReduceReport> reduced =
        jobs.run(Reductions.REDUCE, edges.sparkSession(), List.of(edges), Map.of("onto", onto));
    return new CachedReduction(reduced.table(), reduced.report());
  }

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
