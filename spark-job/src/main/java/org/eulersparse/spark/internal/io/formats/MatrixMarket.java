package org.eulersparse.spark.internal.io.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * A square Matrix Market file in coordinate form. Entry (i, j) is an arc from i to j.
 *
 * @param leadingLines the lines down to the size line
 * @param shift what to subtract from an index to get its id
 * @param names the ids by index, if the file gives them
 */
public record MatrixMarket(
    String file,
    String field,
    boolean undirected,
    long leadingLines,
    long size,
    long entries,
    int shift,
    List<String> names,
    boolean weighted)
    implements Grammar {
  /** Reads the banner, the comments and the size line. */
  public static Grammar sniff(TextFiles input, boolean weighted) {
    return input.scanFirst(lines -> read(input.first().toString(), lines, weighted));
  }

  private static MatrixMarket read(String file, Lines lines, boolean weighted) {
    List<String> banner = banner(lines);
    List<String> names = new ArrayList<>();
    int shift = 0;
    while (lines.next()) {
      if (lines.firstVisible() == '%') {
        String comment = lines.text();
        if (comment.equals(MatrixIds.FROM_ZERO)) {
          shift = 1;
        } else if (comment.startsWith(MatrixIds.MARK)) {
          names.add(MatrixIds.idIn(comment, names.size() + 1));
        }
      } else if (lines.firstVisible() >= 0) {
        Fields fields = new Fields(Fields.SPACES);
        fields.split(lines);
        long size = size(fields, lines, names.size());
        return new MatrixMarket(
            file,
            banner.get(3),
            banner.get(4).equals("symmetric"),
            lines.count(),
            size,
            fields.natural(2),
            shift,
            names,
            weighted && !banner.get(3).equals("pattern"));
      }
    }
    throw new BadInputException("the file ends before its size line.");
  }

  private static List<String> banner(Lines lines) {
    boolean more = lines.next();
    while (more && lines.firstVisible() < 0) {
      more = lines.next();
    }
    String text = more ? lines.text().strip() : "";
    List<String> words = List.of(text.toLowerCase(Locale.ROOT).split("\\s+", -1));
    if (words.size() != 5
        || !words.get(0).matches("%%?matrixmarket")
        || !words.get(1).equals("matrix")) {
      throw new BadInputException(
          "expected \"%%MatrixMarket matrix coordinate FIELD SYMMETRY\" but found "
              + Values.show(text)
              + ". For a plain edge list, give --format text.");
    }
    if (!words.get(2).equals("coordinate")
        || !words.get(3).matches("pattern|integer|real|double")
        || !words.get(4).matches("general|symmetric")) {
      throw new BadInputException(
          "a matrix that is "
              + Values.show(String.join(" ", words.subList(2, 5)))
              + " is not read. It must be coordinate; pattern, integer or real; and general or symmetric.");
    }
    return words;
  }

  private static long size(Fields fields, Lines lines, int named) {
    if (fields.count() != 3 || IntStream.range(0, 3).anyMatch(i -> fields.natural(i) < 0)) {
      throw new BadInputException(
          "expected the numbers of rows, columns and entries but found "
              + Values.show(lines.text())
              + ".");
    }
    long size = fields.natural(0);
    if (size != fields.natural(1)) {
      throw new BadInputException(
          "the matrix is "
              + size
              + " by "
              + fields.natural(1)
              + ", so its rows and columns are not the same vertices. It must be square.");
    }
    if (named > 0 && named != size) {
      throw new BadInputException("the comments give " + named + " ids for " + size + " rows.");
    }
    return size;
  }

  @Override
  public String description() {
    return "Matrix Market, "
        + field
        + (undirected ? ", symmetric (undirected)" : ", general")
        + "; source row, target column, weight "
        + (weighted ? "value" : "1 for each entry");
  }

  @Override
  public void review(Totals totals, Consumer<String> warn) {
    if (totals.rows() != entries) {
      throw new BadInputException(
          file
              + ", line "
              + leadingLines
              + ": "
              + entries
              + " entries are declared, but the file holds "
              + totals.rows()
              + (totals.rows() < entries ? ". It may have been cut short." : "."));
    }
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    Fields fields = new Fields(Fields.SPACES);
    int width = field.equals("pattern") ? 2 : 3;
    long passOver = split.opensInput() ? leadingLines : 0;
    return line -> {
      if (line.number() <= passOver || line.firstVisible() < 0 || line.firstVisible() == '%') {
        return;
      }
      if (!fields.trySplit(line) || fields.count() != width) {
        throw new BadInputException(
            Values.show(line.text())
                + " is no "
                + field
                + " entry, which has "
                + width
                + " numbers.");
      }
      id(fields, 0, sink);
      id(fields, 1, sink);
      sink.endRow(weighted ? fields.weight(2, WeightSyntax.PLAIN) : 1);
    };
  }

  private void id(Fields fields, int column, RowSink sink) {
    long index = fields.natural(column);
    if (index < 1 || index > size) {
      throw new BadInputException(
          "the index " + Values.show(fields.text(column)) + " is not one of 1 to " + size + ".");
    }
    if (names.isEmpty()) {
      sink.id(index - shift);
    } else {
      sink.id(names.get((int) index - 1));
    }
  }
}
