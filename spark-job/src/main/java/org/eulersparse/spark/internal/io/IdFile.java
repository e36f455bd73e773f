package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * A text file of targets, sources, pairs or values, read whole on the driver. Whether its first row
 * is a header is settled later, against the graph, so that a vertex is never taken for a name.
 */
public final class IdFile {
  /** What each row holds. */
  public enum Shape {
    IDS("one id"),
    GROUPS("an id, and in every row or in none its group"),
    PAIRS("two ids"),
    VALUES("an id and a number");

    private final String row;

    Shape(String row) {
      this.row = row;
    }
  }

  private static final Pattern ID_NAME =
      Pattern.compile("ids?|(node|vertex|state)(id)?|targets|sources");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?");

  private final Location file;
  private final Shape shape;
  private final Ids.Builder[] ids = {new Ids.Builder(), new Ids.Builder()};
  private final IntStream.Builder lineNumbers = IntStream.builder();
  private final int[] lines;
  private double[] values = new double[16];
  private List<String> firstRow = List.of();
  private char separator;

  private IdFile(Location file, Shape shape, TextFiles text) {
    this.file = file;
    this.shape = shape;
    String name = text.contentName();
    this.lines = text.scanFirst(content -> readRows(content, name));
  }

  /** Reads and checks every row. */
  public static IdFile read(Location file, Shape shape, @Nullable String encoding) {
    try {
      Location.Entry entry = file.look();
      if (entry.kind() != Location.Kind.FILE) {
        throw new BadInputException(
            file + (entry.kind() == Location.Kind.ABSENT ? " does not exist." : " is not a file."));
      }
      IdFile list = new IdFile(file, shape, new TextFiles(List.of(entry), encoding, List.of()));
      if (list.lines.length == 0) {
        throw new BadInputException(file + " is empty: each line needs " + shape.row + ".");
      }
      return list;
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * The rows, without the first if that is a header.
   *
   * @param note is told how the file was read
   */
  public IdList rows(Predicate<String> isVertex, Consumer<String> note) {
    boolean unnumbered = shape == Shape.VALUES && Double.isNaN(values[0]);
    boolean named =
        shape == Shape.VALUES
            ? unnumbered && !isIdName(firstRow.get(1))
            : isIdName(firstRow.get(0));
    int skipped = named && !isVertex.test(firstRow.get(0)) ? 1 : 0;
    if (unnumbered && skipped == 0) {
      throw new BadInputException(TextFiles.place(file, lines[0]) + notANumber(firstRow.get(1)));
    }
    int[] kept = IntStream.range(skipped, lines.length).toArray();
    List<Ids> columns = new ArrayList<>();
    for (int column = 0; column < (shape == Shape.VALUES ? 1 : firstRow.size()); column++) {
      columns.add(ids[column].build().select(kept, 0));
    }
    note.accept("reading " + file + ": " + description(kept.length, skipped > 0, named));
    return new IdList(
        file.toString(),
        columns,
        shape == Shape.VALUES ? Arrays.copyOfRange(values, skipped, lines.length) : new double[0],
        row -> file + ", line " + lines[row + skipped]);
  }

  private String description(int rows, boolean header, boolean named) {
    String between = separator == '\t' ? "tabs" : separator == ',' ? "commas" : "spaces";
    return Values.count(rows, "row")
        + (firstRow.size() == 1 ? " of one id" : " of two columns between " + between)
        + (header
            ? ", below a header"
            : named ? ", from " + Values.show(firstRow.get(0)) + " on, which is a vertex" : "");
  }

  private int[] readRows(Lines content, String name) {
    Fields fields = null;
    while (content.next()) {
      if (content.firstVisible() < 0
          || (content.firstVisible() == '#' && content.text().matches("\\s*#(\\s.*)?"))) {
        continue;
      }
      if (fields == null) {
        separator = separator(content.text(), name);
        fields = new Fields(separator);
      }
      lineNumbers.add(Math.toIntExact(content.number()));
      fields.split(content);
      add(IntStream.range(0, fields.count()).mapToObj(fields::text).toList());
    }
    return lineNumbers.build().toArray();
  }

  /** An id alone on its line may hold spaces and commas, unless the file's name says otherwise. */
  private char separator(String line, String name) {
    if (line.contains("\t") || name.endsWith(".tsv")) {
      return '\t';
    } else if (name.endsWith(".csv") || (shape != Shape.IDS && line.contains(","))) {
      return ',';
    }
    boolean numberAndWord = shape == Shape.GROUPS && line.matches(" *-?[0-9]+ +\\S+ *");
    return shape == Shape.PAIRS || shape == Shape.VALUES || numberAndWord ? Fields.SPACES : '\t';
  }

  private void add(List<String> cells) {
    int row = ids[0].size();
    if (row == 0) {
      firstRow = cells;
    }
    int width =
        switch (shape) {
          case IDS -> 1;
          case GROUPS -> Math.min(2, firstRow.size());
          case PAIRS, VALUES -> 2;
        };
    if (cells.size() != width) {
      throw new BadInputException(
          "the line has " + Values.count(cells.size(), "field") + ", but needs " + shape.row + ".");
    }
    for (int column = 0; column < (shape == Shape.VALUES ? 1 : width); column++) {
      ids[column].add(Values.checkId(cells.get(column)));
    }
    if (shape == Shape.VALUES) {
      boolean number = NUMBER.matcher(cells.get(1)).matches();
      if (!number && row > 0) {
        throw new BadInputException(notANumber(cells.get(1)));
      }
      values = row < values.length ? values : Arrays.copyOf(values, 2 * row);
      values[row] = number ? Double.parseDouble(cells.get(1)) : Double.NaN;
    }
  }

  private static String notANumber(String text) {
    return Values.show(text) + " is not a finite number, such as -2.5 or 1e-3.";
  }

  private static boolean isIdName(String cell) {
    return ID_NAME.matcher(ColumnNames.plain(cell)).matches()
        || ColumnNames.SOURCE.matches(cell)
        || ColumnNames.TARGET.matches(cell);
  }
}
