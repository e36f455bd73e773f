package org.eulersparse.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eulersparse.ProgressListener;
import org.eulersparse.internal.engine.Engine;
import org.jspecify.annotations.Nullable;

/** Tells the listener and the engine which stage is running, and times the stages. */
public final class Progress {
  private final Engine engine;
  private final ProgressListener listener;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final long start = System.nanoTime();
  private final TimeLeft timeLeft = new TimeLeft();
  private long since = start;
  private @Nullable String current;

  public Progress(Engine engine, ProgressListener listener) {
    this.engine = engine;
    this.listener = listener;
  }

  /** Begins a stage, or updates the running one. */
  public void stage(String name, String detail) {
    account();
    current = name;
    engine.describe(detail.isEmpty() ? name : name + ": " + detail);
    listener.onProgress(
        name,
        timeLeft
            .at(seconds())
            .map(left -> detail.isEmpty() ? left : detail + ", " + left)
            .orElse(detail));
  }

  /** Says that the run takes a step this many times in all. */
  public void plan(TimeLeft.Work work, int times) {
    timeLeft.plan(work, times);
  }

  /** Says that a step has ended, which renews the estimate of the time left. */
  public void finished(TimeLeft.Work work) {
    timeLeft.finished(work, seconds());
  }

  /** The time of each stage so far, in order of first visit. */
  public List<Figures.StageTime> stageTimes() {
    account();
    return seconds.entrySet().stream()
        .map(entry -> new Figures.StageTime(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** The time since this object was made. */
  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  private void account() {
    long now = System.nanoTime();
    if (current != null) {
      seconds.merge(current, (now - since) / 1e9, Double::sum);
    }
    since = now;
  }
}
