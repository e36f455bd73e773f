package org.eulersparse.spark.internal.io.text;

import java.util.Iterator;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.source.PieceReader;
import org.eulersparse.spark.internal.io.source.VertexRange;
import org.jspecify.annotations.Nullable;

/** Reads one split into batches, up to its end or its first bad line. */
final class SplitReader extends PieceReader<Outcome> {
  private final int index;
  private final Split split;
  private final HeapBudget budget;
  private final TextStream stream;
  private final Lines lines;
  private final RowSink sink;
  private final Grammar grammar;
  private final VertexRange vertices;
  private Grammar.@Nullable Parser parser;
  private long declared;

  private SplitReader(
      int index, Split split, Grammar grammar, @Nullable String encoding, HeapBudget budget) {
    long offset = Math.max(0, split.start() - 1);
    this.index = index;
    this.split = split;
    this.budget = budget;
    this.stream = new TextStream(split.file(), offset, encoding);
    this.lines = new Lines(stream, offset);
    this.sink = new RowSink(lines, encoding);
    this.grammar = grammar;
    this.vertices = split.opensInput() ? grammar.vertices() : VertexRange.NONE;
  }

  /** The pieces of a split. */
  static Iterator<Piece<Outcome>> read(
      int index, Split split, Grammar grammar, @Nullable String encoding, HeapBudget budget) {
    try {
      return new SplitReader(index, split, grammar, encoding, budget);
    } catch (BadInputException e) {
      Outcome outcome =
          new RowSink(new Lines(new byte[0]), null)
              .outcome(index, false, new Outcome.Finding(1, String.valueOf(e.getMessage())));
      return List.of(new Piece<>(new Rows.Builder().build(), outcome)).iterator();
    }
  }

  @Override
  protected Rows takeRows() {
    return sink.buffer().take(budget);
  }

  @Override
  protected void release() {
    stream.close();
  }

  @Override
  protected @Nullable Outcome fillBatch() {
    Outcome.Finding error = null;
    while (declared < vertices.count()) {
      sink.vertex(vertices.first() + declared++);
      if (sink.buffer().isFull()) {
        return null;
      }
    }
    try {
      if (parser == null) {
        parser = grammar.parser(split, sink);
      }
      if (split.start() > 0 && lines.position() < split.start()) {
        lines.skipRestOfLine();
      }
      while (lines.position() < split.end() && lines.next()) {
        parser.accept(lines);
        if (sink.buffer().isFull()) {
          return null;
        }
      }
      parser.finish();
    } catch (BadInputException e) {
      sink.buffer().clear();
      error = new Outcome.Finding(Math.max(1, lines.number()), String.valueOf(e.getMessage()));
    }
    return sink.outcome(index, lines.lastStart() >= split.end(), error);
  }
}
