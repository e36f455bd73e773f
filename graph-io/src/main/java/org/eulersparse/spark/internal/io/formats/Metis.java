package org.eulersparse.spark.internal.io.formats;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * A METIS graph: a line {@code n m [fmt [ncon]]}, then a line of neighbours for each vertex. Each
 * edge stands in the lines of both its ends, and is read as those two arcs.
 *
 * @param skipped the fields before a vertex's neighbours: its size and its weights
 * @param stride the fields for each neighbour: 2 if the edges have weights
 */
public record Metis(
    long headLines, long size, long edges, int skipped, int stride, boolean weighted)
    implements Grammar {
  private static final Pattern HEAD =
      Pattern.compile(
          "\\s*([0-9]{1,10})\\s+([0-9]{1,18})(?:\\s+([01]{1,3})(?:\\s+([0-9]{1,4}))?)?\\s*");

  /** Takes an arc. */
  @FunctionalInterface
  private interface ArcConsumer {
    void arc(long from, long to, double weight);
  }

  /** Reads the first line. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    return input.scanFirst(lines -> head(lines, !options.unweighted()));
  }

  /** Whether the input is one whole METIS graph, or is named .graph and begins like one. */
  public static boolean recognises(TextFiles input, ReadOptions options) {
    return !options.choosesColumns()
        && options.header() == null
        && input.files().size() == 1
        && (input.scanFirst(Metis::fits)
            || (input.contentName().endsWith(".graph") && input.scanFirst(Metis::beginsRagged)));
  }

  /** Whether all the lines are a METIS graph. It stops at the first that is not. */
  private static boolean fits(Lines lines) {
    try {
      Metis graph = head(lines, true);
      graph.new NeighbourParser((from, to, weight) -> {}, vertex -> {}).acceptAll(lines);
      return graph.edges > 0;
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Whether the first line could be METIS's, and the next few differ in length as its lines do. */
  private static boolean beginsRagged(Lines lines) {
    if (!lines.nextOtherThan("%") || !HEAD.matcher(lines.text()).matches()) {
      return false;
    }
    Set<Integer> widths = new HashSet<>();
    Fields fields = new Fields(Fields.SPACES);
    while (lines.count() < 1000 && lines.next() && fields.trySplit(lines)) {
      if (lines.firstVisible() >= '0') {
        widths.add(fields.count());
      }
    }
    return widths.size() > 1 || widths.stream().anyMatch(width -> width > 4);
  }

  private static Metis head(Lines lines, boolean weighted) {
    Matcher head = HEAD.matcher(lines.nextOtherThan("%") ? lines.text() : "");
    if (!head.matches()) {
      throw new BadInputException("expected METIS's first line, \"VERTICES EDGES [FMT [NCON]]\".");
    }
    int format = head.group(3) == null ? 0 : Integer.parseInt(head.group(3), 2);
    int vertexWeights = head.group(4) == null ? 1 : Math.max(1, Integer.parseInt(head.group(4)));
    return new Metis(
        lines.count(),
        Long.parseLong(head.group(1)),
        Long.parseLong(head.group(2)),
        ((format & 4) != 0 ? 1 : 0) + ((format & 2) != 0 ? vertexWeights : 0),
        1 + (format & 1),
        weighted && (format & 1) != 0);
  }

  @Override
  public String description() {
    return "METIS, with each edge both ways; ids are the vertex numbers, "
        + (weighted ? "weights as given" : "weight 1 for each arc");
  }

  @Override
  public long rowsIn(Lines line) {
    return 1L + line.words() / stride;
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    return new NeighbourParser(sink::arc, sink::vertex);
  }

  private final class NeighbourParser implements Parser {
    private final Fields fields = new Fields(Fields.SPACES);
    private final ArcConsumer out;
    private final LongConsumer lone;
    private long vertex;
    private long arcs;

    /** The sum of the arcs' hashes minus that of their reverses: 0 if the graph is symmetric. */
    private long asymmetry;

    NeighbourParser(ArcConsumer out, LongConsumer lone) {
      this.out = out;
      this.lone = lone;
    }

    @Override
    public void accept(Lines line) {
      if (line.number() <= headLines || line.firstVisible() == '%') {
        return;
      }
      if (vertex == size) {
        if (line.firstVisible() >= 0) {
          throw new BadInputException(
              "there are more lines than the " + size + " vertices declared.");
        }
        return;
      }
      vertex++;
      if (!fields.trySplit(line)
          || fields.count() < skipped
          || (fields.count() - skipped) % stride != 0) {
        throw new BadInputException(
            Values.show(line.text()) + " lacks a weight that the first line announces.");
      }
      if (fields.count() == skipped) {
        lone.accept(vertex);
      }
      for (int field = skipped; field < fields.count(); field += stride) {
        neighbour(fields.vertex(field, size), weighted ? fields.weight(field + 1) : 1);
      }
    }

    private void neighbour(long other, double weight) {
      if (other == vertex) {
        throw new BadInputException(
            "vertex " + vertex + " lists itself, which METIS does not allow.");
      } else if (++arcs > 2 * edges) {
        throw new BadInputException("there are more than the " + edges + " edges declared.");
      }
      long bits = Double.doubleToLongBits(weight);
      asymmetry +=
          Hashing.mix(Hashing.mix(bits, vertex), other)
              - Hashing.mix(Hashing.mix(bits, other), vertex);
      out.arc(vertex, other, weight);
    }

    @Override
    public void finish() {
      // The line of a last vertex without neighbours is empty, and may have no end.
      if (vertex == size - 1 && arcs == 2 * edges) {
        lone.accept(++vertex);
      }
      if (vertex < size || arcs < 2 * edges) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "%d vertices and %d edges are declared, but the file ends after %d vertices with %d neighbours."
                    + " It may have been cut short.",
                size,
                edges,
                vertex,
                arcs));
      } else if (asymmetry != 0) {
        throw new BadInputException(
            "an edge does not stand in the lines of both its ends with the same weight.");
      }
    }
  }
}
