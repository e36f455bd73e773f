package org.eulersparse.spark.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.EdgeList;
import org.eulersparse.Sparsifier;
import org.eulersparse.Verdict;
import org.eulersparse.bench.Baselines;
import org.eulersparse.internal.html.ErrorPlot;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.run.Figures;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The error of each method at equal size, all measured alike by {@code verify}. */
@Command(name = "quality", description = "Error at a fixed size, beside two baselines.")
final class QualityBenchmark implements Callable<Integer> {
  /** The two baselines, the paper's two methods, and the guided method at each effort. */
  enum Contender {
    SAMPLE,
    RESCALED,
    TOGGLE,
    COLOUR,
    FAST,
    NORMAL,
    HIGH;

    boolean baseline() {
      return this == SAMPLE || this == RESCALED;
    }
  }

  /** Medians over the seeds. */
  private record Score(long arcs, double error, double seconds) {}

  @Spec private CommandSpec spec;
  @Mixin private GraphFolder folder;

  @Option(
      names = "--methods",
      split = ",",
      defaultValue = "sample,rescaled,toggle,colour,fast,normal,high",
      description = "The last three are the guided method at each effort.")
  private List<Contender> contenders;

  @Option(
      names = "--seeds",
      split = ",",
      defaultValue = "1,2,3",
      description = "Figures are medians over these.")
  private long[] seeds;

  @Option(names = "--cycles", defaultValue = "alternating", description = "For toggle and colour.")
  private Cycles cycles;

  @Option(
      names = "--plots",
      paramLabel = "FOLDER",
      description = "Write NAME.svg here for each graph: error against size.")
  private Path plots;

  private final List<List<String>> times = new ArrayList<>();
  private final List<List<Optional<Score>>> scores = new ArrayList<>();
  private final Set<String> notes = new TreeSet<>();
  private boolean broken;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    List<GraphFolder.Case> cases = folder.cases();
    List<String> header = new ArrayList<>(List.of("Graph", "Balance", "Keep"));
    contenders.forEach(contender -> header.add(Words.of(contender)));
    Table errors =
        new Table(out, "Spectral error; median of seeds " + Arrays.toString(seeds) + ".", header);
    for (GraphFolder.Case each : cases) {
      run(each, errors);
    }
    if (scores.size() > 1) {
      errors.row(geometricMeans());
    }
    notes.forEach(note -> out.println("\n" + note));
    String caption =
        "\nSeconds on the memory engine, "
            + Table.machine()
            + ". Those of the baselines leave out resistances and measuring.";
    times.forEach(new Table(out, caption, header)::row);
    return broken ? 3 : 0;
  }

  private void run(GraphFolder.Case each, Table errors) throws IOException {
    EdgeList graph = each.load();
    Balance balance = each.resolve(graph);
    Baselines baselines =
        contenders.stream().anyMatch(Contender::baseline) ? new Baselines(graph, balance) : null;
    Subject subject =
        new Subject(each.name(), graph, Sparsifier.create().balance(balance), baselines);
    Map<String, List<Figures.Point>> curves = new LinkedHashMap<>();
    for (double keep : each.keeps()) {
      List<Optional<Score>> row = new ArrayList<>();
      for (Contender contender : contenders) {
        Optional<Score> score = score(subject, contender, keep);
        row.add(score);
        score.ifPresent(
            s ->
                curves
                    .computeIfAbsent(Words.of(contender), name -> new ArrayList<>())
                    .add(new Figures.Point(s.arcs(), s.error(), true)));
      }
      List<String> start = List.of(each.name(), Words.of(balance), Double.toString(keep));
      errors.row(cells(start, row, score -> Table.fixed(score.error(), 3)));
      times.add(cells(start, row, score -> Table.fixed(score.seconds(), 1)));
      scores.add(row);
    }
    if (plots != null && !curves.isEmpty()) {
      String title =
          each.name() + ", " + Numerals.count(graph.size()) + " arcs: error against size";
      Files.writeString(
          Files.createDirectories(plots).resolve(each.name() + ".svg"),
          ErrorPlot.compare(title, curves));
    }
  }

  /** Nothing if the method refuses the graph or the size. */
  private Optional<Score> score(Subject subject, Contender contender, double keep) {
    String cell = subject.name() + ", " + Words.of(contender) + " at " + keep + ": ";
    Sparsifier judge = subject.sparsifier().cycles(cyclesOf(contender));
    double[] arcs = new double[seeds.length];
    double[] errors = new double[seeds.length];
    double[] seconds = new double[seeds.length];
    for (int i = 0; i < seeds.length; i++) {
      long start = System.nanoTime();
      EdgeList thin;
      try {
        thin = thin(subject, contender, keep, seeds[i]);
      } catch (BadInputException refusal) {
        notes.add(cell + refusal.getMessage());
        return Optional.empty();
      }
      seconds[i] = (System.nanoTime() - start) / 1e9;
      Verdict verdict = judge.verify(subject.graph(), thin);
      arcs[i] = (double) verdict.arcsOut();
      errors[i] = verdict.error();
      if (!verdict.converged()) {
        notes.add(cell + "the measurement did not converge, so the error is a lower bound.");
      }
      if (!contender.baseline() && !verdict.accepted()) {
        notes.add(cell + "BROKEN PROMISE. " + String.join(" ", verdict.broken()));
        broken = true;
      }
    }
    return Optional.of(
        new Score(Math.round(Table.median(arcs)), Table.median(errors), Table.median(seconds)));
  }

  private EdgeList thin(Subject subject, Contender contender, double keep, long seed) {
    Sparsifier product = subject.sparsifier().cycles(cyclesOf(contender)).keep(keep).seed(seed);
    return switch (contender) {
      case SAMPLE -> subject.baselines().sample(keep, seed);
      case RESCALED -> subject.baselines().rescaled(keep, seed);
      case TOGGLE, COLOUR -> product.method(contender.name()).sparsify(subject.graph()).edges();
      case FAST, NORMAL, HIGH -> product.effort(contender.name()).sparsify(subject.graph()).edges();
    };
  }

  private Cycles cyclesOf(Contender contender) {
    return contender == Contender.TOGGLE || contender == Contender.COLOUR
        ? cycles
        : Cycles.ALTERNATING;
  }

  /** A column with a gap has no mean, since it could not be compared with the others. */
  private List<String> geometricMeans() {
    List<String> cells = new ArrayList<>(List.of("geometric mean", "", ""));
    for (int i = 0; i < contenders.size(); i++) {
      int column = i;
      double[] logs =
          scores.stream()
              .flatMap(row -> row.get(column).stream())
              .mapToDouble(s -> Math.log(s.error()))
              .toArray();
      cells.add(
          logs.length < scores.size()
              ? ""
              : Table.fixed(Math.exp(Arrays.stream(logs).sum() / logs.length), 3));
    }
    return cells;
  }

  private static List<String> cells(
      List<String> start, List<Optional<Score>> row, Function<Score, String> show) {
    return Stream.concat(
            start.stream(), row.stream().map(score -> score.map(show).orElse("refused")))
        .toList();
  }

  private record Subject(
      String name, EdgeList graph, Sparsifier sparsifier, @Nullable Baselines baselines) {}
}
