package org.eulersparse.spark.internal.io.delimited;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightKey;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Doubt;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.PythonLiterals;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.jspecify.annotations.Nullable;

/**
 * Lines of a vertex and its successors. In NetworkX's multiline form, a line has a vertex and their
 * number, and each of them follows on a line of its own, with a dict.
 *
 * @param heading the lines above the first vertex in the first file
 * @param multiline the weight among the attributes, or null for the plain form
 */
record AdjacencyList(
    Dialect dialect,
    int skip,
    long heading,
    boolean integerIds,
    @Nullable WeightKey multiline,
    List<String> warnings)
    implements Grammar {
  /** Successors in one field, such as {@code [2, 3]} or {@code 2,3}. */
  private static final Pattern LIST = Pattern.compile("[\\[{(]?[0-9, ;]*+[\\]})]?");

  private static final Pattern THOUSANDS = Pattern.compile("[1-9][0-9]{0,2}([, ][0-9]{3})++");
  private static final Pattern NOT_DIGITS = Pattern.compile("[^0-9]+");

  /**
   * Whether the rows begin with a vertex and a count, and some have a dict in place of the count.
   */
  static boolean isMultiline(Sample sample) {
    return sample.widest() == 2
        && WeightSyntax.isInteger(sample.rows().get(0).cell(1))
        && sample.share(row -> PythonLiterals.isDict(row.cell(1))) > 0;
  }

  /** Whether the rows are an adjacency list, and hardly a damaged or ragged edge list. */
  static boolean fits(Sample all, boolean named) {
    Sample sample = all.from(hasHeader(all) ? 1 : 0);
    if (sample.rows().size() < 2 || !sample.isDistinct(0)) {
      return false;
    }
    boolean integers =
        sample.rows().stream().allMatch(row -> WeightSyntax.isInteger(owner(row.cell(0))));
    if (integers && sample.widest() == 2) {
      return sample.share(row -> LIST.matcher(row.cell(1)).matches()) == 1
          && sample.share(row -> isList(row.cell(1)) && !THOUSANDS.matcher(row.cell(1)).matches())
              > 0.25;
    }
    List<String> successors =
        sample.rows().stream()
            .flatMap(row -> row.cells().stream().limit(row.used()).skip(1))
            .toList();
    Set<String> owners =
        sample.column(0).stream().map(AdjacencyList::owner).collect(Collectors.toSet());
    boolean alike =
        integers
            ? successors.stream().allMatch(WeightSyntax::isInteger)
            : 2 * successors.stream().filter(owners::contains).count() > successors.size();
    boolean marked = sample.share(row -> row.cell(0).endsWith(":")) == 1;
    long widths = sample.rows().stream().map(Sample.Row::used).distinct().count();
    boolean mostlyArcs =
        sample.width() <= 3 && sample.share(row -> row.used() == sample.width()) > 0.5;
    return alike
        && !hasHeader(all)
        && (marked || (named ? widths > 1 : widths > 2 && !mostlyArcs))
        && !beginsWithCounts(sample);
  }

  /** Whether the first row may count the vertices, as in a METIS file that is cut short. */
  private static boolean beginsWithCounts(Sample sample) {
    Sample.Row first = sample.rows().get(0);
    if (first.used() < 2 || first.used() > 4 || !first.cell(0).matches("[0-9]{1,18}")) {
      return false;
    }
    long vertices = Long.parseLong(first.cell(0));
    return sample.from(1).column(0).stream()
            .allMatch(id -> id.matches("[0-9]{1,18}") && Long.parseLong(id) <= vertices)
        && !MatrixLabels.rise(sample.from(1).column(0));
  }

  static Grammar of(Sample all, ReadOptions options, List<String> warnings) {
    boolean header =
        options.header() != null ? options.header() && !all.rows().isEmpty() : hasHeader(all);
    Sample sample = all.from(header ? 1 : 0);
    WeightKey key = null;
    if (sample.share(row -> PythonLiterals.isDict(row.cell(1))) > 0) {
      key = Dicts.weightKey(sample.column(1), options);
    } else {
      Columns.refuseAny("An adjacency list", options);
    }
    long heading =
        header
            ? all.rows().get(0).lastLine()
            : sample.rows().isEmpty() ? 0 : sample.rows().get(0).line() - 1;
    boolean integers = sample.share(row -> WeightSyntax.isInteger(owner(row.cell(0)))) > 0.75;
    return new AdjacencyList(
        sample.dialect(),
        options.linesToSkip(),
        header || integers ? heading : leadingComments(sample),
        integers,
        key,
        key == null ? warnings : key.warnings());
  }

  /**
   * The lines down to NetworkX's "# GMT" comment. The one above it, "#script.py", looks like a row.
   */
  private static long leadingComments(Sample sample) {
    return sample.comments().stream()
        .filter(comment -> comment.cell(0).startsWith("GMT"))
        .mapToLong(Sample.Row::line)
        .findFirst()
        .orElse(0);
  }

  private static boolean hasHeader(Sample sample) {
    return sample.rows().size() > 2
        && sample.rows().get(0).cells().stream().noneMatch(cell -> cell.matches(".*[0-9].*"))
        && sample.from(1).isInteger(0);
  }

  private static boolean isList(String cell) {
    return !WeightSyntax.isInteger(cell) && !cell.isEmpty() && LIST.matcher(cell).matches();
  }

  private static String owner(String cell) {
    return cell.length() > 1 && cell.endsWith(":") ? cell.substring(0, cell.length() - 1) : cell;
  }

  @Override
  public String description() {
    return (multiline == null ? "an adjacency list" : "a multiline adjacency list")
        + " separated by "
        + Separators.name(dialect.separator())
        + "; source the first id of a line, targets the others, "
        + (multiline == null ? "weight 1 for each" : multiline.description());
  }

  @Override
  public long leadingLines() {
    return multiline == null ? Math.max(skip, heading) : Long.MAX_VALUE;
  }

  @Override
  public long rowsIn(Lines line) {
    return multiline == null ? line.words() : 1;
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    return new SuccessorParser(
        split.start() > 0 ? 0 : split.opensInput() ? Math.max(skip, heading) : skip, sink);
  }

  private final class SuccessorParser implements Parser {
    private final Fields fields = new Fields(dialect);
    private final long passOver;
    private final RowSink sink;
    private String source = "";
    private long awaited;

    SuccessorParser(long passOver, RowSink sink) {
      this.passOver = passOver;
      this.sink = sink;
    }

    @Override
    public void accept(Lines line) {
      Comments.Start start = Comments.startOf(line);
      if (line.number() <= passOver || start == Comments.Start.COMMENT) {
        return;
      } else if (start != Comments.Start.ROW && integerIds) {
        return;
      } else if (start == Comments.Start.EITHER) {
        sink.note(Doubt.ROW_LIKE_COMMENT, line.text());
      }
      fields.split(line);
      if (fields.used() == 0) {
        return;
      }
      if (multiline != null) {
        multilineEntry(multiline, line);
        return;
      }
      source = checked(owner(fields.text(0, sink.decoder())));
      sink.vertex(source);
      for (int field = 1; field < fields.used(); field++) {
        if (!fields.isEmpty(field)) {
          successors(fields.text(field, sink.decoder()));
        }
      }
    }

    private void successors(String cell) {
      if (integerIds && isList(cell)) {
        NOT_DIGITS
            .splitAsStream(cell)
            .filter(id -> !id.isEmpty())
            .forEach(id -> sink.arc(source, id, 1));
      } else if (!cell.equals(":") && !cell.equals("->")) {
        sink.arc(source, checked(cell), 1);
      }
    }

    private void multilineEntry(WeightKey key, Lines line) {
      String id = checked(fields.text(0, sink.decoder()));
      if (fields.used() != 2 || (awaited == 0 && fields.natural(1) < 0)) {
        throw new BadInputException(
            "expected a vertex and "
                + (awaited == 0 ? "the number of its successors" : "a dict")
                + " but found "
                + Values.show(line.text())
                + ".");
      }
      if (awaited == 0) {
        source = id;
        awaited = fields.natural(1);
        sink.vertex(id);
      } else {
        awaited--;
        sink.arc(source, id, Dicts.weight(fields.text(1), key, sink));
      }
    }

    private String checked(String id) {
      if (integerIds && !WeightSyntax.isInteger(id)) {
        sink.note(Doubt.TEXT_AMONG_NUMBERS, id);
      }
      return id;
    }

    @Override
    public void finish() {
      if (awaited > 0) {
        throw new BadInputException(
            "the file ends before the last successor of " + Values.show(source) + ".");
      }
    }
  }
}
