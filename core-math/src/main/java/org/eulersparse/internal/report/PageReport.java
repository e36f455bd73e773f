package org.eulersparse.internal.report;

import org.eulersparse.internal.html.HtmlReport;

/** A report that is also a web page. */
public interface PageReport extends JsonReport {
  String toHtml();

  /** The page inside a sandboxed frame, for a notebook. */
  default String toInlineHtml() {
    return HtmlReport.inline(toHtml());
  }
}
