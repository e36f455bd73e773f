package org.eulersparse.spark.internal.io.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;

/**
 * The nodes and edges of a document, with their attributes as text, as a reader finds them.
 *
 * @param labels each node's id in the document, and the label that may stand in for it, or ""
 */
record Document(Map<String, String> labels, List<Document.Edge> edges) {
  /** What a node or an edge takes while the document is read, with its attributes. */
  private static final long BYTES_PER_ELEMENT = 1000;

  /** An edge, whose attributes may be filled in after it is added. */
  record Edge(
      long line, String source, String target, boolean directed, Map<String, String> attributes) {}

  Document() {
    this(new LinkedHashMap<>(), new ArrayList<>());
  }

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

  void addNode(String id, String label) {
    if (labels.putIfAbsent(id, label) != null) {
      throw new BadInputException("the node " + Values.show(id) + " is declared twice.");
    }
    checkSize((long) labels.size() + edges.size());
  }

  void addEdge(Edge edge) {
    edges.add(edge);
    checkSize((long) labels.size() + edges.size());
  }
}
