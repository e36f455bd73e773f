package org.eulersparse.spark.internal.io.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;

/** The nodes and edges of a document, with their attributes as text, as a reader finds them. */
final class Document {
  /** What a node or an edge takes while the document is read, with the importer's own objects. */
  private static final long BYTES_PER_ELEMENT = 1000;

  /** An edge. Its attributes are filled in after it is made. */
  record Edge(
      long line, String source, String target, boolean directed, Map<String, String> attributes) {}

  /** Each node's id in the document, and the label that may stand in for it, or "". */
  private final Map<String, String> labels = new LinkedHashMap<>();

  private final List<Edge> edges = new ArrayList<>();

  /** Refuses a document with more nodes and edges than the heap can hold. */
  static void checkSize(long elements) {
    long most = Runtime.getRuntime().maxMemory() / BYTES_PER_ELEMENT;
    if (elements > most) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the driver reads this format whole, and with its heap the limit is %,d nodes and edges."
                  + " Give Java more heap, or save the graph as an edge list.",
              most));
    }
  }

  void addNode(String id) {
    if (labels.putIfAbsent(id, "") != null) {
      throw new BadInputException("the node " + Values.show(id) + " is declared twice.");
    }
    checkSize((long) labels.size() + edges.size());
  }

  void label(String id, String label) {
    labels.put(id, label);
  }

  Edge addEdge(long line, String source, String target, boolean directed) {
    Edge edge = new Edge(line, source, target, directed, new LinkedHashMap<>(4));
    edges.add(edge);
    checkSize((long) labels.size() + edges.size());
    return edge;
  }

  Map<String, String> labels() {
    return labels;
  }

  List<Edge> edges() {
    return edges;
  }
}
