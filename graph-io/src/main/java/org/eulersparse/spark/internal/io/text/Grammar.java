package org.eulersparse.spark.internal.io.text;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eulersparse.spark.internal.io.source.VertexRange;

/** What the lines of a format mean. It is decided once, on the driver, and sent to every task. */
public interface Grammar extends Serializable {
  /** Takes the lines of one split, in order. */
  @FunctionalInterface
  interface Parser {
    /** Takes the current line. Its errors leave out the place. */
    void accept(Lines line);

    /** Called after the last line. */
    default void finish() {}

    /** Takes all the remaining lines, and finishes. */
    default Parser acceptAll(Lines lines) {
      while (lines.next()) {
        accept(lines);
      }
      finish();
      return this;
    }
  }

  /** The format and the columns used, in a line. */
  String description();

  /** A parser for one split, which hands its rows to the sink. */
  Parser parser(Split split, RowSink sink);

  /** Whether the file says that its rows are undirected edges. */
  default boolean undirected() {
    return false;
  }

  /** Whether the format holds either probabilities or rates, and the file may hold rates. */
  default boolean mayHoldRates() {
    return false;
  }

  /** The lines that must stay in a file's first split. By default all do: it is not split. */
  default long leadingLines() {
    return Long.MAX_VALUE;
  }

  /** The vertices that the input declares by their number. A parser may name others. */
  default VertexRange vertices() {
    return VertexRange.NONE;
  }

  /** About how many rows a line gives. */
  default long rowsIn(Lines line) {
    return 1;
  }

  /** The grammar to try if this one fails on a file that has a quote after a backslash. */
  default Optional<Grammar> withBackslashEscapes() {
    return Optional.empty();
  }

  /** The doubts that came up while the grammar was decided. */
  default List<String> warnings() {
    return List.of();
  }

  /** Judges the whole input, once it is read: warns, or throws. */
  default void review(Totals totals, Consumer<String> warn) {}

  /** The number of rows, and the range of their weights. */
  record Totals(long rows, double lightest, double heaviest) implements Serializable {
    static final Totals NONE = new Totals(0, Double.POSITIVE_INFINITY, 0);

    Totals plus(Totals other) {
      return new Totals(
          rows + other.rows,
          Math.min(lightest, other.lightest),
          Math.max(heaviest, other.heaviest));
    }
  }
}
