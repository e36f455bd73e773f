package org.eulersparse.spark.internal.io.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.source.PieceReader;
import org.eulersparse.spark.internal.io.source.Values;

/**
 * Reads text files under one grammar, in splits, and joins what the tasks found.
 *
 * @param rates whether a loop may be negative
 * @param splitBytes the size of a task's split, or 0 to suit it to the input
 */
public record TextSource(TextFiles input, Grammar grammar, boolean rates, long splitBytes)
    implements GraphSource {

  @Override
  public String description() {
    int files = input.files().size();
    return (files > 1 ? files + " files of " : "") + grammar.description();
  }

  @Override
  public boolean undirected() {
    return grammar.undirected();
  }

  @Override
  public boolean mayHoldRates() {
    return grammar.mayHoldRates();
  }

  @Override
  public long estimatedRows() {
    return input.estimatedRows(grammar) + grammar.vertices().count();
  }

  @Override
  public Batches<Rows> load(Engine engine, HeapBudget budget, Consumer<String> warn) {
    List<Split> splits = splits(splitBytes > 0 ? splitBytes : PieceReader.taskBytes(input.bytes()));
    var settings = new SplitReader.SplitSettings(grammar, input.encoding(), rates);
    try {
      return Piece.checked(
          engine.load(splits.size(), i -> SplitReader.read(i, splits.get(i), settings, budget)),
          outcomes -> review(splits, outcomes, warn));
    } catch (SplitInsideQuotes e) {
      return new TextSource(input, grammar, rates, Long.MAX_VALUE)
          .load(engine, budget.renewed(), warn);
    } catch (BackslashInQuotes e) {
      Batches<Rows> rows =
          new TextSource(input, grammar.withBackslashEscapes().orElseThrow(), rates, splitBytes)
              .load(engine, budget.renewed(), warn);
      warn.accept(
          e.getMessage()
              + "a backslash escapes a quote, so the input was read again with --quotes backslash.");
      return rows;
    }
  }

  private List<Split> splits(long bytes) {
    List<Split> splits = new ArrayList<>();
    for (int index = 0; index < input.files().size(); index++) {
      Location.Status file = input.files().get(index);
      long start = 0;
      if (file.bytes() > bytes) {
        long least = input.splittableFrom(file.location(), grammar.leadingLines());
        for (long end = Math.max(bytes, least); end < file.bytes(); end += bytes) {
          splits.add(new Split(file.location(), index, start, end));
          start = end;
        }
      }
      splits.add(new Split(file.location(), index, start, Long.MAX_VALUE));
    }
    return splits;
  }

  /**
   * Goes through the outcomes in the order of the input, which turns their lines into the file's.
   */
  private void review(List<Split> splits, List<SplitReport> outcomes, Consumer<String> warn) {
    Map<Doubt, String> warnings = new EnumMap<>(Doubt.class);
    Map<Doubt, SplitReport.Finding> inFile = new EnumMap<>(Doubt.class);
    Grammar.Totals totals = Grammar.Totals.NONE;
    long linesBefore = 0;
    for (SplitReport outcome :
        outcomes.stream().sorted(Comparator.comparingInt(SplitReport::split)).toList()) {
      Split split = splits.get(outcome.split());
      if (split.start() == 0) {
        linesBefore = 0;
        inFile.clear();
      }
      if (outcome.error() != null) {
        String place = TextFiles.place(split.file(), linesBefore + outcome.error().line());
        SplitReport.Finding escape = outcome.doubts().get(Doubt.BACKSLASH_QUOTE);
        if (escape != null
            && escape.line() == outcome.error().line()
            && grammar.withBackslashEscapes().isPresent()) {
          throw new BackslashInQuotes(place);
        }
        throw new BadInputException(place + outcome.error().text());
      }
      if (outcome.overran()) {
        throw new SplitInsideQuotes();
      }
      for (Map.Entry<Doubt, SplitReport.Finding> doubt : outcome.doubts().entrySet()) {
        long line = linesBefore + doubt.getValue().line();
        String text = doubt.getValue().text();
        inFile.putIfAbsent(doubt.getKey(), new SplitReport.Finding(line, text));
        warnings.putIfAbsent(
            doubt.getKey(), TextFiles.place(split.file(), line) + doubt.getKey().about(text));
      }
      refuseMixedEncodings(split.file(), inFile);
      linesBefore += outcome.lines();
      totals = totals.plus(outcome.totals());
    }
    if (!warnings.containsKey(Doubt.BARE_TEXT) || warnings.containsKey(Doubt.QUOTES_MERGE)) {
      warnings.remove(Doubt.NEEDLESS_QUOTES);
    }
    if (warnings.containsKey(Doubt.COUNT_ENDS)) {
      warnings.remove(Doubt.ROW_INDEX);
    }
    warnings
        .keySet()
        .removeAll(List.of(Doubt.UTF_8, Doubt.BACKSLASH_QUOTE, Doubt.BARE_TEXT, Doubt.COUNT_ENDS));
    grammar.warnings().forEach(warn);
    grammar.review(totals, warn);
    if (totals.rows() == 0) {
      warn.accept(input.first() + " holds no rows.");
    }
    warnings.values().forEach(warn);
  }

  private static void refuseMixedEncodings(Location file, Map<Doubt, SplitReport.Finding> doubts) {
    SplitReport.Finding utf8 = doubts.get(Doubt.UTF_8);
    SplitReport.Finding other = doubts.get(Doubt.WINDOWS_1252);
    if (utf8 != null && other != null) {
      throw new BadInputException(
          TextFiles.place(file, other.line())
              + Values.show(other.text())
              + " is not UTF-8, but line "
              + utf8.line()
              + " is. Save the file in one encoding, or name it with --encoding.");
    }
  }

  /** A record failed that has a quote after a backslash. The message is its place. */
  private static final class BackslashInQuotes extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BackslashInQuotes(String place) {
      super(place);
    }
  }

  /** A split began inside a quoted field, so the files must be read whole. */
  private static final class SplitInsideQuotes extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
