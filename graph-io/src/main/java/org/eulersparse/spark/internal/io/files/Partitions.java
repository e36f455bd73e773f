package org.eulersparse.spark.internal.io.files;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;

/** The columns that folders named {@code key=value} give to the files inside them. */
public final class Partitions {
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern LONE_PERCENT = Pattern.compile("%(?![0-9A-Fa-f]{2})");

  private Partitions() {}

  /** The keys between a folder and a file below it, and those of such folders right above. */
  static List<String> keys(Location file, Location top) {
    Location base = top;
    for (Location above = base.parent();
        above != null && (base.uri().equals(file.uri()) || base.name().contains("="));
        above = base.parent()) {
      base = above;
    }
    return List.copyOf(parse(file.uri().substring(base.uri().length())).keySet());
  }

  /** The exact text that the folders in a file's path give to a key. */
  public static String value(String path, String key) {
    String value = parse(path).get(key);
    if (value == null) {
      throw new BadInputException(
          "the file lies in no folder " + key + "=..., as the first file does.");
    }
    if (value.equals(NULL) || value.isEmpty()) {
      throw new BadInputException("the name of the file's folder says that " + key + " is null.");
    }
    return value;
  }

  private static Map<String, String> parse(String path) {
    Map<String, String> values = new LinkedHashMap<>();
    String[] segments = path.split("/", -1);
    for (int i = 0; i < segments.length - 1; i++) {
      int sign = segments[i].indexOf('=');
      if (sign > 0) {
        values.put(
            unescape(segments[i].substring(0, sign)), unescape(segments[i].substring(sign + 1)));
      }
    }
    return values;
  }

  /** Undoes percent escapes. Unlike in a query, a plus is a plus. */
  public static String unescape(String text) {
    return URLDecoder.decode(
        LONE_PERCENT.matcher(text).replaceAll("%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
