package org.eulersparse.spark.internal.io.delimited;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * What the comments at the top of a file say about it.
 *
 * @param konect whether it is KONECT's, whose rows are two ids, perhaps a weight, perhaps a time
 * @param adjacencyList whether NetworkX wrote it as one
 */
record Banner(boolean konect, boolean undirected, boolean adjacencyList) {
  private static final Pattern KONECT = Pattern.compile("%[ \t]*(sym|asym|bip)\\b");
  private static final Pattern SNAP_UNDIRECTED = Pattern.compile("(?i)#[ \t]*undirected graph\\b");
  private static final Pattern NETWORKX =
      Pattern.compile("(?m)^# GMT \\w{3} \\w{3} +[0-9]+ [0-9:]{8} [0-9]{4}\\s+#");
  private static final int TOP_BYTES = 4096;

  static Banner of(Head head, Location file) {
    String top =
        new String(
            head.bytes(), 0, Math.min(head.bytes().length, TOP_BYTES), StandardCharsets.ISO_8859_1);
    String start = top.replaceFirst("^[\\s,;]*", "");
    Matcher konect = KONECT.matcher(start);
    String kind = konect.lookingAt() ? konect.group(1) : "";
    if (kind.equals("bip")) {
      throw new BadInputException(
          TextFiles.place(file, 1)
              + "this KONECT graph is bipartite: each column"
              + " numbers its own vertices, so 1 on the left is not 1 on the right."
              + " Give the two sides distinct ids, and change \"bip\" to \"sym\".");
    }
    return new Banner(
        !kind.isEmpty(),
        kind.equals("sym") || SNAP_UNDIRECTED.matcher(start).lookingAt(),
        start.startsWith("#") && NETWORKX.matcher(start).find());
  }
}
