package org.eulersparse.spark.internal.io.delimited;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Dialect;
import org.eulersparse.spark.internal.io.text.Fields;

/** Finds the separator of a file from its first lines. */
final class Separators {
  /** In order of preference: ids hold commas more often than tabs or semicolons. */
  static final List<Character> CANDIDATES = List.of('\t', ';', ',', '|');

  private static final Map<String, Character> NAMES =
      Map.of(
          "tab",
          '\t',
          "\\t",
          '\t',
          "comma",
          ',',
          "semicolon",
          ';',
          "pipe",
          '|',
          "space",
          Fields.SPACES);
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]+");
  private static final Pattern BARE = Pattern.compile("[^,;|]+");

  private Separators() {}

  /** The separator that an option names. */
  static char given(String option) {
    Character named = NAMES.get(option.toLowerCase(Locale.ROOT));
    if (named != null) {
      return named;
    }
    if (option.length() != 1 || option.charAt(0) >= 0x80 || "\"\r\n\0".contains(option)) {
      throw new BadInputException(
          "--delimiter is tab, comma, semicolon, pipe, space or one ASCII character, not "
              + Values.show(option)
              + ".");
    }
    return option.charAt(0);
  }

  static String name(char separator) {
    return switch (separator) {
      case '\t' -> "tabs";
      case ',' -> "commas";
      case ';' -> "semicolons";
      case Fields.SPACES -> "spaces";
      default -> Values.show(String.valueOf(separator));
    };
  }

  /** The sample under the separator that fits best. */
  static Sample detect(Head head, Dialect dialect, ReadOptions options) {
    String text = head.text();
    Sample best = null;
    Sample failed = null;
    double bestScore = 0;
    for (char separator : CANDIDATES) {
      if (text.indexOf(separator) >= 0) {
        Sample sample = Sample.of(head, dialect.with(separator));
        if (Heading.namedRow(sample, options) >= 0) {
          return sample;
        }
        failed = sample.share(row -> row.error() != null) > 0 ? sample : failed;
        double score = score(sample);
        if (score > bestScore) {
          best = sample;
          bestScore = score;
        }
      }
    }
    if (best != null && text.indexOf(' ') < 0) {
      return best;
    }
    Sample spaced = Sample.of(head, dialect.with(Fields.SPACES));
    if (best == null && failed != null && spaced.width() < 2) {
      return failed;
    }
    return best == null || spacesFitBetter(spaced, best) ? spaced : best;
  }

  /** Zero unless at least half the rows split alike. Numbers in the third column settle a tie. */
  private static double score(Sample sample) {
    int width = sample.width();
    double alike = sample.share(row -> row.cells().size() == width);
    return width < 2 || sample.share(row -> row.cells().size() > 1) < 0.5
        ? 0
        : alike + (sample.isNumeric(2) ? 0.1 : 0);
  }

  /** Tells "1 2 0,5" and "1 2(tab)3" from ids that hold spaces. */
  private static boolean spacesFitBetter(Sample spaced, Sample other) {
    if (other.share(row -> row.cell(0).contains(" ") || row.cell(1).contains(" ")) == 0
        && other.share(row -> row.cells().size() > 1) == 1) {
      return false;
    }
    Pattern id = other.separator() == ',' && spaced.width() > 2 ? BARE : INTEGER;
    return spaced.share(
                row ->
                    id.matcher(row.cell(0)).matches()
                        && id.matcher(row.cell(1)).matches()
                        && (row.cells().size() == 2 || WeightSyntax.isNumber(row.cell(2))))
            > 0.5
        && (other.share(row -> row.cell(0).contains(" ") || row.cell(1).contains(" ")) > 0.5
            || other.share(row -> row.cells().size() == 1 && row.cell(0).matches("[0-9]+ +[0-9].*"))
                > 0);
  }
}
