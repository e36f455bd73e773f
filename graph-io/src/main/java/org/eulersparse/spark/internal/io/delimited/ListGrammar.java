package org.eulersparse.spark.internal.io.delimited;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.ListInput.RowKind;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;

/**
 * The lines of a list, which must be read as one split. A row's source is its id, and its weight
 * the number of its line. Its target is the second id, the bits of its number, or else 0. The first
 * field of a comment is declared as a vertex, for the caller to look up.
 *
 * @param width the number of fields in a row
 * @param headerLine the number of the header's line, or 0
 * @param marked the ids that begin like comments, and are known to be vertices
 */
record ListGrammar(
    RowKind shape,
    Dialect dialect,
    int width,
    long headerLine,
    WeightSyntax syntax,
    Set<String> marked)
    implements Grammar {
  /** The heap that a row needs until the answer is written, apart from its text. */
  private static final int BYTES_PER_ROW = 150;

  /** What it takes besides to recognise a repeat of the row. */
  private static final int BYTES_PER_SEEN = 250;

  ListGrammar withMarked(Set<String> vertices) {
    return new ListGrammar(shape, dialect, width, headerLine, syntax, vertices);
  }

  @Override
  public String description() {
    return (width == 1 ? "one id" : "two columns between " + Separators.name(dialect.separator()))
        + (shape == RowKind.VALUES && syntax.mark() == ',' ? ", with decimal commas" : "")
        + (headerLine > 0 ? ", below a header" : "");
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    return new ListParser(sink);
  }

  private final class ListParser implements Parser {
    private final Fields fields = new Fields(dialect);
    private final Set<List<String>> seen = new HashSet<>();
    private final RowSink sink;
    private long rows;
    private long bytes;

    ListParser(RowSink sink) {
      this.sink = sink;
    }

    @Override
    public void accept(Lines line) {
      if (Comments.startOf(line) == Comments.Start.COMMENT && isComment(line)) {
        return;
      }
      fields.split(line);
      int used = fields.used();
      if (used == 0 || line.number() == headerLine) {
        return;
      }
      if (used != width) {
        throw new BadInputException(
            "the line has " + Values.count(used, "field") + ", but needs " + shape.row() + ".");
      }
      String id = fields.text(0, sink.decoder());
      String second = width == 1 ? "" : fields.text(1, sink.decoder());
      if (shape.isSet() && shape != RowKind.DISTINCT_IDS && !seen.add(List.of(id, second))) {
        return;
      }
      charge(line);
      sink.id(id);
      if (shape == RowKind.VALUES) {
        sink.id(Double.doubleToLongBits(number(second)));
      } else {
        sink.id(width == 1 ? "0" : second);
      }
      sink.endRow((double) line.number());
    }

    private boolean isComment(Lines line) {
      if (!fields.trySplit(line) || fields.used() != width) {
        return true;
      }
      String id = fields.text(0);
      if (marked.contains(id)) {
        return false;
      }
      if (seen.add(List.of(id))) {
        charge(line);
        sink.vertex(id);
      }
      return true;
    }

    private double number(String text) {
      if (!WeightSyntax.isNumber(text)) {
        throw new BadInputException(
            Values.show(text) + " is not a finite number, such as -2.5 or 1e-3.");
      }
      return syntax.signed(text);
    }

    private void charge(Lines line) {
      long heap = Runtime.getRuntime().maxMemory();
      bytes += BYTES_PER_ROW + 4L * (line.to() - line.from());
      if (bytes + (long) BYTES_PER_SEEN * seen.size() > heap) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "the list is too long: a heap of %,d MB holds %,d such rows. Give the driver more.",
                heap >> 20,
                rows));
      }
      rows++;
    }
  }
}
