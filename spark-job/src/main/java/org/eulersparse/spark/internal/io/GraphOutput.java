package org.eulersparse.spark.internal.io;

import java.util.List;
import java.util.function.Supplier;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.internal.io.files.Storage;
import org.jspecify.annotations.Nullable;

/** A place for a result, which appears there whole or not at all. */
public final class GraphOutput {
  private GraphOutput() {}

  /** Checks, before any work is done, that the path can be written and is apart from the inputs. */
  public static GraphOutput prepare(
      String path, boolean overwrite, List<GraphInput> inputs, Storage storage) {
    throw new UnsupportedOperationException();
  }

  /** The same check for a small text file that goes with this output. */
  public static GraphOutput prepareText(
      String path,
      boolean overwrite,
      List<GraphInput> inputs,
      @Nullable GraphOutput main,
      Storage storage) {
    throw new UnsupportedOperationException();
  }

  /** Writes rows under the names src, dst and {@code valueName}; returns notes for the user. */
  public List<String> writeArcs(
      Shards<Rows> rows, String valueName, boolean undirected, @Nullable Supplier<String> report) {
    throw new UnsupportedOperationException();
  }

  /** Writes rows under the names id and {@code valueName}. */
  public void writeVertices(
      Shards<VertexValues> values, String valueName, @Nullable Supplier<String> report) {
    throw new UnsupportedOperationException();
  }

  /** Writes a small text in UTF-8. */
  public void writeText(String text) {
    throw new UnsupportedOperationException();
  }
}
