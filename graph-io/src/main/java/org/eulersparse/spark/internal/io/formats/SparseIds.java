package org.eulersparse.spark.internal.io.formats;

import java.util.BitSet;
import java.util.regex.Pattern;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * Recognises the Matrix Market files that release 0.1.0 wrote for integer ids with gaps. It used
 * the ids as indices and the largest as the size, and left no comment, so the unused indices are no
 * vertices. Such a file is known by the order of its entries and the spelling of its numbers.
 */
final class SparseIds {
  /** A weight in the fewest digits, as Java prints it, and without a point if it is whole. */
  private static final Pattern FRACTION =
      Pattern.compile("[0-9]+\\.[0-9]*[1-9]|[1-9]\\.[0-9]+E-?[0-9]+");

  /** The entries are sorted within each tile, and a tile has far more entries than this. */
  private static final int ENTRIES_PER_TILE = 100;

  private SparseIds() {}

  /** Whether the file has unused indices, and is in every way as that release wrote. */
  static boolean mayExplainGaps(MatrixHead head, TextFiles input) {
    return !head.array()
        && head.comments() == MatrixHead.SizeComment.NONE
        && head.lines() == 2
        && head.size() < Integer.MAX_VALUE
        && head.field().matches("integer|real")
        && input.scanFirst(lines -> entriesFit(head, lines));
  }

  private static boolean entriesFit(MatrixHead head, Lines lines) {
    Fields fields = new Fields(Fields.SPACES);
    boolean surelyGaps = head.size() > 2 * head.entries();
    BitSet used = new BitSet();
    long unused = head.size();
    boolean usesLast = false;
    boolean fractions = false;
    long previous = 0;
    long descents = 0;
    while (unused > 0 && lines.next()) {
      if (lines.number() <= head.lines()) {
        continue;
      }
      if (!fields.trySplit(lines) || fields.count() != 3) {
        return false;
      }
      long row = fields.natural(0);
      long column = fields.natural(1);
      boolean whole = fields.natural(2) > 0;
      descents += (row << 32) + column < previous && !head.symmetric() ? 1 : 0;
      if (Math.min(row, column) < 1
          || Math.max(row, column) > head.size()
          || (head.symmetric() && row < column)
          || descents * ENTRIES_PER_TILE > head.entries()
          || !(whole || FRACTION.matcher(fields.text(2)).matches())) {
        return false;
      }
      previous = (row << 32) + column;
      fractions |= !whole;
      usesLast |= Math.max(row, column) == head.size();
      for (long index : surelyGaps ? new long[0] : new long[] {row, column}) {
        unused -= used.get((int) index) ? 0 : 1;
        used.set((int) index);
      }
    }
    return unused > 0 && usesLast && fractions == head.field().equals("real");
  }
}
