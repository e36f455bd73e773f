package org.eulersparse.internal.api;

import java.util.function.Function;
import org.eulersparse.internal.report.RunLog;

/** What a call to an API gets from a job: the rows as that API's kind of table, and the report. */
public record Finished<T, R>(T table, Function<RunLog, R> reportOf, RunLog log) {
  public R report() {
    return reportOf.apply(log);
  }
}
