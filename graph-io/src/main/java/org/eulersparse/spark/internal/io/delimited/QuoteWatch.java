package org.eulersparse.spark.internal.io.delimited;

import java.util.HashSet;
import java.util.Set;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Doubt;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;

/** Looks out, in one split, for quotes that may have been meant as text. */
final class QuoteWatch {
  private static final int MOST_IDS = 100_000;

  private final Set<String> needlesslyQuoted = new HashSet<>();
  private final char separator;
  private final RowSink sink;

  QuoteWatch(char separator, RowSink sink) {
    this.separator = separator;
    this.sink = sink;
  }

  /** Takes a text id, before the sink does. */
  void id(String id, boolean quoted) {
    if (!quoted) {
      if (!needlesslyQuoted.isEmpty() && needlesslyQuoted.contains(id)) {
        sink.note(Doubt.QUOTES_MERGE, id);
      }
      if (separator == '\t') {
        sink.note(Doubt.BARE_TEXT, id);
      }
    } else if (needlesslyQuoted.size() < MOST_IDS && !needsQuotes(id) && needlesslyQuoted.add(id)) {
      if (sink.hasSeen(id)) {
        sink.note(Doubt.QUOTES_MERGE, id);
      }
      // TSV is often written without quoting, and the unquoted id may be in another split.
      if (separator == '\t') {
        sink.note(Doubt.NEEDLESS_QUOTES, id);
      }
    }
  }

  /** Takes a record of several lines, which might each be a row of this width. */
  void longRecord(Lines record, int width) {
    long separators = 0;
    for (int at = record.from(); at < record.to(); at++) {
      separators += record.bytes()[at] == separator ? 1 : 0;
    }
    if (separators >= (record.count() - record.number() + 1) * (width - 1)) {
      sink.note(Doubt.ROWS_IN_QUOTES, record.text());
    }
  }

  private boolean needsQuotes(String id) {
    return WeightSyntax.isNumber(id)
        || " #%/'".indexOf(id.charAt(0)) >= 0
        || id.endsWith(" ")
        || id.chars().anyMatch(c -> c == separator || c == '"' || c < ' ' || c == '\ufeff');
  }
}
