package org.eulersparse.spark.internal.io.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.VertexRange;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** A square Matrix Market file. Entry (i, j) is an arc from i to j, and each index is a vertex. */
public record MatrixMarket(
    String file, MatrixHead head, boolean weighted, VertexRange vertices, List<String> warnings)
    implements Grammar {
  /** Reads the banner, the comments and the size line. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    return input.scanFirst(
        lines -> {
          MatrixHead head = MatrixHead.read(lines);
          String place = TextFiles.place(input.first(), head.lines());
          List<String> warnings = new ArrayList<>();
          if (head.comments() == MatrixHead.Comments.SIZE) {
            warnings.add(place + "there is no size line, so this comment was taken for it.");
          }
          boolean onlyUsed =
              head.comments() == MatrixHead.Comments.ONLY_USED
                  || (head.shift() > 0 && head.comments() != MatrixHead.Comments.ALL);
          if (options.isolated() == null && SparseIds.mayExplainGaps(head, input)) {
            onlyUsed = true;
            warnings.add(
                place
                    + "indices that no entry uses were left out, since eulersparse 0.1.0 wrote such files for"
                    + " ids with gaps. If they are vertices, give --isolated keep; --isolated drop confirms.");
          }
          boolean none = !head.names().isEmpty() || (onlyUsed && options.isolated() == null);
          return new MatrixMarket(
              input.first().toString(),
              head,
              !options.unweighted() && !head.field().equals("pattern"),
              none
                  ? VertexRange.NONE
                  : VertexRange.of(1L - head.shift(), head.size(), head.entries(), options),
              warnings);
        });
  }

  @Override
  public String description() {
    return "Matrix Market, "
        + (head.array() ? "array, " : "")
        + head.field()
        + (undirected() ? ", symmetric (undirected)" : ", general")
        + "; source row, target column, weight "
        + (weighted ? "value" : "1 for each entry");
  }

  @Override
  public boolean undirected() {
    return head.symmetric();
  }

  /** In an array, only the number of values before it tells an entry's place. */
  @Override
  public long leadingLines() {
    return head.array() ? Long.MAX_VALUE : head.lines();
  }

  @Override
  public long rowsIn(Lines line) {
    return head.array() && !line.text().matches("[^eE1-9]*[1-9].*") ? 0 : 1;
  }

  @Override
  public void review(Totals totals, Consumer<String> warn) {
    if (!head.array() && totals.rows() != head.entries()) {
      throw new BadInputException(
          file + ", line " + head.lines() + ": " + miscounted(totals.rows()));
    }
    warnings.forEach(warn);
  }

  private String miscounted(long found) {
    return head.entries()
        + " entries are declared, but the file holds "
        + found
        + (found < head.entries() ? ". It may have been cut short." : ".");
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    if (split.opensInput()) {
      head.names().forEach(sink::vertex);
    }
    return new EntryParser(split.opensInput() ? head.lines() : 0, sink);
  }

  private final class EntryParser implements Parser {
    private final Fields fields = new Fields(Fields.SPACES);
    private final int width = head.array() ? 1 : head.field().equals("pattern") ? 2 : 3;
    private final long passOver;
    private final RowSink sink;
    private long values;
    private long row = 1;
    private long column = 1;

    EntryParser(long passOver, RowSink sink) {
      this.passOver = passOver;
      this.sink = sink;
    }

    @Override
    public void accept(Lines line) {
      if (line.number() <= passOver || line.firstVisible() < 0 || line.firstVisible() == '%') {
        return;
      }
      if (!fields.trySplit(line) || fields.count() != width) {
        throw new BadInputException(
            Values.show(line.text())
                + " is no "
                + head.field()
                + " entry, which has "
                + Values.count(width, "number")
                + ".");
      }
      if (head.array()) {
        nextOfArray(fields.weight(0, WeightSyntax.PLAIN));
      } else {
        id(index(0));
        id(index(1));
        sink.endRow(weighted ? fields.weight(2, WeightSyntax.PLAIN) : 1);
      }
    }

    /** The values go down one column after another; if symmetric, each from the diagonal on. */
    private void nextOfArray(double weight) {
      if (++values <= head.entries() && weight > 0) {
        id(row);
        id(column);
        sink.endRow(weighted ? weight : 1);
      }
      if (++row > head.size()) {
        column++;
        row = head.symmetric() ? column : 1;
      }
    }

    private long index(int field) {
      long index = fields.natural(field);
      if (index < 1 || index > head.size()) {
        throw new BadInputException(
            "the index "
                + Values.show(fields.text(field))
                + " is not one of 1 to "
                + head.size()
                + ".");
      }
      return index;
    }

    private void id(long index) {
      if (head.names().isEmpty()) {
        sink.id(index - head.shift());
      } else {
        sink.id(head.names().get((int) index - 1));
      }
    }

    @Override
    public void finish() {
      if (head.array() && values != head.entries()) {
        throw new BadInputException(miscounted(values));
      }
    }
  }
}
