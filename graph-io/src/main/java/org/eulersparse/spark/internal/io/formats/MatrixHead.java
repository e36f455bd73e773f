package org.eulersparse.spark.internal.io.formats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Lines;
import org.jspecify.annotations.Nullable;

/**
 * The banner, the comments and the size line of a Matrix Market file.
 *
 * @param lines the lines down to the size line
 * @param entries how many values follow
 * @param shift what to subtract from an index to get its id
 * @param names the ids by index, if the file gives them
 */
record MatrixHead(
    boolean array,
    String field,
    boolean symmetric,
    long lines,
    long size,
    long entries,
    int shift,
    List<String> names,
    MatrixHead.SizeComment comments)
    implements Serializable {
  private static final Pattern COUNTS =
      Pattern.compile("%+\\s*([0-9]{1,18})\\s+([0-9]{1,18})\\s+([0-9]{1,18})\\s*");

  /** What the comments say of the size. */
  enum SizeComment {
    /** There are none. */
    NONE,
    /** Nothing: each index is a vertex. */
    OTHER,
    /** That only the indices in the entries are vertices. */
    ONLY_USED,
    /** That each index is a vertex. */
    ALL,
    /** The size itself, for want of a size line. */
    SIZE
  }

  static MatrixHead read(Lines lines) {
    List<String> banner = banner(lines);
    boolean array = banner.get(2).equals("array");
    boolean symmetric = banner.get(4).equals("symmetric");
    List<String> names = new ArrayList<>();
    SizeComment comments = SizeComment.NONE;
    int shift = 0;
    String last = "";
    while (lines.next()) {
      if (lines.firstVisible() == '%') {
        last = lines.text().strip();
        if (last.equals(MatrixIds.FROM_ZERO)) {
          shift = 1;
        } else if (last.startsWith(MatrixIds.MARK)) {
          names.add(MatrixIds.idIn(last, names.size() + 1));
        } else if (last.startsWith(MatrixIds.VERTICES)) {
          comments = MatrixIds.verticesIn(last);
        }
        comments = comments == SizeComment.NONE ? SizeComment.OTHER : comments;
      } else if (lines.firstVisible() >= 0) {
        long[] counts = counts(lines);
        long[] commented = array ? null : inComment(last);
        boolean noSizeLine = commented != null && (counts.length != 3 || counts[0] != counts[1]);
        counts = noSizeLine ? Objects.requireNonNull(commented) : counts;
        long size = size(counts, array, lines, names.size());
        return new MatrixHead(
            array,
            banner.get(3),
            symmetric,
            lines.count() - (noSizeLine ? 1 : 0),
            size,
            !array ? counts[2] : symmetric ? size * (size + 1) / 2 : size * size,
            shift,
            names,
            noSizeLine ? SizeComment.SIZE : comments);
      }
    }
    throw new BadInputException("the file ends before its size line.");
  }

  private static List<String> banner(Lines lines) {
    String text = lines.nextOtherThan("") ? lines.text().strip() : "";
    List<String> words = List.of(text.toLowerCase(Locale.ROOT).split("\\s+", -1));
    if (words.size() != 5
        || !words.get(0).matches("%%?matrixmarket")
        || !words.get(1).equals("matrix")) {
      throw new BadInputException(
          "expected \"%%MatrixMarket matrix coordinate FIELD SYMMETRY\" but found "
              + Values.show(text)
              + ". Put that line first; or, if each line is an arc and none gives the size, give --format text.");
    }
    if (!words.get(2).matches("coordinate|array")
        || !words.get(3).matches("pattern|(unsigned-)?integer|real|double")
        || !words.get(4).matches("general|symmetric")
        || (words.get(2).equals("array") && words.get(3).equals("pattern"))) {
      throw new BadInputException(
          "a matrix that is "
              + Values.show(String.join(" ", words.subList(2, 5)))
              + " is not read. It must be coordinate or array; pattern, integer, unsigned-integer or real;"
              + " and general or symmetric.");
    }
    return words;
  }

  /** The line's numbers, or none if it holds anything else. */
  private static long[] counts(Lines line) {
    Fields fields = new Fields(Fields.SPACES);
    long[] counts =
        fields.trySplit(line)
            ? IntStream.range(0, fields.count()).mapToLong(fields::natural).toArray()
            : new long[0];
    return Arrays.stream(counts).allMatch(count -> count >= 0) ? counts : new long[0];
  }

  /**
   * Some files of the Network Repository have their size in a comment, with the entries first or
   * last.
   */
  private static long @Nullable [] inComment(String comment) {
    Matcher numbers = COUNTS.matcher(comment);
    if (!numbers.matches()) {
      return null;
    }
    long[] n =
        IntStream.rangeClosed(1, 3).mapToLong(i -> Long.parseLong(numbers.group(i))).toArray();
    return n[0] == n[1] ? n : n[1] == n[2] ? new long[] {n[1], n[2], n[0]} : null;
  }

  private static long size(long[] counts, boolean array, Lines lines, int named) {
    if (counts.length != (array ? 2 : 3)) {
      throw new BadInputException(
          "expected the numbers of "
              + (array ? "rows and columns" : "rows, columns and entries")
              + " but found "
              + Values.show(lines.text())
              + ".");
    }
    long size = counts[0];
    if (size != counts[1]) {
      throw new BadInputException(
          "the matrix is "
              + size
              + " by "
              + counts[1]
              + ", so its rows and columns are not the same vertices. It must be square.");
    }
    if (array && size > Integer.MAX_VALUE) {
      throw new BadInputException(
          "the matrix has " + size + " rows; the limit is " + Integer.MAX_VALUE + ".");
    }
    if (named > 0 && named != size) {
      throw new BadInputException("the comments give " + named + " ids for " + size + " rows.");
    }
    return size;
  }
}
