package org.eulersparse.spark.internal.io.delimited;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.ListInput.RowKind;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.eulersparse.spark.internal.io.text.TextSource;

/** A file of targets, sources, pairs or values: delimited text that is read on the driver. */
public final class ListFile {
  private final TextFiles input;
  private final RowKind shape;
  private final ReadOptions options;
  private final Head head;

  private ListFile(TextFiles input, RowKind shape, ReadOptions options) {
    this.input = input;
    this.shape = shape;
    this.options = options;
    this.head = input.scanFirst(lines -> Head.read(lines, 0));
  }

  /**
   * Reads the start of a file, which needs no graph, and refuses one that is absent or blank.
   *
   * @param options those of the graph, of which the encoding and the decimal mark count
   */
  public static ListFile open(Location file, RowKind shape, ReadOptions options) {
    try {
      Location.Status entry = file.look();
      if (entry.kind() != Location.FileKind.FILE) {
        throw new BadInputException(
            file
                + (entry.kind() == Location.FileKind.ABSENT
                    ? " does not exist."
                    : " is not a file."));
      }
      ListFile list =
          new ListFile(
              new TextFiles(List.of(entry), options.encoding(), List.of()), shape, options);
      if (list.head.text().isBlank()) {
        throw list.empty();
      }
      return list;
    } catch (IOException | UncheckedIOException e) {
      throw Values.unreadable(file, e);
    }
  }

  /**
   * Reads and checks every row.
   *
   * @param vertices picks the vertices of the graph from a set of ids
   * @param note is told how the file was read
   */
  public IdList read(
      UnaryOperator<Set<String>> vertices, Consumer<String> note, Consumer<String> warn) {
    List<ListLayout> layouts = ListLayout.ranked(head, input.contentName(), shape, vertices);
    ListLayout layout = layouts.get(0);
    ListGrammar grammar = layout.grammar(options.decimal());
    List<Rows> batches = load(grammar, warn);
    Set<String> commented =
        batches.stream()
            .map(Rows::vertices)
            .flatMap(ids -> IntStream.range(0, ids.size()).mapToObj(ids::text))
            .collect(Collectors.toSet());
    Set<String> marked = commented.isEmpty() ? commented : vertices.apply(commented);
    if (!marked.isEmpty()) {
      batches = load(grammar.withMarked(marked), warn);
    }
    IdList list = join(batches, grammar, layout.hasEndsExchanged());
    if (list.size() == 0) {
      throw empty();
    }
    note.accept(
        "reading "
            + input.first()
            + ": "
            + Values.count(list.size(), "row")
            + " of "
            + grammar.description()
            + (layout.startsWithNames() && grammar.headerLine() == 0
                ? ", from " + Values.show(list.columns().get(0).text(0)) + " on, which is a vertex"
                : ""));
    doubts(layouts, grammar, warn);
    return list;
  }

  private List<Rows> load(ListGrammar grammar, Consumer<String> warn) {
    try (Engine engine = new MemoryEngine(1)) {
      return new TextSource(input, grammar, false, Long.MAX_VALUE)
          .load(engine, HeapBudget.unlimited(), warn)
          .collect((index, rows) -> rows);
    } catch (UncheckedIOException e) {
      throw Values.unreadable(input.first(), e);
    }
  }

  private IdList join(List<Rows> batches, ListGrammar grammar, boolean exchanged) {
    boolean valued = grammar.shape() == RowKind.VALUES;
    Ids first = Ids.concat(batches.stream().map(exchanged ? Rows::dst : Rows::src).toList());
    Ids second = Ids.concat(batches.stream().map(exchanged ? Rows::src : Rows::dst).toList());
    double[] lines =
        batches.stream().flatMapToDouble(rows -> Arrays.stream(rows.value())).toArray();
    double[] values = new double[valued ? lines.length : 0];
    Arrays.setAll(values, row -> Double.longBitsToDouble(second.number(row)));
    String name = input.first().toString();
    return new IdList(
        name,
        grammar.width() == 1 || valued ? List.of(first) : List.of(first, second),
        values,
        row -> name + ", line " + (long) lines[row]);
  }

  private void doubts(List<ListLayout> layouts, ListGrammar grammar, Consumer<String> warn) {
    ListLayout layout = layouts.get(0);
    layouts.stream()
        .flatMap(other -> layout.disputedBy(other).stream())
        .findFirst()
        .ifPresent(
            row ->
                warn.accept(
                    TextFiles.place(input.first(), row.line())
                        + "the line was read as "
                        + grammar.description()
                        + ", but could also name the vertex "
                        + Values.show(row.cell(0))
                        + ". Quotes around each id settle it."));
    if (layout.mayBeginWithOtherColumn()) {
      warn.accept(
          input.first()
              + ": the ids were read from column 1, but may be in column 2."
              + " If so, save the list without an index and with its ids first.");
    }
  }

  private BadInputException empty() {
    return new BadInputException(input.first() + " is empty: each line needs " + shape.row() + ".");
  }
}
