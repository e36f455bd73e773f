package org.eulersparse.testing;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.api.Arguments;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.JobResult;
import org.eulersparse.internal.api.JobRun;
import org.eulersparse.internal.api.Reductions;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.report.ReduceReport;
import org.eulersparse.internal.report.RunLog;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;

/** A run of the job that reduces a test graph with integer ids. */
public record Reduced(List<Arc> arcs, ReduceReport report) {
  /** Runs on the memory engine with the default tuning. */
  public static Reduced of(List<Arc> graph, int[] onto, Options options) {
    return of(new MemoryEngine(), Tuning.DEFAULT, graph, onto, options);
  }

  /** Runs on an engine, and closes it. */
  public static Reduced of(
      Engine engine, Tuning tuning, List<Arc> graph, int[] onto, Options options) {
    try (engine) {
      Pipeline pipeline = Run.pipeline(engine, tuning);
      IdList list = IdList.of("onto", Ids.of(Arrays.stream(onto).asLongStream().toArray()));
      JobResult<ReduceReport> result =
          Reductions.REDUCE
              .algorithm()
              .apply(
                  JobRun.ofCall(
                      Reductions.REDUCE,
                      pipeline,
                      Arguments.of(options, List.of(list)),
                      List.of(same -> Arc.load(same, graph, 2)),
                      "arrays"));
      return new Reduced(
          Arc.list(result.rows().map((i, batch) -> (Rows) batch)),
          result.report().apply(RunLog.of(pipeline, List.of())));
    }
  }

  /** The weights, with rows and columns in the order of some rising ids. */
  public double[][] matrix(int[] ids) {
    double[][] matrix = new double[ids.length][ids.length];
    for (Arc arc : arcs) {
      int row = Arrays.binarySearch(ids, Integer.parseInt(arc.src()));
      matrix[row][Arrays.binarySearch(ids, Integer.parseInt(arc.dst()))] += arc.weight();
    }
    return matrix;
  }
}
