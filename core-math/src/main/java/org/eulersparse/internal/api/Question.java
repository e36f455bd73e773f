package org.eulersparse.internal.api;

import java.util.List;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.rows.ColumnBatch;

/**
 * A job that an open walk can answer.
 *
 * @param job its declaration, whose algorithm opens a walk for this one question
 */
public record Question(Job<WalkSummary> job, Question.Algorithm algorithm) {
  Question addTo(List<Question> all) {
    all.add(this);
    return this;
  }

  /** Computes a persisted answer, which the caller closes. */
  @FunctionalInterface
  public interface Algorithm {
    Shards<? extends ColumnBatch> answer(WalkJobs walk, Arguments given);
  }
}
