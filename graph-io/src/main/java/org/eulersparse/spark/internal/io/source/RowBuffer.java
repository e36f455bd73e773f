package org.eulersparse.spark.internal.io.source;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;

/** Builds batches of rows, in which equal text ids share one string. */
public final class RowBuffer {
  /** A string's header and array header, and its entry in the index of ids. */
  private static final int BYTES_PER_TEXT = 64;

  /** Long ids end a batch early, so that none is large. */
  private static final long MAX_TEXT_BYTES = 16 << 20;

  private final Map<String, String> texts = new HashMap<>();
  private Rows.Builder rows = new Rows.Builder();
  private long textBytes;

  /** The batch being built. */
  public Rows.Builder rows() {
    return rows;
  }

  /** Checks an id and adds it to a column of {@link #rows}. Returns whether the batch lacked it. */
  public boolean add(Ids.Builder column, String id) {
    String known = texts.putIfAbsent(Values.checkId(id), id);
    column.add(known == null ? id : known);
    if (known == null) {
      textBytes += BYTES_PER_TEXT + id.length();
    }
    return known == null;
  }

  /**
   * Checks a weight and ends the row with it.
   *
   * @param rates whether a loop may be negative, as the diagonal of a {@link Generator} is
   */
  public void endRow(double weight, boolean rates) {
    boolean negative = weight < 0 && Double.isFinite(weight);
    rows.endRow(
        negative
            ? Generator.diagonal(weight, rows.endsInLoop(), rates)
            : Values.checkWeight(weight));
  }

  /** The heap that the text ids of a batch take. */
  public static long textBytes(Rows batch) {
    return Stream.of(batch.src(), batch.dst())
        .filter(ids -> !ids.allNumbers())
        .flatMap(
            ids ->
                IntStream.range(0, ids.size())
                    .filter(row -> !ids.isNumber(row))
                    .mapToObj(ids::text))
        .distinct()
        .mapToLong(id -> BYTES_PER_TEXT + id.length())
        .sum();
  }

  /** Whether the batch holds this text id. */
  public boolean holds(String id) {
    return texts.containsKey(id);
  }

  private int size() {
    return rows.size() + rows.vertices().size();
  }

  public boolean isFull() {
    return size() >= Rows.BATCH || textBytes >= MAX_TEXT_BYTES;
  }

  /** Ends the batch and charges it to the budget. */
  public Rows take(HeapBudget budget) {
    budget.spend(size(), textBytes);
    Rows batch = rows.build();
    clear();
    return batch;
  }

  /** Drops the batch, with any half-built row. */
  public void clear() {
    rows = new Rows.Builder();
    texts.clear();
    textBytes = 0;
  }
}
