package org.eulersparse.spark.internal.python;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.eulersparse.BadInputException;
import org.eulersparse.Cancellation;
import org.eulersparse.internal.api.Finished;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.Jobs;
import org.eulersparse.internal.api.Monitor;
import org.eulersparse.internal.api.OptionSyntax;
import org.eulersparse.internal.api.Question;
import org.eulersparse.internal.api.Questions;
import org.eulersparse.internal.api.Request;
import org.eulersparse.internal.report.JsonReport;
import org.eulersparse.internal.report.PageReport;
import org.eulersparse.internal.report.WalkSummary;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Suspicion;
import org.eulersparse.internal.solve.NotConvergedException;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The bridge from Python to every declared job and question. A subclass brings graphs and lists in
 * and tables out. One thread runs a call, and another may read its status or close it. Failures are
 * part of the status, so that Python gets a sentence and never has to take a Java exception apart.
 */
public abstract class Call {
  /** Rises with any change to what Python and this package send each other. */
  private static final int PROTOCOL = 2;

  private final Cancellation cancellation = new Cancellation();
  private final Map<String, Object> status = new ConcurrentHashMap<>(Map.of("protocol", PROTOCOL));
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private boolean walking;

  /** Runs a job, keeps its table, and returns the rest. */
  abstract Finished<?, ?> run(Job<?> job, Request request, Message message);

  /** Opens the walk that later messages ask about. */
  abstract WalkSummary open(Request request);

  /** Answers a question, keeps the table, and returns the work so far. */
  abstract WalkSummary ask(Question question, Request request, Message message);

  /** The progress, and once the job has ended its report or its failure, as JSON. */
  public final String status() {
    return new Gson().toJson(Map.copyOf(status));
  }

  /** Cancels the job if it runs. A subclass also frees what it holds. */
  public void close() {
    cancellation.cancel();
  }

  /** Runs the job that a message names: "walk" opens a walk, and all later ones are questions. */
  final void dispatch(Message message) {
    String name = message.text("job");
    record(
        () -> {
          if (walking) {
            Question question = named(name, Questions.all(), Question::job);
            put("header", question.job().header());
            putReport(ask(question, request(message, question.job().options()), message));
          } else if (name.equals("walk")) {
            putReport(open(request(message, Options.WALKING)));
            walking = true;
          } else {
            Job<?> declared = named(name, Jobs.all(), same -> same);
            Request request = request(message, declared.options());
            Job<?> job = declared.under(request.options());
            put("header", job.header());
            Finished<?, ?> finished = run(job, request, message);
            if (job.hasJsonReport()) {
              putReport((JsonReport) finished.report());
            }
          }
        });
  }

  /** Does the work, and records how it ended. A fault of the program is thrown as it is. */
  final void record(Runnable work) {
    status.keySet().retainAll(List.of("protocol"));
    warnings.clear();
    put("warnings", warnings);
    try {
      if (cancellation.isCancelled()) {
        throw new CancellationException();
      }
      work.run();
    } catch (BadInputException e) {
      put("refused", inPython(e.getMessage()));
    } catch (NotConvergedException e) {
      put("failed", inPython(e.getMessage()));
    } catch (CancellationException e) {
      put("failed", "The run was cancelled.");
    } catch (OutOfMemoryError e) {
      put("heapMegabytes", Runtime.getRuntime().maxMemory() >> 20);
    }
  }

  final void put(String name, Object value) {
    status.put(name, value);
  }

  final void warn(String warning) {
    warnings.add(inPython(warning));
  }

  static ReadOptions columns(Options given) {
    return ReadOptions.columns(
        given.find(Options.SRC_COL), given.find(Options.DST_COL), given.find(Options.WEIGHT_COL));
  }

  private Request request(Message message, List<Option<?>> own) {
    Monitor monitor = new Monitor(this::hear, cancellation);
    return new Request(message.options(own), monitor, OptionSyntax.PYTHON);
  }

  private void hear(String stage, String detail) {
    if (stage.equals(Suspicion.STAGE)) {
      warn(detail);
    } else {
      put("progress", List.of(stage, detail));
    }
  }

  private void putReport(JsonReport report) {
    put("report", report.toJson());
    put("summary", inPython(report));
    report.warnings().forEach(this::warn);
    if (report instanceof PageReport page) {
      put("html", page.toHtml());
      put("inlineHtml", page.toInlineHtml());
    }
  }

  private static String inPython(@Nullable Object text) {
    return OptionSyntax.PYTHON.rewrite(String.valueOf(text));
  }

  private static <T> T named(String name, List<T> all, Function<T, Job<?>> declaration) {
    return all.stream()
        .filter(one -> declaration.apply(one).name().equals(name))
        .findFirst()
        .orElseThrow(() -> new BadInputException("The library has no job " + name + "."));
  }
}
