package org.eulersparse.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eulersparse.Comparison;
import org.eulersparse.Deviation;
import org.eulersparse.internal.html.HtmlReport;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Options;

/** The report of a comparison. */
public record CompareReport(Figures.Compared figures, Options options, RunLog log, Origin origin)
    implements Comparison, PageReport {
  @Override
  public Map<String, Deviation> answers() {
    Map<String, Deviation> found = new LinkedHashMap<>();
    for (Figures.Answer answer : figures.answers().entries()) {
      if (answer.deviation() != null) {
        found.put(answer.kind().field(), answer.deviation());
      }
    }
    return found;
  }

  @Override
  public Map<String, String> reasons() {
    Map<String, String> reasons = new LinkedHashMap<>();
    figures.answers().entries().stream()
        .filter(answer -> answer.deviation() == null)
        .forEach(answer -> reasons.put(answer.kind().field(), answer.note()));
    return reasons;
  }

  @Override
  public long strongComponentsIn() {
    return figures.answers().strongComponents().original();
  }

  @Override
  public long strongComponentsOut() {
    return figures.answers().strongComponents().sparsifier();
  }

  @Override
  public List<String> warnings() {
    return log.warningsAnd(figures.warnings());
  }

  @Override
  public String toJson() {
    return Json.report("compare")
        .put(figures.original())
        .put("arcsOut", figures.arcsOut())
        .put(figures.answers())
        .put(figures.balancing(), options)
        .put(options, Options.COMPARING)
        .put("warnings", warnings())
        .put(log)
        .text();
  }

  @Override
  public String toHtml() {
    return HtmlReport.render(figures, warnings(), origin.input(), origin.output());
  }

  @Override
  public String toString() {
    return Words.shrinkage(figures.original(), figures.arcsOut())
        + Words.lines(figures.answers())
        + Words.line(figures.balancing());
  }
}
