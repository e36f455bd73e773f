package org.eulersparse.spark.internal.io.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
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

/**
 * A square Matrix Market file. Each index is a vertex, and entry (i, j) is an arc from i to j, or
 * from j to i if it is transposed.
 */
public record MatrixMarket(
    Location file,
    MatrixHead head,
    boolean weighted,
    boolean transposed,
    VertexRange vertices,
    List<String> warnings)
    implements Grammar {
  /** Reads the banner, the comments and the size line. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    return input.scanFirst(
        lines -> {
          MatrixHead head = MatrixHead.read(lines);
          String place = TextFiles.place(input.first(), head.lines());
          List<String> warnings = new ArrayList<>();
          if (head.comments() == MatrixHead.SizeComment.SIZE) {
            warnings.add(place + "there is no size line, so this comment was taken for it.");
          }
          boolean onlyUsed =
              head.comments() == MatrixHead.SizeComment.ONLY_USED
                  || (head.shift() > 0 && head.comments() != MatrixHead.SizeComment.ALL);
          if (options.isolated() == null && SparseIds.mayExplainGaps(head, input)) {
            onlyUsed = true;
            warnings.add(
                place
                    + "indices that no entry uses were left out, since eulersparse 0.1.0 wrote such files for"
                    + " ids with gaps. If they are vertices, give --isolated keep; --isolated drop confirms.");
          }
          boolean none = !head.names().isEmpty() || (onlyUsed && options.isolated() == null);
          return new MatrixMarket(
              input.first(),
              head,
              !options.unweighted() && !head.field().equals("pattern"),
              options.fromColumns(),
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
        + (transposed ? "; source column, target row" : "; source row, target column")
        + ", weight "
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
          TextFiles.place(file, head.lines())
              + Values.miscounted(head.entries(), "entries", totals.rows()));
    }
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
      if (line.number() <= passOver || line.isBlankOr("%")) {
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
        nextOfArray(fields.signed(0, WeightSyntax.PLAIN));
      } else {
        entry(
            fields.ordinal(0, "index", head.size()),
            fields.ordinal(1, "index", head.size()),
            weighted ? fields.signed(2, WeightSyntax.PLAIN) : 1);
      }
    }

    /** The values go down one column after another; if symmetric, each from the diagonal on. */
    private void nextOfArray(double weight) {
      if (++values <= head.entries() && weight != 0) {
        entry(row, column, weighted ? weight : 1);
      }
      if (++row > head.size()) {
        column++;
        row = head.symmetric() ? column : 1;
      }
    }

    private void entry(long i, long j, double weight) {
      long from = transposed ? j : i;
      long to = transposed ? i : j;
      if (head.names().isEmpty()) {
        sink.arc(from - head.shift(), to - head.shift(), weight);
      } else {
        sink.arc(head.names().get((int) from - 1), head.names().get((int) to - 1), weight);
      }
    }

    @Override
    public void finish() {
      if (head.array() && values != head.entries()) {
        throw new BadInputException(Values.miscounted(head.entries(), "entries", values));
      }
    }
  }
}
