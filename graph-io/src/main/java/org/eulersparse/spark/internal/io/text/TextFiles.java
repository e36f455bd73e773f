package org.eulersparse.spark.internal.io.text;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.jspecify.annotations.Nullable;

/**
 * The files of one line-based input.
 *
 * @param encoding the encoding that the user gave
 * @param partitionKeys the columns that the names of folders give
 */
public record TextFiles(
    List<Location.Status> files, @Nullable String encoding, List<String> partitionKeys) {
  /** How much content is read to estimate the number of lines. */
  private static final int PROBE_BYTES = 2 << 20;

  /**
   * Checks the encoding, and leaves out leading files that hold nothing to decide a grammar from.
   */
  public static TextFiles of(Listing listing, @Nullable String encoding) {
    List<Location.Status> files = listing.files();
    try {
      String name = encoding == null ? null : Charset.forName(encoding).name();
      int first = 0;
      while (first + 1 < files.size()
          && scan(files.get(first).location(), name, (stream, lines) -> !lines.nextOtherThan(""))) {
        first++;
      }
      return new TextFiles(files.subList(first, files.size()), name, listing.partitionKeys());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--encoding " + encoding + " is unknown. Examples are UTF-8, UTF-16LE and windows-1251.",
          e);
    }
  }

  /** The file that decides the grammar. */
  public Location first() {
    return files.get(0).location();
  }

  /** The name of the first file's content, in lower case. */
  public String contentName() {
    return scan(first(), encoding, (stream, lines) -> stream.name().toLowerCase(Locale.ROOT));
  }

  /** Refuses several files, for a format in which one file is a whole graph. */
  public void requireOne() {
    if (files.size() > 1) {
      throw new BadInputException(
          first()
              + " is a whole graph, but the input has "
              + files.size()
              + " files. Give one of them.");
    }
  }

  /** Reads the first file on the driver. Errors get the file and the current line. */
  public <T> T scanFirst(Function<Lines, T> reader) {
    return scan(first(), encoding, (stream, lines) -> reader.apply(lines));
  }

  long bytes() {
    return files.stream().mapToLong(Location.Status::bytes).sum();
  }

  /** The number of rows, if all files are as dense as the start of the largest. */
  long estimatedRows(Grammar grammar) {
    return scan(
        Collections.max(files, Comparator.comparingLong(Location.Status::bytes)).location(),
        encoding,
        (stream, lines) -> {
          long rows = 0;
          while (lines.position() < PROBE_BYTES && lines.next()) {
            rows += grammar.rowsIn(lines);
          }
          long read = stream.isPlain() ? lines.position() : stream.storedBytesRead();
          return Math.round((double) rows * bytes() / Math.max(1, read));
        });
  }

  /** The least offset at which a task can start: after the leading lines and the first row. */
  long splittableFrom(Location file, long leadingLines) {
    return scan(
        file,
        encoding,
        (stream, lines) -> {
          boolean more = stream.isPlain() && leadingLines < Long.MAX_VALUE;
          while (more && lines.count() <= leadingLines) {
            more = lines.next();
          }
          return more ? lines.position() : Long.MAX_VALUE;
        });
  }

  private static <T> T scan(
      Location file, @Nullable String encoding, BiFunction<TextStream, Lines, T> reader) {
    Lines lines = null;
    try (TextStream stream = new TextStream(file, 0, encoding)) {
      lines = new Lines(stream, 0);
      return reader.apply(stream, lines);
    } catch (BadInputException e) {
      throw new BadInputException(
          place(file, lines == null ? 1 : lines.number()) + e.getMessage(), e);
    }
  }

  /** The start of a message about a line. */
  public static String place(Location file, long line) {
    return file + ", line " + line + ": ";
  }
}
