package org.eulersparse.internal.api;

import static org.eulersparse.internal.api.OutputColumn.DST;
import static org.eulersparse.internal.api.OutputColumn.SRC;
import static org.eulersparse.internal.api.OutputColumn.WEIGHT;
import static org.eulersparse.internal.api.OutputColumn.number;
import static org.eulersparse.internal.api.OutputColumn.vertex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.generate.Families;
import org.eulersparse.internal.generate.Family;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.pipeline.Sparsified;
import org.eulersparse.internal.report.CompareReport;
import org.eulersparse.internal.report.InspectReport;
import org.eulersparse.internal.report.SparsifyReport;
import org.eulersparse.internal.report.VerifyReport;
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;

/** Declares the jobs on whole graphs. {@link Questions} has those on a random walk. */
public final class Jobs {
  private static final List<Job<?>> ALL = new ArrayList<>();

  public static final Job<SparsifyReport> SPARSIFY =
      Job.named(
              "sparsify",
              "Write a graph with fewer arcs, the same degrees and a measured spectral error.")
          .options(Options.SPARSIFYING)
          .options(Options.FINISHING)
          .options(Options.CHECKPOINT_DIR)
          .columns(SRC, DST, WEIGHT)
          .column(Options.WITH_FACTOR, number("factor"))
          .command(
              "sparsify",
              "trips.csv thin.csv --keep 0.1 --html report.html",
              "friends.txt.gz thin.tsv --undirected --epsilon 0.5",
              "flows.csv thin.tsv --src-col home --dst-col work --weight-col people",
              "hdfs:///web hdfs:///web-thin --keep 0.4 --effort fast")
          .runs(SparsifyReport.class, Jobs::sparsify)
          .addTo(ALL);

  public static final Job<SparsifyReport> UPDATE =
      Job.named(
              "update",
              "Write a sparsifier of a changed graph that differs little from the old one.")
          .reads(
              new Job.GraphOperand("old", "The graph as it was."),
              Job.GraphOperand.sparsifier("old_sparsifier", "What sparsify or update made of OLD."),
              new Job.GraphOperand(
                  "new",
                  "The graph as it is. The options on columns and format apply to it and to OLD."))
          .options(SPARSIFY.options())
          .columns(SRC, DST, WEIGHT)
          .column(Options.WITH_FACTOR, number("factor"))
          .command(
              "update",
              "monday.csv monday-thin.csv tuesday.csv tuesday-thin.csv --keep 0.1",
              "links/1 thin/1 links/2 thin/2 --epsilon 0.3 --report changes.json")
          .runs(SparsifyReport.class, Jobs::update)
          .addTo(ALL);

  private static final Job.GraphOperand ORIGINAL =
      new Job.GraphOperand(
          "original", "The full graph. The options on columns and format apply to it alone.");

  public static final Job<VerifyReport> VERIFY =
      Job.named(
              "verify",
              "Measure anyone's sparsifier against its original; exit 3 on a broken promise.")
          .reads(ORIGINAL, Job.GraphOperand.sparsifier("sparsifier", "The graph to be checked."))
          .options(Options.VERIFYING)
          .command(
              "verify",
              "trips.csv thin.csv",
              "flows.tsv thin.tsv --balance stationary --epsilon 0.3 --report v.json")
          .runs(VerifyReport.class, Jobs::verify)
          .addTo(ALL);

  public static final Job<CompareReport> COMPARE =
      Job.named("compare", "Measure how far the usual answers on anyone's sparsifier are off.")
          .reads(
              ORIGINAL,
              Job.GraphOperand.sparsifier("sparsifier", "The graph to be compared with it."))
          .options(Options.COMPARING)
          .command(
              "compare",
              "trips.csv thin.csv --html answers.html",
              "flows.tsv thin.tsv --answers stationary,hitting --report c.json")
          .runs(CompareReport.class, Jobs::compare)
          .addTo(ALL);

