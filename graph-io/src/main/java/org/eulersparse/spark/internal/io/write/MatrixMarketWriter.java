package org.eulersparse.spark.internal.io.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.formats.MatrixIds;

/**
 * Writes one Matrix Market file. Ids from 1 are the indices; ids from 0 are shifted by one; any
 * others are numbered, and listed in comments. A comment also says if the ids have gaps.
 */
public final class MatrixMarketWriter {
  /** The table of names is built on the driver. */
  private static final int MOST_NAMES = 2_000_000;

  private MatrixMarketWriter() {}

  /** What the head of the file must know about the rows. */
  private record Extent(
      long rows, long isolated, boolean numbers, long least, long most, boolean whole)
      implements Serializable {
    static final Extent NONE = new Extent(0, 0, true, Long.MAX_VALUE, 0, true);

    static Extent of(ColumnBatch cells) {
      var range = numbersIn(cells).summaryStatistics();
      return new Extent(
          cells.size(),
          cells.vertices().size(),
          cells.allNumbers() && cells.vertices().allNumbers(),
          range.getMin(),
          range.getMax(),
          Arrays.stream(cells.numbers().get(0)).allMatch(TextBytes::isWhole));
    }

    Extent plus(Extent other) {
      return new Extent(
          rows + other.rows,
          isolated + other.isolated,
          numbers && other.numbers,
          Math.min(least, other.least),
          Math.max(most, other.most),
          whole && other.whole);
    }
  }

  /** Writes persisted shards of arcs, and returns what the user should know about the indices. */
  public static List<String> write(WriteRequest request, Location file) throws IOException {
    Shards<ColumnBatch> shards = request.rows();
    boolean symmetric = request.undirected();
    Extent extent =
        shards.collect((i, cells) -> Extent.of(cells)).stream().reduce(Extent.NONE, Extent::plus);
    try (OutputStream out = new BufferedOutputStream(file.create())) {
      line(
          out,
          "%%MatrixMarket matrix coordinate "
              + (extent.whole ? "integer" : "real")
              + (symmetric ? " symmetric" : " general"));
      boolean indices = extent.numbers && extent.least >= 0 && extent.most < Integer.MAX_VALUE;
      boolean gaps = indices && hasGaps(shards, extent);
      if (!indices || (gaps && extent.isolated > 0)) {
        writeNamed(shards, extent, symmetric, out);
        return List.of(
            "Matrix Market indices count from 1, so the vertices were numbered. The file's comments give each index its id.");
      }
      int shift = extent.least == 0 ? 1 : 0;
      if (shift > 0) {
        line(out, MatrixIds.FROM_ZERO);
      }
      if (gaps || extent.isolated > 0) {
        line(out, gaps ? MatrixIds.ONLY_USED : MatrixIds.ALL);
      }
      line(out, (extent.most + shift) + " " + (extent.most + shift) + " " + extent.rows);
      Iterator<byte[]> parts =
          shards
              .map((i, cells) -> format(cells, symmetric, (ids, row) -> ids.number(row) + shift))
              .iterator();
      while (parts.hasNext()) {
        out.write(parts.next());
      }
      return shift == 0
          ? List.of()
          : List.of(
              "Matrix Market indices count from 1, so each index is its id plus 1. A comment in the file says so.");
    }
  }

  private static Stream<Ids> idsIn(ColumnBatch cells) {
    return Stream.concat(cells.ids().stream(), Stream.of(cells.vertices()));
  }

  private static LongStream numbersIn(ColumnBatch cells) {
    return idsIn(cells)
        .flatMapToLong(
            ids -> IntStream.range(0, ids.size()).filter(ids::isNumber).mapToLong(ids::number));
  }

  /** Whether some index up to the largest is no vertex. */
  private static boolean hasGaps(Shards<ColumnBatch> shards, Extent extent) {
    long indices = extent.least == 0 ? extent.most + 1 : extent.most;
    if (indices > 2 * extent.rows + extent.isolated) {
      return true;
    }
    BitSet used = new BitSet();
    shards.map((i, cells) -> usedIn(cells)).iterator().forEachRemaining(used::or);
    return used.cardinality() < indices;
  }

  private static BitSet usedIn(ColumnBatch cells) {
    BitSet used = new BitSet();
    numbersIn(cells).forEach(id -> used.set((int) id));
    return used;
  }

  private static void writeNamed(
      Shards<ColumnBatch> shards, Extent extent, boolean symmetric, OutputStream out)
      throws IOException {
    Map<String, Integer> indices = new HashMap<>();
    for (Iterator<ColumnBatch> all = shards.iterator(); all.hasNext(); ) {
      for (Ids ids : idsIn(all.next()).toList()) {
        for (int row = 0; row < ids.size(); row++) {
          if (indices.putIfAbsent(ids.text(row), indices.size() + 1) == null) {
            line(out, MatrixIds.naming(indices.size(), ids.text(row)));
          }
        }
      }
      if (indices.size() > MOST_NAMES) {
        throw new BadInputException(
            "A .mtx output can list at most "
                + MOST_NAMES
                + " ids that cannot be its indices. Write Parquet or .tsv instead.");
      }
    }
    line(out, indices.size() + " " + indices.size() + " " + extent.rows);
    for (Iterator<ColumnBatch> all = shards.iterator(); all.hasNext(); ) {
      out.write(
          format(
              all.next(),
              symmetric,
              (ids, row) -> Objects.requireNonNull(indices.get(ids.text(row)))));
    }
  }

  @FunctionalInterface
  private interface IndexLookup {
    long index(Ids ids, int row);
  }

  /** A symmetric file holds the lower triangle. */
  private static byte[] format(ColumnBatch cells, boolean symmetric, IndexLookup numbering) {
    TextBytes out = new TextBytes();
    List<Ids> ends = cells.ids();
    double[] values = cells.numbers().get(0);
    for (int row = 0; row < values.length; row++) {
      long i = numbering.index(ends.get(0), row);
      long j = numbering.index(ends.get(1), row);
      boolean swap = symmetric && i < j;
      out.integer(swap ? j : i)
          .ascii(' ')
          .integer(swap ? i : j)
          .ascii(' ')
          .real(values[row])
          .ascii('\n');
    }
    return out.toArray();
  }

  private static void line(OutputStream out, String text) throws IOException {
    out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
