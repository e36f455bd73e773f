package org.eulersparse.spark.internal.io.formats;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.VertexRange;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * A graph of the DIMACS challenges: a line {@code p KIND n m}, then arcs {@code a u v w} or edges
 * {@code e u v}. PACE's files leave out the {@code e}.
 *
 * @param leadingLines the lines down to the problem line
 * @param weightField the field that the user chose for the weight, from 0, or -1
 */
public record Dimacs(
    Location file,
    long leadingLines,
    long size,
    long links,
    boolean undirected,
    boolean weighted,
    int weightField,
    VertexRange vertices)
    implements Grammar {
  private static final Pattern PROBLEM =
      Pattern.compile(
          "\\s*p\\s+([A-Za-z][\\w-]*)\\s+([0-9]{1,18})\\s+([0-9]{1,18})(\\s+[0-9]+)*\\s*");

  /**
   * Whether the first line that is no comment is a problem line. That overrules {@code --format
   * text}, under which the letters at the start of the lines would be vertices.
   */
  public static boolean recognises(TextFiles input, ReadOptions options) {
    return !options.choosesEnds() && input.scanFirst(Dimacs::problem).isPresent();
  }

  private static Optional<Matcher> problem(Lines lines) {
    return Optional.of(PROBLEM.matcher(lines.nextOtherThan("c%#") ? lines.text() : ""))
        .filter(Matcher::matches);
  }

  /** Reads down to the first arc or edge. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    return input.scanFirst(
        lines -> {
          Matcher problem =
              problem(lines)
                  .orElseThrow(
                      () -> new BadInputException("expected a line \"p KIND VERTICES ARCS\"."));
          if (problem.group(1).matches("w?cnf|sat|hs")) {
            throw new BadInputException(
                "a problem of the kind " + problem.group(1) + " is no graph.");
          }
          long leading = lines.count();
          long size = Long.parseLong(problem.group(2));
          long links = Long.parseLong(problem.group(3));
          VertexRange vertices = VertexRange.of(1, size, links, options);
          boolean more = lines.next();
          while (more && !isLink(lines)) {
            more = lines.next();
          }
          return new Dimacs(
              input.first(),
              leading,
              size,
              links,
              more && lines.firstVisible() != 'a',
              !options.unweighted(),
              weightField(options),
              vertices);
        });
  }

  private static boolean isLink(Lines line) {
    int first = line.firstVisible();
    return first == 'a' || first == 'e' || (first >= '0' && first <= '9');
  }

  private static int weightField(ReadOptions options) {
    String given = options.weightCol();
    if (options.choosesEnds()
        || (given != null && !options.unweighted() && !given.matches("[4-9]"))) {
      throw new BadInputException(
          "in a DIMACS file only the weight can be chosen: --weight-col is a position from 4, or none.");
    }
    return given == null || options.unweighted() ? -1 : Integer.parseInt(given) - 1;
  }

  @Override
  public String description() {
    return "DIMACS"
        + (undirected ? ", undirected" : "")
        + "; ids are the vertex numbers, "
        + (!weighted
            ? "weight 1 for each link"
            : weightField < 0 ? "weights as given or 1" : "weight field " + (weightField + 1));
  }

  @Override
  public void review(Totals totals, Consumer<String> warn) {
    long rows = totals.rows();
    if (rows == links) {
      return;
    }
    String place = TextFiles.place(file, leadingLines);
    if (!undirected || (2 * rows != links && rows != 2 * links)) {
      throw new BadInputException(place + Values.miscounted(links, "links", rows));
    }
    warn.accept(
        place
            + "%s links are declared, but the file holds %s.".formatted(links, rows)
            + " That was taken for counting each edge both ways.");
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    Fields fields = new Fields(Fields.SPACES);
    long passOver = split.opensInput() ? leadingLines : 0;
    return line -> {
      // Lines of n, v, d and x describe vertices: their supplies, weights or places.
      if (line.number() <= passOver || line.isBlankOr("c%#nvdx")) {
        return;
      }
      int from = line.firstVisible() <= '9' ? 0 : 1;
      if (!isLink(line)
          || undirected == (line.firstVisible() == 'a')
          || !fields.trySplit(line)
          || fields.count() < from + 2) {
        throw new BadInputException(
            "expected "
                + (undirected ? "\"e U V\"" : "\"a U V WEIGHT\"")
                + " but found "
                + Values.show(line.text())
                + ".");
      }
      sink.arc(fields.vertex(from, size), fields.vertex(from + 1, size), weight(fields, from));
    };
  }

  private double weight(Fields fields, int from) {
    int field = weightField < 0 ? from + 2 : weightField;
    if (!weighted || (weightField < 0 && fields.count() == field)) {
      return 1;
    } else if (weightField < 0 ? fields.count() > field + 1 : fields.count() <= field) {
      throw new BadInputException(
          "the line has "
              + fields.count()
              + " fields, so it is not clear which is the weight. Give its position with --weight-col, or none.");
    }
    return fields.weight(field);
  }
}