  public static final Job<InspectReport> INSPECT =
      Job.named("inspect", "Show a graph's size, balance and components, and the error to expect.")
          .options(Options.INSPECTING)
          .command("inspect", "trips.csv", "friends.txt.gz --undirected --report findings.json")
          .runs(InspectReport.class, Jobs::inspect)
          .addTo(ALL);

  public static final Option<double[]> FRACTIONS =
      Option.of("fractions", double[].class, "F,...", "The sizes, as fractions of the arcs.")
          .must(
              "list numbers above 0 and at most 1",
              all -> Arrays.stream(all).allMatch(keep -> keep > 0 && keep <= 1));

  public static final Job<String> SWEEP =
      Job.named("sweep", "Measure the error at several sizes.")
          .options(FRACTIONS)
          .options(Options.THINNING)
          .columns(number("keep"), number("arcs"), number("error"))
          .runs(String.class, Jobs::sweep)
          .addTo(ALL);

  public static final Job<String> RESISTANCES =
      Job.named(
              "resistances",
              "Write src, dst, resistance: each arc's estimated effective resistance.")
          .options(Options.BALANCING)
          .columns(SRC, DST, number("resistance"))
          .command(
              "resistance",
              "trips.csv resistances.tsv",
              "friends.txt.gz resistances.csv --undirected")
          .runs(String.class, Jobs::resistances)
          .addTo(ALL);

  private static final ListInput SOURCE =
      ListInput.optional(
          "source",
          ListInput.RowKind.ONE_ID,
          "Restart every walk at this vertex: personalised PageRank.");

  public static final Job<String> RANK =
      Job.named(
              "rank", "Write id, rank: weighted, optionally personalised, PageRank, summing to 1.")
          .lists(SOURCE, RestartRank.RESTART)
          .options(Options.DAMPING, Options.SEED, Options.UNDIRECTED)
          .columns(vertex("id"), number("rank"))
          .command(
              "rank",
              "thin.tsv ranks.tsv",
              "thin.tsv near.tsv --source 'Hyde Park' --damping 0.5",
              "thin.tsv trusted.tsv --restart seeds.txt")
          .runs(String.class, Jobs::rank)
          .addTo(ALL);

  public static final Option<Family> FAMILY =
      Option.of(
          "family",
          Family.class,
          "FAMILY",
          Arrays.stream(Family.values())
              .map(f -> f.label() + " ".repeat(12 - f.label().length()) + f.description() + "\n")
              .collect(Collectors.joining()));
  public static final Option<Integer> VERTICES =
      Option.of("vertices", Integer.class, "N", "The number of vertices.")
          .byDefault(1000)
          .must("be at least 2", vertices -> vertices >= 2);
  public static final Option<Integer> DEGREE =
      Option.of("degree", Integer.class, "D", "About how many arcs leave a vertex.")
          .byDefault(100)
          .must("be at least 1", degree -> degree >= 1);

  public static final Job<String> GENERATE =
      Job.named("generate", "Write a seeded test graph of any size.")
          .makes(FAMILY, Jobs::generatedRows)
          .options(VERTICES, DEGREE, Options.SEED)
          .columns(SRC, DST, WEIGHT)
          .command(
              "generate",
              "clustered graph.tsv",
              "web crawl --vertices 2000000 --degree 50 --engine spark")
          .runs(String.class, Jobs::generate)
          .addTo(ALL);

  private Jobs() {}

  /** These jobs, without the questions. */
  public static List<Job<?>> all() {
    List<Job<?>> jobs = new ArrayList<>(ALL);
    jobs.addAll(Reductions.all());
    return jobs;
  }

  /** These jobs, and then each question as a job. */
  public static List<Job<?>> withQuestions() {
    List<Job<?>> jobs = all();
    Questions.all().forEach(question -> jobs.add(question.job()));
    return jobs;
  }

  private static JobResult<SparsifyReport> sparsify(JobRun run) {
    try (Graph graph = run.pipeline().indexToResume(run.read(0), run.options())) {
      return result(run.pipeline().sparsify(graph, run.options()), run);
    }
  }

