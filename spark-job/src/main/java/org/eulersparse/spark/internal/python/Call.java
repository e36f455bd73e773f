package org.eulersparse.spark.internal.python;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.eulersparse.BadInputException;
import org.eulersparse.Cancellation;
import org.eulersparse.Report;
import org.eulersparse.SizeAndError;
import org.eulersparse.SparsifierOptions;
import org.eulersparse.internal.solve.NotConvergedException;

/**
 * The state of one job, which another thread may read or cancel. Failures are part of the state, so
 * that Python gets a sentence and never has to take a Java exception apart.
 */
final class Call {
  /** Rises with any change to what Python and this package send each other. */
  private static final int PROTOCOL = 1;

  private final Cancellation cancellation = new Cancellation();
  private final Map<String, Object> status = new ConcurrentHashMap<>(Map.of("protocol", PROTOCOL));

  /** The options of the arguments, reporting to this call and stopped by it. */
  <S extends SparsifierOptions<S>> S options(S defaults, Arguments arguments) {
    return arguments
        .applyTo(defaults)
        .cancellation(cancellation)
        .listener((stage, detail) -> status.put("progress", List.of(stage, detail)));
  }

  /** Runs the job, and records how it ended. A fault of the program is thrown as it is. */
  void run(Runnable job) {
    status.keySet().retainAll(List.of("protocol"));
    try {
      job.run();
    } catch (BadInputException e) {
      status.put("refused", String.valueOf(e.getMessage()));
    } catch (NotConvergedException e) {
      status.put("failed", String.valueOf(e.getMessage()));
    } catch (ArithmeticException e) {
      if (!(e.getCause() instanceof NotConvergedException)) {
        throw e;
      }
      status.put("failed", String.valueOf(e.getMessage()));
    } catch (CancellationException e) {
      status.put("failed", "The run was cancelled.");
    } catch (OutOfMemoryError e) {
      status.put("heapMegabytes", Runtime.getRuntime().maxMemory() >> 20);
    }
  }

  void put(String name, Object value) {
    status.put(name, value);
  }

  /** Records a report, as JSON and as its summary. */
  void putReport(String json, Object summary) {
    put("report", json);
    put("summary", summary.toString());
  }

  void putReport(Report report) {
    putReport(report.toJson(), report);
    put("html", report.toHtml());
    put("inlineHtml", report.toInlineHtml());
  }

  void putPoints(List<SizeAndError> points) {
    List<List<String>> pairs = new ArrayList<>();
    points.forEach(
        point -> pairs.add(List.of(Long.toString(point.arcs()), Double.toString(point.error()))));
    put("points", pairs);
  }

  void cancel() {
    cancellation.cancel();
  }

  boolean isCancelled() {
    return cancellation.isCancelled();
  }

  /** All that is known so far, as JSON. */
  String status() {
    return new Gson().toJson(Map.copyOf(status));
  }
}
