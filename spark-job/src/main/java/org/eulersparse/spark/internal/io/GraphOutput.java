package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Location.Kind;
import org.eulersparse.spark.internal.io.files.Staging;
import org.eulersparse.spark.internal.io.files.Storage;
import org.eulersparse.spark.internal.io.write.Cells;
import org.eulersparse.spark.internal.io.write.DelimitedWriter;
import org.eulersparse.spark.internal.io.write.MatrixMarketWriter;
import org.eulersparse.spark.internal.io.write.ParquetFolder;
import org.jspecify.annotations.Nullable;

/**
 * A place for a result, which appears there whole or not at all. The path's ending gives the
 * format: {@code .tsv} and {@code .csv}, each also with {@code .gz}; {@code .mtx}; or else a folder
 * of Parquet.
 */
public final class GraphOutput {
  private static final String REPORT = "_report.json";

  private final String name;
  private final String ending;
  private final Location target;
  private final boolean overwrite;
  private final boolean folder;

  @FunctionalInterface
  private interface Content {
    List<String> writeTo(Location draft) throws IOException;
  }

  private GraphOutput(
      String name, boolean overwrite, boolean graph, List<GraphInput> inputs, Storage storage) {
    Location given = storage.resolve(name);
    this.name = name;
    this.ending = given.name().toLowerCase(Locale.ROOT);
    this.overwrite = overwrite;
    this.folder = graph && !isDelimited() && !isMatrix();
    try {
      // The check comes first, since a device may have no canonical path.
      refuseSpecial(given);
      this.target = given.canonical();
      for (GraphInput input : inputs) {
        for (Location place : input.places()) {
          refuseOverlap(place.canonical(), "the input " + place + ", which is never changed");
        }
      }
      checkFree();
      checkWritable();
    } catch (IOException e) {
      throw new BadInputException("The output " + name + " cannot be used: " + e.getMessage(), e);
    }
  }

  /** Checks, before any work is done, that the path can be written and is apart from the inputs. */
  public static GraphOutput prepare(
      String path, boolean overwrite, List<GraphInput> inputs, Storage storage) {
    return new GraphOutput(path, overwrite, true, inputs, storage);
  }

  /** The same check for a small text file, which must also be apart from the main output. */
  public static GraphOutput prepareText(
      String path,
      boolean overwrite,
      List<GraphInput> inputs,
      @Nullable GraphOutput main,
      Storage storage) {
    GraphOutput text = new GraphOutput(path, overwrite, false, inputs, storage);
    if (main != null) {
      text.refuseOverlap(main.target, "the output " + main.name);
    }
    return text;
  }

  /** Refuses a format that cannot hold one value for each vertex. */
  public void checkHoldsVertices() {
    if (isMatrix()) {
      throw new BadInputException(
          "A .mtx file holds arcs, not values of vertices. Write "
              + name
              + " as .tsv, .csv or Parquet.");
    }
  }

  /**
   * Writes rows under the names src, dst and {@code valueName}, and returns notes for the user.
   *
   * @param undirected whether each row is an edge
   * @param report for a folder, the report to put inside; it is asked for once the rows are written
   */
  public List<String> writeArcs(
      Shards<Rows> rows, String valueName, boolean undirected, @Nullable Supplier<String> report) {
    return write(
        List.of("src", "dst", valueName),
        rows.map((i, batch) -> Cells.of(batch)),
        undirected,
        report);
  }

  /** Writes rows under the names id and {@code valueName}. */
  public void writeVertices(
      Shards<VertexValues> values, String valueName, @Nullable Supplier<String> report) {
    checkHoldsVertices();
    write(List.of("id", valueName), values.map((i, batch) -> Cells.of(batch)), false, report);
  }

  /** Writes a small text in UTF-8. */
  public void writeText(String text) {
    commit(draft -> put(text, draft));
  }

  private List<String> write(
      List<String> header,
      Shards<Cells> view,
      boolean undirected,
      @Nullable Supplier<String> report) {
    return commit(
        draft -> {
          if (isDelimited()) {
            new DelimitedWriter(
                    ending.matches(".*\\.tsv(\\.gz)?") ? '\t' : ',', ending.endsWith(".gz"))
                .write(header, view, draft);
            return List.of();
          }
          // These formats look at all rows before they write the first.
          try (Shards<Cells> kept = view.persist()) {
            if (isMatrix()) {
              return MatrixMarketWriter.write(kept, undirected, draft);
            }
            ParquetFolder.write(header, kept, draft);
          }
          return report == null ? List.of() : put(report.get(), draft.child(REPORT));
        });
  }

  private static List<String> put(String text, Location file) throws IOException {
    try (OutputStream out = file.create()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return List.of();
  }

  private List<String> commit(Content content) {
    try (Staging staging = new Staging(target)) {
      List<String> notes = content.writeTo(staging.draft());
      checkFree();
      staging.commit();
      return notes;
    } catch (IOException e) {
      throw new UncheckedIOException("Could not write " + name + ": " + e.getMessage(), e);
    }
  }

  private boolean isDelimited() {
    return ending.matches(".*\\.[tc]sv(\\.gz)?");
  }

  private boolean isMatrix() {
    return ending.endsWith(".mtx");
  }

  private void refuseSpecial(Location given) throws IOException {
    if (given.look().kind() == Kind.SPECIAL) {
      throw new BadInputException(
          "The output " + name + " is a pipe, a device or a broken link. Give the path of a file.");
    }
  }

  private void refuseOverlap(Location other, String what) {
    String mine = target.uri().replaceFirst("/?$", "/");
    String theirs = other.uri().replaceFirst("/?$", "/");
    if (mine.startsWith(theirs) || theirs.startsWith(mine)) {
      String relation =
          mine.equals(theirs) ? " is " : mine.startsWith(theirs) ? " lies inside " : " contains ";
      throw new BadInputException(name + relation + what + ". Choose another path.");
    }
  }

  /** Even {@code --overwrite} replaces only what could be an earlier output. */
  private void checkFree() throws IOException {
    Kind kind = target.look().kind();
    if (kind != Kind.ABSENT && !overwrite) {
      throw new BadInputException(
          "The output " + name + " already exists. Give --overwrite to replace it.");
    }
    if (kind == Kind.FOLDER) {
      for (Location.Entry entry : target.list()) {
        String held = entry.location().name();
        if (!folder
            || entry.kind() != Kind.FILE
            || !held.matches("part-.*\\.parquet|_SUCCESS|_report\\.json|\\..*\\.crc|\\.DS_Store")) {
          throw new BadInputException(
              "The output "
                  + name
                  + " is a folder that holds "
                  + held
                  + ". --overwrite replaces only a file or an earlier Parquet output; remove the folder yourself.");
        }
      }
    }
  }

  private void checkWritable() throws IOException {
    Location above = target.parent();
    while (above != null && above.look().kind() == Kind.ABSENT) {
      above = above.parent();
    }
    if (target.parent() == null
        || (above != null && (above.look().kind() != Kind.FOLDER || !above.mayWrite()))) {
      throw new BadInputException(
          "The output "
              + name
              + " cannot be created: "
              + (above == null
                  ? "it is the root."
                  : above + " is not a folder that can be written."));
    }
  }
}
