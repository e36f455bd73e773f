package org.eulersparse.internal.report;

import java.util.List;
import java.util.stream.Stream;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Progress;

/**
 * What surrounds the figures of a job.
 *
 * @param warnings those from outside the pipeline, such as the reader's
 */
public record RunLog(
    String engine, double seconds, List<Figures.StageTime> stages, List<String> warnings) {

  /** The log of a pipeline's work up to now. */
  public static RunLog of(Pipeline pipeline, List<String> warnings) {
    Progress progress = pipeline.progress();
    List<Figures.StageTime> stages = progress.stageTimes();
    return new RunLog(
        pipeline.engine().name(), progress.seconds(), stages, progress.warningsAfter(warnings));
  }

  /** These warnings, then the pipeline's. */
  List<String> warningsAnd(List<String> more) {
    return Stream.concat(warnings.stream(), more.stream()).distinct().toList();
  }
}
