package org.eulersparse.spark.internal.io.source;

import java.util.function.Consumer;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;

/** An input of one format, after a look at its start. */
public interface GraphSource {
  /** The format and the columns used, in a line. */
  String description();

  /** Whether the input says that its rows are undirected edges. */
  default boolean undirected() {
    return false;
  }

  /** Whether the format holds either probabilities or rates, and the file may hold rates. */
  default boolean mayHoldRates() {
    return false;
  }

  /** About how many rows there are. */
  long estimatedRows();

  /** Reads and checks every row, and reports each doubt about the input to {@code warn}. */
  Batches<Rows> load(Engine engine, HeapBudget budget, Consumer<String> warn);
}