  private static JobResult<SparsifyReport> update(JobRun run) {
    try (Graph graph = run.pipeline().index(run.read(2), run.options().undirected())) {
      return result(run.pipeline().update(run.read(0), run.read(1), graph, run.options()), run);
    }
  }

  private static JobResult<SparsifyReport> result(Sparsified thin, JobRun run) {
    return new JobResult<>(
        thin.table(), log -> new SparsifyReport(thin.figures(), thin.changes(), log, run.origin()));
  }

  private static JobResult<VerifyReport> verify(JobRun run) {
    Options options = run.options();
    Figures.Verification figures =
        run.pipeline().verify(run.read(0), run.read(1), options, options.find(Options.ERROR_BOUND));
    return new JobResult<>(null, log -> new VerifyReport(figures, options, log));
  }

  private static JobResult<CompareReport> compare(JobRun run) {
    Figures.Compared figures = run.pipeline().compare(run.read(0), run.read(1), run.options());
    return new JobResult<>(
        null, log -> new CompareReport(figures, run.options(), log, run.origin()));
  }

  private static JobResult<InspectReport> inspect(JobRun run) {
    Figures.Profile figures = run.onGraph(graph -> run.pipeline().inspect(graph, run.options()));
    return new JobResult<>(null, log -> new InspectReport(figures, run.options(), log));
  }

  private static JobResult<String> sweep(JobRun run) {
    double[] keeps = run.options().get(FRACTIONS);
    List<Figures.Point> points =
        run.onGraph(graph -> run.pipeline().sweep(graph, run.options(), keeps));
    double[] arcs = points.stream().mapToDouble(point -> (double) point.arcs()).toArray();
    double[] errors = points.stream().mapToDouble(Figures.Point::error).toArray();
    ColumnBatch curve = new ColumnBatch.Of(List.of(), List.of(keeps, arcs, errors));
    return new JobResult<>(run.pipeline().engine().generate(1, shard -> curve), log -> "");
  }

  private static JobResult<String> resistances(JobRun run) {
    return run.onGraph(
        graph -> {
          String summary = Words.size(graph.size());
          return new JobResult<>(run.pipeline().resistances(graph, run.options()), log -> summary);
        });
  }

  private static JobResult<String> rank(JobRun run) {
    double damping = run.options().damping();
    return run.onGraph(
        graph -> {
          Arguments given = run.arguments(graph);
          IdList listed = given.find(SOURCE);
          if (given.find(RestartRank.RESTART) != null) {
            return RestartRank.run(run.pipeline(), graph, given, listed);
          }
          String source = listed == null ? null : listed.columns().get(0).text(0);
          String kind = source == null ? "PageRank" : "PageRank personalised to " + source + ",";
          String summary =
              Words.size(graph.size()) + Words.line("rank", kind + " at damping " + damping);
          return new JobResult<>(run.pipeline().rank(graph, damping, source), log -> summary);
        });
  }

  /** The rows are a view, and only the summary counts them. */
  private static JobResult<String> generate(JobRun run) {
    Options options = run.options();
    Family family = options.get(FAMILY);
    int vertices = options.get(VERTICES);
    run.pipeline().progress().stage("generate", family.label());
    Shards<Rows> rows =
        Families.generate(
            run.pipeline().engine(), family, vertices, options.get(DEGREE), options.seed());
    return new JobResult<>(
        rows,
        log -> {
          long arcs = rows.collect((index, batch) -> batch.size()).stream().mapToLong(n -> n).sum();
          String size = Numerals.count(arcs) + " arcs on " + Numerals.count(vertices) + " vertices";
          return Words.line(
              "graph", size + " (" + family.label() + ", seed " + options.seed() + ")");
        });
  }

  private static long generatedRows(Options options) {
    long vertices = options.get(VERTICES);
    boolean complete = options.get(FAMILY) == Family.COMPLETE;
    return vertices * (complete ? vertices : Math.min(options.get(DEGREE), vertices));
  }
}
