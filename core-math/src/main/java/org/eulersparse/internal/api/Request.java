package org.eulersparse.internal.api;

import java.util.List;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.WalkOptions;

/** The options of a call to the API, and who watches it. */
public record Request(Options options, WalkOptions walk, Monitor monitor) {
  public static final Request DEFAULT =
      new Request(Options.DEFAULT, WalkOptions.DEFAULT, Monitor.NONE);

  /** The jobs of a pipeline, with these options. */
  public Operations jobs(Pipeline pipeline) {
    return new Operations(pipeline, options);
  }

  /** The walk on these rows, which takes over the pipeline's engine. */
  public OpenWalk open(Pipeline pipeline, Batches<Rows> rows, List<String> warnings) {
    return new OpenWalk(
        pipeline.engine(), new WalkJobs(pipeline, rows, options, walk), monitor, warnings);
  }
}
