package org.eulersparse.internal.api;

import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.run.Options;

/** The options of a call to the API, and who watches it. */
public record Request(Options options, Watch watch) {
  public static final Request DEFAULT = new Request(Options.DEFAULT, Watch.NONE);

  /** The jobs of a pipeline, with these options. */
  public Jobs jobs(Pipeline pipeline) {
    return new Jobs(pipeline, options);
  }
}
