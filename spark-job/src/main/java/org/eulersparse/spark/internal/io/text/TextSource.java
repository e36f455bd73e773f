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
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.source.Source;
import org.eulersparse.spark.internal.io.source.Values;

/** Reads text files under one grammar, in splits, and joins what the tasks found. */
public final class TextSource implements Source {
  private static final long LEAST_SPLIT_BYTES = 4 << 20;
  private static final long MOST_SPLIT_BYTES = 64 << 20;
  private static final long WANTED_SPLITS = 16;

  private final TextFiles input;
  private final Grammar grammar;
  private final long splitBytes;
  private long estimatedRows = -1;

  /** A source whose splits suit the size of the input. */
  public TextSource(TextFiles input, Grammar grammar) {
    this(
        input,
        grammar,
        Math.max(
            LEAST_SPLIT_BYTES,
            Math.min(
                MOST_SPLIT_BYTES,
                input.files().stream().mapToLong(Location.Entry::bytes).sum() / WANTED_SPLITS)));
  }

  /** A source with splits of the given size. */
  public TextSource(TextFiles input, Grammar grammar, long splitBytes) {
    this.input = input;
    this.grammar = grammar;
    this.splitBytes = splitBytes;
  }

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
  public long estimatedRows() {
    if (estimatedRows < 0) {
      estimatedRows = input.estimatedRows(grammar) + grammar.vertices().count();
    }
    return estimatedRows;
  }

  @Override
  public Batches<Rows> load(Engine engine, HeapBudget budget, Consumer<String> warn) {
    try {
      return read(engine, splits(splitBytes), budget, warn);
    } catch (SplitInsideQuotes e) {
      return new TextSource(input, grammar, Long.MAX_VALUE).load(engine, budget.renewed(), warn);
    } catch (BackslashInQuotes e) {
      Batches<Rows> rows =
          new TextSource(input, grammar.withBackslashEscapes().orElseThrow(), splitBytes)
              .load(engine, budget.renewed(), warn);
      warn.accept(
          e.getMessage()
              + "a backslash escapes a quote, so the input was read again with --quotes backslash.");
      return rows;
    }
  }

  private Batches<Rows> read(
      Engine engine, List<Split> splits, HeapBudget budget, Consumer<String> warn) {
    Grammar rules = grammar;
    String encoding = input.encoding();
    return Piece.checked(
        engine.load(
            splits.size(), i -> SplitReader.read(i, splits.get(i), rules, encoding, budget)),
        outcomes -> review(splits, outcomes, warn));
  }

  private List<Split> splits(long bytes) {
    List<Split> splits = new ArrayList<>();
    for (int index = 0; index < input.files().size(); index++) {
      Location.Entry file = input.files().get(index);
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
  private void review(List<Split> splits, List<Outcome> outcomes, Consumer<String> warn) {
    Map<Doubt, String> warnings = new EnumMap<>(Doubt.class);
    Map<Doubt, Outcome.Finding> inFile = new EnumMap<>(Doubt.class);
    Grammar.Totals totals = Grammar.Totals.NONE;
    long linesBefore = 0;
    for (Outcome outcome :
        outcomes.stream().sorted(Comparator.comparingInt(Outcome::split)).toList()) {
      Split split = splits.get(outcome.split());
      if (split.start() == 0) {
        linesBefore = 0;
        inFile.clear();
      }
      if (outcome.error() != null) {
        String place = TextFiles.place(split.file(), linesBefore + outcome.error().line());
        Outcome.Finding escape = outcome.doubts().get(Doubt.BACKSLASH_QUOTE);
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
      for (Map.Entry<Doubt, Outcome.Finding> doubt : outcome.doubts().entrySet()) {
        long line = linesBefore + doubt.getValue().line();
        String text = doubt.getValue().text();
        inFile.putIfAbsent(doubt.getKey(), new Outcome.Finding(line, text));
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
    warnings.keySet().removeAll(List.of(Doubt.UTF_8, Doubt.BACKSLASH_QUOTE, Doubt.BARE_TEXT));
    grammar.review(totals, warn);
    if (totals.rows() == 0) {
      warn.accept(input.first() + " holds no rows.");
    }
    warnings.values().forEach(warn);
  }

  private static void refuseMixedEncodings(Location file, Map<Doubt, Outcome.Finding> doubts) {
    Outcome.Finding utf8 = doubts.get(Doubt.UTF_8);
    Outcome.Finding other = doubts.get(Doubt.WINDOWS_1252);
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
