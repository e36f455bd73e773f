package org.eulersparse.spark.internal.io;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.files.Storage;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/** An input whose format and columns are decided, ready to load on either engine. */
public final class GraphInput {
  private GraphInput() {}

  /** Looks at the start of a file, folder, glob or table. */
  public static GraphInput open(String path, ReadOptions options, Storage storage) {
    throw new UnsupportedOperationException();
  }

  /** Takes the rows of a DataFrame. */
  public static GraphInput of(Dataset<Row> edges, ReadOptions options) {
    throw new UnsupportedOperationException();
  }

  /** One line on the format and the columns used. */
  public String description() {
    throw new UnsupportedOperationException();
  }

  /** Doubts about the input; complete after {@link #load}. */
  public List<String> warnings() {
    throw new UnsupportedOperationException();
  }

  /** Whether the input says that its rows are undirected edges. */
  public boolean undirected() {
    throw new UnsupportedOperationException();
  }

  /** About how many rows there are. */
  public long estimatedRows() {
    throw new UnsupportedOperationException();
  }

  /** Whether the memory engine can be expected to hold this many rows. */
  public static boolean fitsInMemory(long rows) {
    throw new UnsupportedOperationException();
  }

  /** Reads and checks every row. */
  public Batches<Rows> load(Engine engine) {
    throw new UnsupportedOperationException();
  }
}
