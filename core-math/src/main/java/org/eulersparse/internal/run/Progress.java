package org.eulersparse.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
  private final List<TimeLeft.Work> ended = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private Consumer<Suspicion> suspicions = this::warn;
  private long since = start;
  private @Nullable String current;

  public Progress(Engine engine, ProgressListener listener) {
    this.engine = engine;
    this.listener = listener;
  }

  /** Begins a stage, or updates the running one, once the engine has done the work before it. */
  public void stage(String name, String detail) {
    engine.computePending();
    ended.forEach(work -> timeLeft.finished(work, seconds()));
    ended.clear();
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

  /** For work inside one stage: its own stages appear as details of that one. */
  public Progress within(String name) {
    return new Progress(
        engine, (inner, detail) -> stage(name, detail.isEmpty() ? inner : inner + ", " + detail));
  }

  /** Passes on a suspicion about the input: by default to the listener and to the report. */
  public void suspect(Suspicion suspicion) {
    suspicions.accept(suspicion);
  }

  /** Leaves the suspicions from now on to a caller that words and reports them itself. */
  public void onSuspicion(Consumer<Suspicion> handler) {
    suspicions = handler;
  }

  /** The given warnings, and then those that the listener has heard. */
  public List<String> warningsAfter(List<String> earlier) {
    return Stream.concat(earlier.stream(), warnings.stream()).toList();
  }

  /** Says that the run takes a step this many times in all. */
  public void plan(TimeLeft.Work work, int times) {
    timeLeft.plan(work, times);
  }

  /**
   * Says that a step has ended. The engine may still owe its work, so the estimate of the time left
   * is renewed at the next call of {@link #stage}.
   */
  public void finished(TimeLeft.Work work) {
    ended.add(work);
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

  private void warn(Suspicion suspicion) {
    if (warnings.add(suspicion.warning())) {
      listener.onProgress(Suspicion.STAGE, suspicion.warning());
    }
  }

  private void account() {
    long now = System.nanoTime();
    if (current != null) {
      seconds.merge(current, (now - since) / 1e9, Double::sum);
    }
    since = now;
  }
}
