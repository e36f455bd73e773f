package org.eulersparse.spark.internal.io.text;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.source.RowBuffer;
import org.jspecify.annotations.Nullable;

/** Takes the rows and the doubts of one split. A row is two ids and then {@link #endRow}. */
public final class RowSink {
  /** Only so many ids are checked for near-duplicates, since typos occur in small files. */
  private static final int IDS_COMPARED = 1000;

  private final Map<String, String> byLikeness = new HashMap<>();
  private final RowBuffer buffer;
  private final EnumMap<Doubt, SplitReport.Finding> doubts = new EnumMap<>(Doubt.class);
  private final Lines lines;
  private final TextDecoder decoder;
  private final boolean rates;
  private boolean hasSource;
  private long rows;
  private double lightest = Double.POSITIVE_INFINITY;
  private double heaviest;

  /**
   * A sink for rows from these lines, in the encoding that the user gave, if any. If weights are
   * rates, it also takes the negative diagonal of a generator.
   */
  RowSink(Lines lines, @Nullable String encoding, boolean rates, RowBuffer buffer) {
    this.buffer = buffer;
    this.rates = rates;
    this.lines = lines;
    this.decoder = new TextDecoder(this::note, encoding != null);
  }

  /** The decoder for all text that becomes an id. */
  public TextDecoder decoder() {
    return decoder;
  }

  /** Adds the row's next id. */
  public void id(long id) {
    nextColumn().add(id);
  }

  /** Adds the row's next id. */
  public void id(String id) {
    addText(nextColumn(), id);
  }

  private void addText(Ids.Builder column, String id) {
    if (buffer.add(column, id)) {
      Doubt doubt = Doubt.ofId(id);
      if (doubt != null) {
        note(doubt, id);
      } else if (byLikeness.size() < IDS_COMPARED
          && !byLikeness.computeIfAbsent(Doubt.likeness(id), key -> id).equals(id)) {
        note(Doubt.LOOKALIKE, id);
      }
    }
  }

  /** Adds a whole row between two numbered vertices. */
  public void arc(long from, long to, double weight) {
    id(from);
    id(to);
    endRow(weight);
  }

  /** Adds a whole row between two named vertices. */
  public void arc(String from, String to, double weight) {
    id(from);
    id(to);
    endRow(weight);
  }

  /** Declares a vertex, which need have no arcs. */
  public void vertex(long id) {
    buffer.rows().vertices().add(id);
  }

  /** Declares a vertex, which need have no arcs. */
  public void vertex(String id) {
    addText(buffer.rows().vertices(), id);
  }

  /** Whether a recent row had this text id. */
  public boolean hasSeen(String id) {
    return buffer.holds(id);
  }

  private Ids.Builder nextColumn() {
    hasSource = !hasSource;
    return hasSource ? buffer.rows().src() : buffer.rows().dst();
  }

  /** Checks the weight and ends the row with it. */
  public void endRow(double weight) {
    buffer.endRow(weight, rates);
    rows++;
    if (weight < lightest) {
      lightest = weight;
    }
    if (weight > heaviest) {
      heaviest = weight;
    }
  }

  /** Notes a doubt about the current line, unless an earlier line raised it. */
  public void note(Doubt doubt, String text) {
    if (!doubts.containsKey(doubt)) {
      doubts.put(doubt, new SplitReport.Finding(lines.number(), text));
    }
  }

  SplitReport outcome(int split, boolean overran, SplitReport.@Nullable Finding error) {
    return new SplitReport(
        split, lines.count(), new Grammar.Totals(rows, lightest, heaviest), doubts, overran, error);
  }
}
