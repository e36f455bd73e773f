package org.eulersparse.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eulersparse.Balance;
import org.eulersparse.Changes;
import org.eulersparse.Comparison;
import org.eulersparse.Cycles;
import org.eulersparse.Method;
import org.eulersparse.Report;
import org.eulersparse.internal.html.ChangeStory;
import org.eulersparse.internal.html.HtmlReport;
import org.eulersparse.internal.html.NotKept;
import org.eulersparse.internal.html.Numerals;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/**
 * The report of a sparsification.
 *
 * @param update what it changed, if it was an update
 */
public record SparsifyReport(
    Figures.Sparsification figures, @Nullable Changes update, RunLog log, Origin origin)
    implements Report, PageReport {
  public SparsifyReport(Figures.Sparsification figures, RunLog log, Origin origin) {
    this(figures, null, log, origin);
  }

  @Override
  public long vertices() {
    return figures.input().vertices();
  }

  @Override
  public long arcsIn() {
    return figures.input().arcs();
  }

  @Override
  public long arcsOut() {
    return figures.arcsOut();
  }

  @Override
  public double error() {
    return figures.error().value();
  }

  @Override
  public boolean converged() {
    return figures.error().converged();
  }

  @Override
  public Balance balance() {
    return figures.balancing().mode();
  }

  @Override
  public Method method() {
    return figures.options().method();
  }

  @Override
  public long seed() {
    return figures.options().seed();
  }

  @Override
  public double seconds() {
    return log.seconds();
  }

  @Override
  public List<String> warnings() {
    return log.warningsAnd(figures.warnings());
  }

  @Override
  public Optional<Comparison> comparison() {
    return Optional.ofNullable(figures.answers())
        .map(
            answers ->
                new Figures.Compared(
                    figures.input(), arcsOut(), figures.balancing(), answers, List.of()))
        .map(compared -> new CompareReport(compared, figures.options(), log, origin));
  }

  @Override
  public Optional<Changes> changes() {
    return Optional.ofNullable(update);
  }

  @Override
  public String toJson() {
    Options options = figures.options();
    List<Option<?>> goal = Options.GOALS.stream().filter(one -> options.find(one) != null).toList();
    return head()
        .put(figures.error())
        .put("exact", exact())
        .put("notKept", notKept())
        .put(figures.answers())
        .put(figures.balancing(), options)
        .put("goal", new Json().put(options, goal))
        .put(
            options,
            Options.SPARSIFYING.stream().filter(one -> !Options.GOALS.contains(one)).toList())
        .put("blockArcs", figures.tuning().blockArcs())
        .put("layout", figures.partitioning().layout())
        .put("tiles", figures.partitioning().tiles())
        .put("cutShare", figures.partitioning().cutShare())
        .put("warnings", warnings())
        .put(log)
        .put(
            "rounds",
            figures.rounds(),
            round -> new Json().put("arcs", round.arcs()).put("seconds", round.seconds()))
        .put("curve", figures.curve(), Json::of)
        .put("leverages", figures.leverages(), Json::of)
        .put("weightClasses", figures.weightClasses(), Json::of)
        .text();
  }

  @Override
  public String toHtml() {
    return HtmlReport.render(
        withAllWarnings(),
        update,
        log.stages(),
        seconds(),
        origin.input(),
        origin.output(),
        origin.command());
  }

  @Override
  public String toInlineHtml() {
    return PageReport.super.toInlineHtml();
  }

  @Override
  public String toString() {
    return Words.shrinkage(figures.input(), arcsOut())
        + changeLines()
        + Words.line(figures.error())
        + Words.line(
            "exact",
            exact()
                + (unchanged() || !figures.options().keepsComponents(figures.input())
                    ? ""
                    : "; the strong components"))
        + Words.line("not kept", unchanged() ? "nothing" : String.join("; ", notKept()))
        + Words.lines(figures.answers())
        + Words.line(figures.balancing())
        + Words.line(
            "run",
            String.format(
                Locale.ROOT,
                "%s, seed %d, %s engine, %s",
                method() == Method.GUIDED
                    ? "guided at effort " + Words.of(figures.options().effort())
                    : Words.of(method()),
                seed(),
                log.engine(),
                Numerals.duration(seconds())));
  }

  /** The first fields: what was read and written, and what an update changed. */
  private Json head() {
    Json json =
        Json.report(update == null ? "sparsify" : "update")
            .put("input", origin.input())
            .put("output", origin.output())
            .put("command", origin.command())
            .put(figures.input())
            .put("arcsOut", arcsOut());
    return update == null
        ? json
        : json.put("arcsAdded", update.arcsAdded())
            .put("arcsRemoved", update.arcsRemoved())
            .put("inputArcsAdded", update.inputArcsAdded())
            .put("inputArcsRemoved", update.inputArcsRemoved())
            .put("inputArcsReweighted", update.inputArcsReweighted())
            .put("startedAfresh", update.startedAfresh())
            .put("afreshReason", update.afreshReason());
  }

  private String changeLines() {
    if (update == null) {
      return "";
    }
    ChangeStory story = new ChangeStory(update, figures);
    String afresh = update.afreshReason();
    return Words.line("changed", "in the input, " + story.input())
        + Words.line("", "in the output, " + story.output())
        + (afresh == null ? "" : Words.line("afresh", afresh));
  }

  private boolean unchanged() {
    return arcsOut() == arcsIn() && error() == 0;
  }

  private List<String> notKept() {
    return unchanged() ? List.of() : NotKept.of(figures);
  }

  private String exact() {
    Options options = figures.options();
    if (unchanged()) {
      return "everything: no arc was removed, so the output is the input";
    }
    if (options.cycles() == Cycles.ANY && !options.undirected()) {
      return "each vertex's in-weight minus its out-weight, in the balanced graph";
    }
    return switch (balance()) {
      case PAGERANK -> "each vertex's out-weight, and PageRank at damping " + options.damping();
      case STATIONARY ->
          "each vertex's out-weight, and the stationary distribution of each strong component";
      case NONE, DEGREES, AUTO ->
          options.undirected()
              ? "each vertex's weighted degree"
              : "each vertex's in-weight and out-weight";
    };
  }

  private Figures.Sparsification withAllWarnings() {
    return new Figures.Sparsification(
        figures.options(),
        figures.tuning(),
        figures.engine(),
        figures.input(),
        figures.partitioning(),
        figures.arcsOut(),
        figures.balancing(),
        figures.error(),
        figures.rounds(),
        figures.curve(),
        figures.leverages(),
        figures.weightClasses(),
        figures.answers(),
        warnings());
  }
}
