package org.eulersparse.internal.api;

import org.eulersparse.internal.pipeline.Pipeline;
import org.eulersparse.internal.run.Options;

/** The options of a call to the API, and who watches it. */
public record Request(Options options, Monitor monitor) {
  public static final Request DEFAULT = new Request(Options.DEFAULT, Monitor.NONE);

  /** The jobs of a pipeline, with these options. */
  public Operations jobs(Pipeline pipeline) {
    return new Operations(pipeline, options);
  }
}
