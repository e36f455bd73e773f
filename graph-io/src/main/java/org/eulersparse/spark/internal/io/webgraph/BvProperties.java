package org.eulersparse.spark.internal.io.webgraph;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.webgraph.Bits.Code;

/**
 * The size of a graph and the settings it was compressed with.
 *
 * @param window how many vertices back a list may refer
 * @param longestChain how many references may follow each other
 * @param leastInterval the length of the shortest interval, or 0 if there are none
 */
record BvProperties(
    long nodes,
    long arcs,
    int window,
    long longestChain,
    int leastInterval,
    int zetaK,
    Code outdegrees,
    Code references,
    Code blockCounts,
    Code blocks,
    Code residuals,
    Code offsets)
    implements Serializable {
  private static final int MOST_WINDOW = 1 << 16;

  static BvProperties read(Location file) throws IOException {
    Properties given = new Properties();
    try (InputStream in = file.open(0)) {
      given.load(in);
      return of(given);
    } catch (BadInputException | IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static BvProperties of(Properties given) {
    if (!given.getProperty("graphclass", "").strip().endsWith("BVGraph")
        || !given.getProperty("version", "0").strip().equals("0")
        || !given.getProperty("endianness", "big").strip().equals("big")) {
      throw new BadInputException(
          "only a big-endian BVGraph of version 0 is read; see graphclass, version and endianness.");
    }
    given.putIfAbsent("zetak", "3");
    Map<String, Code> codes = codes(given.getProperty("compressionflags", ""));
    return new BvProperties(
        number(given, "nodes", 0, Integer.MAX_VALUE),
        number(given, "arcs", 0, Long.MAX_VALUE),
        (int) number(given, "windowsize", 0, MOST_WINDOW),
        number(given, "maxrefcount", -1, Long.MAX_VALUE),
        (int) number(given, "minintervallength", 0, Integer.MAX_VALUE),
        (int) number(given, "zetak", 1, 32),
        codes.getOrDefault("OUTDEGREES", Code.GAMMA),
        codes.getOrDefault("REFERENCES", Code.UNARY),
        codes.getOrDefault("BLOCK_COUNT", Code.GAMMA),
        codes.getOrDefault("BLOCKS", Code.GAMMA),
        codes.getOrDefault("RESIDUALS", Code.ZETA),
        codes.getOrDefault("OFFSETS", Code.GAMMA));
  }

  private static Map<String, Code> codes(String flags) {
    Map<String, Code> codes = new HashMap<>();
    for (String flag : flags.strip().split("\\s*\\|\\s*", -1)) {
      if (flag.matches(
          "(OUTDEGREES|REFERENCES|BLOCK_COUNT|BLOCKS|RESIDUALS|OFFSETS)_(UNARY|GAMMA|DELTA|ZETA)")) {
        int cut = flag.lastIndexOf('_');
        codes.put(flag.substring(0, cut), Code.valueOf(flag.substring(cut + 1)));
      } else if (!flag.isEmpty()) {
        throw new BadInputException(
            "the compression flag "
                + Values.show(flag)
                + " is not read. Recompress with the default flags.");
      }
    }
    return codes;
  }

  private static long number(Properties given, String key, long least, long most) {
    String text = given.getProperty(key, "").strip();
    if (!text.matches("-?[0-9]{1,18}")
        || Long.parseLong(text) < least
        || Long.parseLong(text) > most) {
      throw new BadInputException(
          key
              + " must be a number from "
              + least
              + " to "
              + most
              + ", not "
              + Values.show(text)
              + ".");
    }
    return Long.parseLong(text);
  }
}
