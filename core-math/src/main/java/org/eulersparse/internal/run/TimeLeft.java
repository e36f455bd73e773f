package org.eulersparse.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Estimates how long a run will still take, by scaling its time so far with the work that is done
 * and the work that is planned. The steps' costs are typical ones, so it can be far off.
 */
public final class TimeLeft {
  /** Shorter runs get no estimate. */
  private static final double LONG_RUN_SECONDS = 30;

  /** A step that overruns the estimate is taken to have done this share of its work. */
  private static final double OVERRUN_SHARE = 2.0 / 3;

  private final List<Work> toCome = new ArrayList<>();
  private double done;
  private double planned;
  private double endSeconds;

  /** A step of a run, with its cost relative to the others. */
  public enum Work {
    INDEX(3),
    BALANCE(4),
    RESISTANCES(4),
    /** The first round of thinning. */
    THIN(8),
    STEER(4),
    /** A measurement, and the later rounds that lead up to it. */
    MEASURE(17),
    WRITE(1);

    private final double cost;

    Work(double cost) {
      this.cost = cost;
    }
  }

  /** Adds a step to the plan this many times. */
  void plan(Work work, int times) {
    planned += times * work.cost;
    toCome.addAll(Collections.nCopies(times, work));
  }

  /** Notes that a step ended, this long after the start. */
  void finished(Work work, double seconds) {
    done += work.cost;
    toCome.remove(work);
    endSeconds = seconds * planned / done;
  }

  /**
   * The estimate in words; nothing early in a run, or once the run has done more than it planned.
   */
  Optional<String> at(double seconds) {
    // Steps repeat in no fixed order, so the running one counts as the costliest that it can be.
    double running = toCome.stream().mapToDouble(work -> work.cost).max().orElse(0);
    double end = Math.max(endSeconds, seconds * planned / (done + OVERRUN_SHARE * running));
    double left = end - seconds;
    if (done == 0 || done >= planned || end < LONG_RUN_SECONDS || left <= 0) {
      return Optional.empty();
    }
    String time =
        left < 90
            ? 10 * (int) Math.ceil(left / 10) + " s"
            : left < 5400
                ? Math.round(left / 60) + " min"
                : String.format(Locale.ROOT, "%.1f h", left / 3600);
    return Optional.of("about " + time + " left");
  }
}
