package org.eulersparse.spark.internal.io.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names that people give to the columns of an edge list. Case and punctuation do not count, nor
 * does a type as in Neo4j's {@code weight:float}.
 */
public enum ColumnNames {
  SOURCE(
      "(src|source|from|origin|orig|sender)(node|vertex)?(id)?|start(node|nodeid|id)|(node|id|vertex)1",
      "src|sources?|from|origins?|orig|senders?|start|pickup|pu|o",
      "origine|origen|origem|quelle|von|start.*|depart.*|home|h|residence|prev.*|pre|presynaptic"
          + "|citing|caller|follower|exporter|payer|row|i|u|out"),
  TARGET(
      "(dst|target|tgt|to|destination|dest|receiver|recipient)(node|vertex)?(id)?|end(node|nodeid|id)|(node|id|vertex)2",
      "dst|targets?|tgt|to|destinations?|dest|receivers?|recipients?|end|dropoff|do|d",
      "destino|ziel|nach|arriv.*|work|workplace|w|next|curr|current|post|postsynaptic"
          + "|cited|callee|followee|followed|importer|payee|col|j|v|in"),
  WEIGHT(
      "(edge)?weights?|w|wt|counts?|flows?|values?|trips|amount|volume|freq|frequency|strength|"
          + ChainNames.NAMES,
      "(?!)",
      "(?!)");

  /** The names of a chain's weights, in a class of their own since the constants above use them. */
  private static final class ChainNames {
    static final String RATES = "(transition|trans|edge)?rates?";
    static final String NAMES = RATES + "|(transition|trans|edge)?prob(s|a|ability|abilities)?";
  }

  /** The {@link #direction} of a name that holds a word for the source, as "origin_zone" does. */
  public static final int CLEAR = 2;

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern TYPED =
      Pattern.compile(
          "(?i)(.+):(byte|short|int|integer|long|float|double|string)(\\(single\\)|\\{.*})?");
  private static final Pattern NEO4J_END = Pattern.compile("(?i).*:((start|end)_id)(\\(.*\\))?");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

  /** Words that are written together with the next, as in "destzone". */
  private static final Pattern GLUED =
      Pattern.compile(
          "(?i)^((?>destination|dest|dst|target|origin|orig|src|source))(?!s?$|e$|o$|e[nm]$|ino$|al)");

  private static final int LONGEST_NAME = 200;

  private final Pattern names;
  private final Pattern strongWords;
  private final Pattern weakWords;

  ColumnNames(String names, String strongWords, String weakWords) {
    this.names = Pattern.compile(names);
    this.strongWords = Pattern.compile(strongWords);
    this.weakWords = Pattern.compile(weakWords);
  }

  /** Whether the name is a usual one for this role. */
  public boolean matches(String name) {
    return name.length() <= LONGEST_NAME && names.matcher(plain(untyped(name))).matches();
  }

  /** Whether the name is a usual one for the rates of a continuous-time chain. */
  static boolean isRate(String name) {
    return plain(untyped(name)).matches(ChainNames.RATES);
  }

  /**
   * Of several usual names for a role, the highest in this order is taken: "weight"; a rate, if
   * rates are wanted; any other name; a probability or a rate.
   */
  static int precedence(String name, boolean rates) {
    String plain = plain(untyped(name));
    if (plain.equals("weight")) {
      return 3;
    }
    return rates && isRate(name) ? 2 : plain.matches(ChainNames.NAMES) ? 0 : 1;
  }

  private int hint(String name) {
    List<String> words = words(name);
    if (matches(name) || words.stream().anyMatch(strongWords.asMatchPredicate())) {
      return CLEAR;
    }
    return words.stream().anyMatch(weakWords.asMatchPredicate()) ? 1 : 0;
  }

  /**
   * Above 0 if a name speaks for a source, and below for a target. It is 1 in size for a word that
   * usually stands at that end, such as "citing" or "work", and {@link #CLEAR} for one that means
   * it.
   */
  public static int direction(String name) {
    return SOURCE.hint(name) - TARGET.hint(name);
  }

  /** Whether a name clearly speaks for one of the ends. */
  public static boolean namesAnEnd(String name) {
    return Math.abs(direction(name)) == CLEAR;
  }

  /** The positions of the usual names for this role. */
  public List<Integer> in(List<String> header) {
    return IntStream.range(0, header.size()).filter(i -> matches(header.get(i))).boxed().toList();
  }

  /** Whether the name is a usual one for any role. */
  public static boolean hasRole(String name) {
    return Arrays.stream(values()).anyMatch(role -> role.matches(name));
  }

  /** Whether the cells name both a source and a target: by usual names, or as a matching pair. */
  public static boolean namesBothEnds(List<String> cells) {
    return (!SOURCE.in(cells).isEmpty() && !TARGET.in(cells).isEmpty())
        || (cells.size() <= 4 && !Collections.disjoint(SOURCE.stems(cells), TARGET.stems(cells)));
  }

  /** What is left of each name that holds a word for this role: "zone" of "origin_zone". */
  private List<List<String>> stems(List<String> cells) {
    return cells.stream()
        .filter(cell -> !cell.matches("(?s).*[0-9].*"))
        .map(ColumnNames::words)
        .filter(
            words -> words.size() > 1 && words.stream().anyMatch(strongWords.asMatchPredicate()))
        .map(words -> words.stream().filter(strongWords.asMatchPredicate().negate()).toList())
        .toList();
  }

  /** Whether the name is what pandas, R or Spark's saving of a frame gives its row index. */
  public static boolean isRowIndex(String name) {
    return name.matches("|Unnamed: 0(\\.[0-9]+)?|__index_level_0__|\\.\\.\\.1");
  }

  /** A name without its type. */
  public static String untyped(String name) {
    if (name.indexOf(':') < 0 || name.length() > LONGEST_NAME) {
      return name;
    }
    Matcher end = NEO4J_END.matcher(name);
    Matcher typed = TYPED.matcher(name);
    return end.matches() ? end.group(1) : typed.matches() ? typed.group(1) : name;
  }

  /** A name in lower case, with letters and digits only. */
  public static String plain(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static List<String> words(String name) {
    return name.length() > LONGEST_NAME
        ? List.of()
        : WORD_BREAK
            .splitAsStream(untyped(name))
            .flatMap(word -> Stream.of(GLUED.matcher(word).replaceFirst("$1 ").split(" ", -1)))
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
  }
}
