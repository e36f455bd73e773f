package org.eulersparse.internal.index;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.rows.Ids;
import org.jspecify.annotations.Nullable;

/** Numbers distinct ids from zero, in order of arrival. */
public final class IdTable {
  private int[] slots = new int[16];
  private long[] keys = new long[8];
  private @Nullable String[] texts = new String[8];
  private int size;

  /** The number of each id in a column; new ids get new numbers. */
  public int[] number(Ids column) {
    int[] numbers = new int[column.size()];
    for (int row = 0; row < numbers.length; row++) {
      boolean repeated =
          row > 0 && column.allNumbers() && column.number(row) == column.number(row - 1);
      numbers[row] =
          repeated
              ? numbers[row - 1]
              : column.isNumber(row)
                  ? number(column.number(row), null)
                  : number(column.hash(row), column.text(row));
    }
    return numbers;
  }

  /** The ids, by number. */
  Ids ids() {
    Ids.Builder ids = new Ids.Builder();
    for (int i = 0; i < size; i++) {
      String text = texts[i];
      if (text == null) {
        ids.add(keys[i]);
      } else {
        ids.add(text);
      }
    }
    return ids.build();
  }

  /** The ids in an order that does not depend on arrival: integers, then texts, each rising. */
  Ids sorted() {
    Ids.Builder ids = new Ids.Builder();
    IntStream.range(0, size)
        .filter(i -> texts[i] == null)
        .mapToLong(i -> keys[i])
        .sorted()
        .forEach(ids::add);
    Arrays.stream(texts, 0, size).filter(Objects::nonNull).sorted().forEach(ids::add);
    return ids.build();
  }

  private int number(long key, @Nullable String text) {
    int slot = home(key);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int known = slots[slot] - 1;
      if (keys[known] == key && Objects.equals(texts[known], text)) {
        return known;
      }
    }
    keys[size] = key;
    texts[size] = text;
    slots[slot] = ++size;
    if (size == keys.length) {
      grow();
    }
    return size - 1;
  }

  private int home(long key) {
    return (int) Hashing.mix(1, key) & (slots.length - 1);
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * size);
    texts = Arrays.copyOf(texts, 2 * size);
    slots = new int[4 * size];
    for (int known = 0; known < size; known++) {
      int slot = home(keys[known]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = known + 1;
    }
  }
}
