package org.eulersparse.internal.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.eulersparse.internal.engine.Hashing;
import org.jspecify.annotations.Nullable;

/**
 * An immutable column of vertex ids.
 *
 * <p>An id is a text. One that is the canonical decimal form of a 64-bit integer ("7", "-3", but
 * not "007" or "+7") is held as that integer, so a number and its text are the same vertex.
 */
public final class Ids implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The column without rows. */
  public static final Ids NONE = of(new long[0]);

  /** What a result holds in place of an id that is missing. No vertex has the empty id. */
  public static final String MISSING = "";

  private static final int SHOWN_LENGTH = 60;

  private final long[] numbers;
  private final @Nullable String @Nullable [] texts;

  private Ids(long[] numbers, @Nullable String @Nullable [] texts) {
    this.numbers = numbers;
    this.texts = texts;
  }

  /** A column that takes over the given array. */
  public static Ids of(long[] numbers) {
    return new Ids(numbers, null);
  }

  /** A column of ids given as texts. */
  public static Ids of(Collection<String> texts) {
    Builder column = new Builder();
    texts.forEach(column::add);
    return column.build();
  }

  /** An id in quotes, short and without control characters, for a message. */
  public static String shown(String id) {
    String start = id.length() > SHOWN_LENGTH ? id.substring(0, SHOWN_LENGTH) + "..." : id;
    return '"' + start.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
  }

  public int size() {
    return numbers.length;
  }

  /** Whether every id is an integer. */
  public boolean allNumbers() {
    return texts == null;
  }

  public boolean isMissing(int row) {
    return texts != null && MISSING.equals(texts[row]);
  }

  public boolean isNumber(int row) {
    return texts == null || texts[row] == null;
  }

  /** The id of a row for which {@link #isNumber} holds. */
  public long number(int row) {
    return numbers[row];
  }

  /** The id of any row, exactly as it was given. */
  public String text(int row) {
    String text = texts == null ? null : texts[row];
    return text == null ? Long.toString(numbers[row]) : text;
  }

  /** Well-mixed bits that depend on the id alone. */
  public long hash(int row) {
    return isNumber(row) ? Hashing.mix(0, numbers[row]) : Hashing.mix(0, text(row));
  }

  /** The ids at {@code positions[i] - offset}. */
  public Ids select(int[] positions, int offset) {
    long[] chosen = new long[positions.length];
    Arrays.setAll(chosen, i -> numbers[positions[i] - offset]);
    @Nullable String[] all = texts;
    if (all == null) {
      return of(chosen);
    }
    @Nullable String[] chosenTexts = new String[positions.length];
    Arrays.setAll(chosenTexts, i -> all[positions[i] - offset]);
    return new Ids(
        chosen, Arrays.stream(chosenTexts).allMatch(Objects::isNull) ? null : chosenTexts);
  }

  /** Collects ids. */
  public static final class Builder {
    private long[] numbers = new long[16];
    private @Nullable String @Nullable [] texts;
    private int size;

    public void add(long id) {
      if (size == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * size);
        texts = texts == null ? null : Arrays.copyOf(texts, 2 * size);
      }
      numbers[size++] = id;
    }

    public void add(String id) {
      if (isCanonicalInteger(id)) {
        add(Long.parseLong(id));
      } else {
        addText(id);
      }
    }

    /** Adds one row of another column. */
    public void add(Ids from, int row) {
      if (from.isNumber(row)) {
        add(from.number(row));
      } else {
        addText(from.text(row));
      }
    }

    public int size() {
      return size;
    }

    String last() {
      String text = texts == null ? null : texts[size - 1];
      return text == null ? Long.toString(numbers[size - 1]) : text;
    }

    public Ids build() {
      return new Ids(
          Arrays.copyOf(numbers, size), texts == null ? null : Arrays.copyOf(texts, size));
    }

    private void addText(String id) {
      add(0);
      if (texts == null) {
        texts = new String[numbers.length];
      }
      texts[size - 1] = id;
    }

    private static boolean isCanonicalInteger(String id) {
      int start = id.startsWith("-") ? 1 : 0;
      int digits = id.length() - start;
      if (digits == 0 || digits > 19 || (id.charAt(start) == '0' && id.length() > 1)) {
        return false;
      }
      for (int i = start; i < id.length(); i++) {
        if (id.charAt(i) < '0' || id.charAt(i) > '9') {
          return false;
        }
      }
      return digits < 19
          || id.compareTo(Long.toString(start == 0 ? Long.MAX_VALUE : Long.MIN_VALUE)) <= 0;
    }
  }

  /** The columns one after another. */
  public static Ids concat(List<Ids> columns) {
    if (columns.size() == 1) {
      return columns.get(0);
    }
    Builder all = new Builder();
    for (Ids column : columns) {
      for (int row = 0; row < column.size(); row++) {
        all.add(column, row);
      }
    }
    return all.build();
  }

  /**
   * Compares a row with a row of another column: integers come before texts, and each kind rises.
   */
  public int compare(int row, Ids other, int otherRow) {
    if (isNumber(row) != other.isNumber(otherRow)) {
      return isNumber(row) ? -1 : 1;
    }
    return isNumber(row)
        ? Long.compare(numbers[row], other.numbers[otherRow])
        : text(row).compareTo(other.text(otherRow));
  }
}
