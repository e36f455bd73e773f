package org.eulersparse.spark.internal.io.text;

import java.io.Serializable;
import java.util.EnumMap;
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
final class SplitReader extends PieceReader<SplitReport> {
  private final int index;
  private final Split split;
  private final TextStream stream;
  private final Lines lines;
  private final RowSink sink;
  private final Grammar grammar;
  private final VertexRange vertices;
  private Grammar.@Nullable Parser parser;
  private long declared;

  /** What all splits of an input are read with. */
  record SplitSettings(Grammar grammar, @Nullable String encoding, boolean rates)
      implements Serializable {}

  private SplitReader(int index, Split split, SplitSettings settings, HeapBudget budget) {
    super(budget);
    long offset = Math.max(0, split.start() - 1);
    this.index = index;
    this.split = split;
    this.stream = new TextStream(split.file(), offset, settings.encoding);
    this.lines = new Lines(stream, offset);
    this.sink = new RowSink(lines, settings.encoding, settings.rates, buffer);
    this.grammar = settings.grammar;
    this.vertices = split.opensInput() ? grammar.vertices() : VertexRange.NONE;
  }

  /** The pieces of a split. */
  static Iterator<Piece<SplitReport>> read(
      int index, Split split, SplitSettings settings, HeapBudget budget) {
    try {
      return new SplitReader(index, split, settings, budget);
    } catch (BadInputException e) {
      var error = new SplitReport.Finding(1, String.valueOf(e.getMessage()));
      var outcome =
          new SplitReport(index, 0, Grammar.Totals.NONE, new EnumMap<>(Doubt.class), false, error);
      return List.of(new Piece<>(new Rows.Builder().build(), outcome)).iterator();
    }
  }

  @Override
  protected void release() {
    stream.close();
  }

  @Override
  protected @Nullable SplitReport fillBatch() {
    SplitReport.Finding error = null;
    while (declared < vertices.count()) {
      sink.vertex(vertices.first() + declared++);
      if (buffer.isFull()) {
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
        if (buffer.isFull()) {
          return null;
        }
      }
      parser.finish();
    } catch (BadInputException e) {
      buffer.clear();
      error = new SplitReport.Finding(Math.max(1, lines.number()), String.valueOf(e.getMessage()));
    }
    return sink.outcome(index, lines.lastStart() >= split.end(), error);
  }
}
