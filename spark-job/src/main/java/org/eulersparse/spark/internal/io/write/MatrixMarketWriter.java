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
  private record Survey(
      long rows, long isolated, boolean numbers, long least, long most, boolean whole)
      implements Serializable {
    static final Survey NONE = new Survey(0, 0, true, Long.MAX_VALUE, 0, true);

    static Survey of(Cells cells) {
      var range = numbersIn(cells).summaryStatistics();
      return new Survey(
          cells.size(),
          cells.isolated().size(),
          cells.allNumbers() && cells.isolated().allNumbers(),
          range.getMin(),
          range.getMax(),
          Arrays.stream(cells.values()).allMatch(TextBytes::isWhole));
    }

    Survey plus(Survey other) {
      return new Survey(
          rows + other.rows,
          isolated + other.isolated,
          numbers && other.numbers,
          Math.min(least, other.least),
          Math.max(most, other.most),
          whole && other.whole);
    }
  }

  /** Writes kept shards of arcs, and returns what the user should know about the indices. */
  public static List<String> write(Shards<Cells> shards, boolean symmetric, Location file)
      throws IOException {
    Survey survey =
        shards.collect((i, cells) -> Survey.of(cells)).stream().reduce(Survey.NONE, Survey::plus);
    try (OutputStream out = new BufferedOutputStream(file.create())) {
      line(
          out,
          "%%MatrixMarket matrix coordinate "
              + (survey.whole ? "integer" : "real")
              + (symmetric ? " symmetric" : " general"));
      boolean indices = survey.numbers && survey.least >= 0 && survey.most < Integer.MAX_VALUE;
      boolean gaps = indices && hasGaps(shards, survey);
      if (!indices || (gaps && survey.isolated > 0)) {
        writeNamed(shards, survey, symmetric, out);
        return List.of(
            "Matrix Market indices count from 1, so the vertices were numbered. The file's comments give each index its id.");
      }
      int shift = survey.least == 0 ? 1 : 0;
      if (shift > 0) {
        line(out, MatrixIds.FROM_ZERO);
      }
      if (gaps || survey.isolated > 0) {
        line(out, gaps ? MatrixIds.ONLY_USED : MatrixIds.ALL);
      }
      line(out, (survey.most + shift) + " " + (survey.most + shift) + " " + survey.rows);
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

  private static Stream<Ids> idsIn(Cells cells) {
    return Stream.concat(cells.ids().stream(), Stream.of(cells.isolated()));
  }

  private static LongStream numbersIn(Cells cells) {
    return idsIn(cells)
        .flatMapToLong(
            ids -> IntStream.range(0, ids.size()).filter(ids::isNumber).mapToLong(ids::number));
  }

  /** Whether some index up to the largest is no vertex. */
  private static boolean hasGaps(Shards<Cells> shards, Survey survey) {
    long indices = survey.least == 0 ? survey.most + 1 : survey.most;
    if (indices > 2 * survey.rows + survey.isolated) {
      return true;
    }
    BitSet used = new BitSet();
    shards.map((i, cells) -> usedIn(cells)).iterator().forEachRemaining(used::or);
    return used.cardinality() < indices;
  }

  private static BitSet usedIn(Cells cells) {
    BitSet used = new BitSet();
    numbersIn(cells).forEach(id -> used.set((int) id));
    return used;
  }

  private static void writeNamed(
      Shards<Cells> shards, Survey survey, boolean symmetric, OutputStream out) throws IOException {
    Map<String, Integer> indices = new HashMap<>();
    for (Iterator<Cells> all = shards.iterator(); all.hasNext(); ) {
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
    line(out, indices.size() + " " + indices.size() + " " + survey.rows);
    for (Iterator<Cells> all = shards.iterator(); all.hasNext(); ) {
      out.write(
          format(
              all.next(),
              symmetric,
              (ids, row) -> Objects.requireNonNull(indices.get(ids.text(row)))));
    }
  }

  @FunctionalInterface
  private interface Numbering {
    long index(Ids ids, int row);
  }

  /** A symmetric file holds the lower triangle. */
  private static byte[] format(Cells cells, boolean symmetric, Numbering numbering) {
    TextBytes out = new TextBytes();
    for (int row = 0; row < cells.size(); row++) {
      long i = numbering.index(cells.ids().get(0), row);
      long j = numbering.index(cells.ids().get(1), row);
      boolean swap = symmetric && i < j;
      out.integer(swap ? j : i)
          .ascii(' ')
          .integer(swap ? i : j)
          .ascii(' ')
          .real(cells.values()[row])
          .ascii('\n');
    }
    return out.toArray();
  }

  private static void line(OutputStream out, String text) throws IOException {
    out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
