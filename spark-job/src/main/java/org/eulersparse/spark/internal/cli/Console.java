package org.eulersparse.spark.internal.cli;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import org.eulersparse.ProgressListener;

/**
 * Writes results to stdout, and all else to stderr. On a terminal, progress is one line that is
 * redrawn. In a log it is a line for each new stage, and then the latest step every few seconds.
 */
final class Console implements ProgressListener, AutoCloseable {
  private static final String ERASE_LINE = "\r\033[K";
  private static final int TERMINAL_WIDTH = 79;
  private static final long REDRAW_MILLIS = 200;
  private static final double LOG_SECONDS = 5;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final LongSupplier nanos;
  private final long start;
  private final Set<String> stagesSeen = new HashSet<>();
  private final Timer clock = new Timer("eulersparse-progress", true);

  /** The progress that a terminal shows, or that a log has yet to get. */
  private String status = "";

  private double nextLog;
  private String conclusion = "";

  Console(PrintStream out, PrintStream err, boolean terminal) {
    this(out, err, terminal, System::nanoTime);
  }

  Console(PrintStream out, PrintStream err, boolean terminal, LongSupplier nanos) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
    this.start = nanos.getAsLong();
    clock.schedule(
        new TimerTask() {
          @Override
          public void run() {
            refresh();
          }
        },
        REDRAW_MILLIS,
        REDRAW_MILLIS);
  }

  /** The time since the command began. */
  double seconds() {
    return (nanos.getAsLong() - start) / 1e9;
  }

  @Override
  public synchronized void onProgress(String stage, String detail) {
    status = printable(detail.isEmpty() ? stage : stage + ": " + detail);
    if (stagesSeen.add(stage)) {
      nextLog = 0;
    }
    refresh();
  }

  /** Prints whole lines of the result. */
  synchronized void result(String lines) {
    erase();
    conclusion = printable(lines);
    out.print(conclusion);
    out.flush();
  }

  synchronized void note(String text) {
    erase();
    err.println(printable(text));
  }

  void warning(String text) {
    note("warning: " + text);
  }

  synchronized void error(String text) {
    conclusion = printable(text);
    note("error: " + text);
  }

  /** The latest result or error. */
  synchronized String conclusion() {
    return conclusion;
  }

  @Override
  public synchronized void close() {
    clock.cancel();
    erase();
  }

  /**
   * Shows the status, if it is due. A step that began too soon for the log gets there if it lasts.
   */
  synchronized void refresh() {
    if (status.isEmpty()) {
      return;
    }
    String line = timed(status);
    if (terminal) {
      err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), TERMINAL_WIDTH)));
      err.flush();
    } else if (seconds() >= nextLog) {
      nextLog = seconds() + LOG_SECONDS;
      status = "";
      err.println(line);
    }
  }

  private void erase() {
    if (terminal && !status.isEmpty()) {
      err.print(ERASE_LINE);
      err.flush();
    }
    status = "";
  }

  private String timed(String text) {
    return String.format(Locale.ROOT, "[%6.1f s] %s", seconds(), text);
  }

  /** Ids and paths may hold control characters, which a terminal would obey. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }
}
