package org.eulersparse.spark.internal.io.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.text.StringEscapeUtils;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.TextDecoder;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Reads GML: keys, each followed by a number, a string or a list in brackets. JGraphT's importer is
 * of no use here: it drops {@code directed}, and reads the weight {@code 1.E-05} as 1.
 */
final class Gml {
  private static final int MOST_DEPTH = 1000;

  /** What says how an edge is stored or drawn, and not what it weighs. */
  private static final Set<String> STRUCTURE =
      Set.of("id", "key", "source", "target", "directed", "label");

  private final Document document = new Document();
  private final Lines lines;
  private String line = "";
  private int at;
  private boolean quoted;

  private record Element(long line, Map<String, String> values) {}

  private Gml(Lines lines) {
    this.lines = lines;
  }

  static Document read(TextFiles input) {
    return input.scanFirst(lines -> new Gml(lines).file());
  }

  private Document file() {
    boolean found = false;
    for (String key = next(); key != null; key = next()) {
      String value = valueOf(key);
      if (isOpening(value) && key.equalsIgnoreCase("graph")) {
        if (found) {
          throw new BadInputException(
              "a second graph begins here. Save each in a file of its own.");
        }
        found = true;
        graph();
      } else if (isOpening(value)) {
        values(1);
      }
    }
    if (!found) {
      throw new BadInputException("the file has no \"graph [\".");
    }
    return document;
  }

  /** The edges wait until the end, since {@code directed} may come after them. */
  private void graph() {
    List<Element> edges = new ArrayList<>();
    boolean directed = false;
    for (String key = key(); key != null; key = key()) {
      long start = lines.number();
      String value = valueOf(key);
      if (!isOpening(value)) {
        directed = key.equalsIgnoreCase("directed") ? isTrue(value) : directed;
      } else if (key.equalsIgnoreCase("node")) {
        Map<String, String> node = values(2);
        document.addNode(
            required(node, "id"), node.getOrDefault("label", node.getOrDefault("name", "")));
      } else if (key.equalsIgnoreCase("edge")) {
        Element edge = new Element(start, values(2));
        required(edge.values(), "source");
        required(edge.values(), "target");
        edges.add(edge);
        Document.checkSize(edges.size());
      } else {
        values(2);
      }
    }
    for (Element edge : edges) {
      Map<String, String> values = edge.values();
      String own = values.get("directed");
      boolean arc = own == null ? directed : isTrue(own);
      document.addEdge(
          new Document.Edge(
              edge.line(), required(values, "source"), required(values, "target"), arc, values));
      values.keySet().removeAll(STRUCTURE);
    }
  }

  /** The plain values of a list whose bracket is open. The lists inside are passed over. */
  private Map<String, String> values(int depth) {
    if (depth > MOST_DEPTH) {
      throw new BadInputException(
          "lists are nested too deeply: the limit is " + MOST_DEPTH + " levels.");
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (String key = key(); key != null; key = key()) {
      String value = valueOf(key);
      String lower = key.toLowerCase(Locale.ROOT);
      String name = (STRUCTURE.contains(lower) ? lower : key).intern();
      if (isOpening(value)) {
        values(depth + 1);
      } else if (values.put(name, value) != null
          && (name.matches("id|source|target") || ColumnNames.WEIGHT.matches(name))) {
        throw new BadInputException(Values.show(key) + " is given twice.");
      }
    }
    return values;
  }

  private static String required(Map<String, String> values, String key) {
    String value = values.get(key);
    if (value == null) {
      throw new BadInputException("the list that ends here has no " + key + ".");
    }
    return value;
  }

  private static boolean isTrue(String value) {
    if (!value.matches("(?i)[01]|true|false")) {
      throw new BadInputException("directed is 0 or 1, not " + Values.show(value) + ".");
    }
    return value.matches("(?i)1|true");
  }

  private boolean isOpening(String token) {
    return !quoted && token.equals("[");
  }

  /** The next key of an open list, or null at its end. */
  private @Nullable String key() {
    String token = next();
    if (token == null) {
      throw cutShort();
    }
    return !quoted && token.equals("]") ? null : token;
  }

  private String valueOf(String key) {
    if (quoted || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
      throw new BadInputException("expected a key but found " + Values.show(key) + ".");
    }
    String value = next();
    if (value == null) {
      throw cutShort();
    } else if (!quoted && value.equals("]")) {
      throw new BadInputException(Values.show(key) + " has no value.");
    }
    return value;
  }

  private static BadInputException cutShort() {
    return new BadInputException(
        "the file ends inside a list or a string. It may have been cut short.");
  }

  /** The next bracket, word or string, or null at the end of the file. */
  private @Nullable String next() {
    while (at == line.length() || line.charAt(at) <= ' ' || line.charAt(at) == '#') {
      if (at < line.length() && line.charAt(at) != '#') {
        at++;
      } else if (!nextLine()) {
        return null;
      }
    }
    int start = at++;
    quoted = line.charAt(start) == '"';
    if (quoted) {
      return string();
    }
    while ("[]".indexOf(line.charAt(start)) < 0
        && at < line.length()
        && line.charAt(at) > ' '
        && "[]\"".indexOf(line.charAt(at)) < 0) {
      at++;
    }
    return line.substring(start, at);
  }

  private String string() {
    StringBuilder text = new StringBuilder();
    int end = line.indexOf('"', at);
    while (end < 0) {
      text.append(line, at, line.length()).append('\n');
      if (text.length() > Lines.MAX_BYTES) {
        throw new BadInputException(
            "a string is not closed within the limit of " + (Lines.MAX_BYTES >> 20) + " MiB.");
      } else if (!nextLine()) {
        throw cutShort();
      }
      end = line.indexOf('"');
    }
    text.append(line, at, end);
    at = end + 1;
    try {
      return text.indexOf("&") < 0
          ? text.toString()
          : StringEscapeUtils.unescapeHtml4(text.toString());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          Values.show(text.toString()) + " has an entity that is no character.", e);
    }
  }

  private boolean nextLine() {
    boolean more = lines.next();
    line = more ? TextDecoder.lenient(lines.bytes(), lines.from(), lines.to()) : "";
    at = 0;
    return more;
  }
}
