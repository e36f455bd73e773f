package org.eulersparse.spark.internal.io.source;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names that people give to the columns of an edge list. Case and punctuation do not count. */
public enum ColumnNames {
  SOURCE(
      "(src|source|from|origin|orig|sender)(node|vertex)?(id)?|start(node|nodeid|id)|(node|id|vertex)1"),
  TARGET(
      "(dst|target|tgt|to|destination|dest|receiver|recipient)(node|vertex)?(id)?|end(node|nodeid|id)|(node|id|vertex)2"),
  WEIGHT("(edge)?weights?|w|wt|counts?|flows?|values?|trips|amount|volume|freq|frequency|strength");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private final Pattern names;

  ColumnNames(String names) {
    this.names = Pattern.compile(names);
  }

  /** Whether the name is a usual one for this role. */
  public boolean matches(String name) {
    return names.matcher(plain(name)).matches();
  }

  /** The positions of the usual names for this role. */
  public List<Integer> in(List<String> header) {
    return IntStream.range(0, header.size()).filter(i -> matches(header.get(i))).boxed().toList();
  }

  /** Whether the cells name both a source and a target. */
  public static boolean namesBothEnds(List<String> cells) {
    return !SOURCE.in(cells).isEmpty() && !TARGET.in(cells).isEmpty();
  }

  /** A name in lower case, with letters and digits only. */
  public static String plain(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
