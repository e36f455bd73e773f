package org.eulersparse.spark.internal.io.document;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * Reads GraphML or GEXF in one pass. Attributes stay text, so their declared types do not matter.
 * Nodes inside nodes are vertices like any other.
 */
final class XmlGraph {
  private static final int MOST_DEPTH = 1000;

  /** The parser holds a tag or a comment whole. */
  private static final int MOST_CHARACTERS = 16 << 20;

  /** What a value inside an element belongs to. */
  @FunctionalInterface
  private interface Owner {
    Owner NONE = (key, value) -> {};

    void set(String key, String value);
  }

  private final Document document = new Document();
  private final Deque<Boolean> directedByDefault = new ArrayDeque<>();
  private final Map<String, String> edgeKeys = new HashMap<>();
  private final Map<String, String> nodeKeys = new HashMap<>();
  private final Map<String, String> edgeDefaults = new LinkedHashMap<>();
  private final XMLStreamReader xml;
  private final Metered text;
  private final ReadOptions options;
  private final boolean gexf;
  private String attributeClass = "";
  private int graphs;
  private int depth;

  private XmlGraph(Metered text, boolean gexf, ReadOptions options) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    this.xml = factory.createXMLStreamReader(text);
    this.text = text;
    this.gexf = gexf;
    this.options = options;
  }

  /** The graph of a GEXF file, or else of a GraphML file. */
  static Document read(TextFiles input, boolean gexf, ReadOptions options) {
    XmlGraph graph = null;
    try (Metered text = new Metered(XmlText.open(input))) {
      graph = new XmlGraph(text, gexf, options);
      return graph.readAll(gexf ? "gexf" : "graphml");
    } catch (BadInputException e) {
      throw new BadInputException(
          TextFiles.place(input.first(), graph == null ? 1 : graph.line()) + e.getMessage(), e);
    } catch (XMLStreamException e) {
      long line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw new BadInputException(
          TextFiles.place(input.first(), line)
              + (e.getNestedException() instanceof CharacterCodingException
                  ? "the text here or soon after is not in the encoding that the file declares. Give it with --encoding."
                  : "the XML is damaged or cut short: "
                      + String.valueOf(e.getMessage())
                          .replaceFirst("(?s).*Message: ", "")
                          .replaceAll("\\s+", " ")),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Document readAll(String root) throws XMLStreamException {
    while (xml.hasNext()) {
      if (next() == XMLStreamConstants.START_ELEMENT) {
        if (!xml.getLocalName().equals(root)) {
          throw new BadInputException(
              "expected <" + root + "> but found <" + xml.getLocalName() + ">.");
        }
        children(Owner.NONE);
      }
    }
    document.edges().forEach(edge -> edgeDefaults.forEach(edge.attributes()::putIfAbsent));
    return document;
  }

  /** Reads to the end of the current element. */
  private void children(Owner owner) throws XMLStreamException {
    for (int level = depth; depth >= level; ) {
      if (next() == XMLStreamConstants.START_ELEMENT) {
        element(owner);
      }
    }
  }

  private void element(Owner owner) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "graph" -> graph();
      case "node" -> node();
      case "edge" -> edge();
      case "attributes" -> attributeClass = attribute("class", "");
      case "key" -> declare(attribute("for", "all"), "attr.name");
      case "attribute" -> declare(attributeClass, "title");
      case "data" -> owner.set(attribute("key", ""), content());
      case "default" -> owner.set("", content());
      // GEXF 1.0 calls it "id".
      case "attvalue" -> owner.set(attribute("for", attribute("id", "")), attribute("value", ""));
      case "hyperedge", "locator" ->
          throw new BadInputException(
              "a <"
                  + xml.getLocalName()
                  + "> is not read: each edge must be in the file, with two ends.");
      default -> {}
    }
  }

  private void graph() throws XMLStreamException {
    if (directedByDefault.isEmpty() && ++graphs > 1) {
      throw new BadInputException("a second graph begins here. Save each in a file of its own.");
    }
    directedByDefault.push(isDirected(gexf ? "defaultedgetype" : "edgedefault"));
    children(Owner.NONE);
    directedByDefault.pop();
  }

  /** An attribute without a name goes by its id. */
  private void declare(String domain, String nameAttribute) throws XMLStreamException {
    String id = attribute("id", "");
    String name = attribute(nameAttribute, id);
    boolean ofEdges = domain.equals("edge") || domain.equals("all");
    if (!gexf || ofEdges) {
      edgeKeys.put(id, name);
    }
    if (!domain.equals("edge")) {
      nodeKeys.put(id, name);
    }
    children(ofEdges ? (key, value) -> edgeDefaults.putIfAbsent(name, value) : Owner.NONE);
  }

  private void node() throws XMLStreamException {
    String id = required("id");
    // igraph numbers its nodes n0, n1, ..., and keeps their own names in an attribute.
    boolean numbered = !gexf && id.equals("n" + document.labels().size());
    document.addNode(id, "");
    children(
        (key, value) -> {
          if (numbered && "name".equals(nodeKeys.get(key))) {
            document.labels().put(id, value);
          }
        });
  }

  private void edge() throws XMLStreamException {
    Map<String, String> attributes = new LinkedHashMap<>(4);
    String direction = gexf ? "type" : "directed";
    document.addEdge(
        new Document.Edge(
            line(), required("source"), required("target"), isDirected(direction), attributes));
    String weight = xml.getAttributeValue(null, "weight");
    children((key, value) -> set(attributes, edgeKeys.getOrDefault(key, key), value));
    if (weight != null && (gexf || !attributes.containsKey("weight"))) {
      attributes.put("weight", weight);
    }
  }

  /** In a dynamic graph, an attribute has a value for each span of time. */
  private void set(Map<String, String> attributes, String name, String value) {
    String earlier = name.equals("networkx_key") ? null : attributes.put(name, value);
    if (earlier != null
        && !earlier.equals(value)
        && (options.weightCol() == null
            ? ColumnNames.WEIGHT.matches(name)
            : name.equalsIgnoreCase(options.weightCol()))) {
      throw new BadInputException(
          "the "
              + Values.show(name)
              + " of an edge has two values, as if it changes over time. Export one moment, or give --weight-col none.");
    }
  }

  /** The start of the element's own text. Elements inside it, such as drawings, are passed over. */
  private String content() throws XMLStreamException {
    StringBuilder content = new StringBuilder();
    for (int level = depth; depth >= level; ) {
      next();
      boolean isText = xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA;
      if (isText && depth == level && content.length() <= Values.MAX_ID_LENGTH) {
        content.append(xml.getText());
      }
    }
    return content.toString();
  }

  private int next() throws XMLStreamException {
    text.sinceEvent = 0;
    int event = xml.next();
    if (event == XMLStreamConstants.DTD) {
      throw new BadInputException(
          "the document type declares entities or the like, which are never read. Remove the <!DOCTYPE>.");
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.START_ELEMENT && ++depth > MOST_DEPTH) {
      throw new BadInputException(
          "elements are nested too deeply: the limit is " + MOST_DEPTH + " levels.");
    }
    return event;
  }

  private long line() {
    return Math.max(1, xml.getLocation().getLineNumber());
  }

  private String attribute(String name, String otherwise) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
  }

  private String required(String name) {
    String value = xml.getAttributeValue(null, name);
    if (value == null) {
      throw new BadInputException("this <" + xml.getLocalName() + "> has no " + name + ".");
    }
    return value;
  }

  /** An edge without the attribute follows its graph, and a graph without it is undirected. */
  private boolean isDirected(String attribute) {
    String word = xml.getAttributeValue(null, attribute);
    return word == null
        ? Boolean.TRUE.equals(directedByDefault.peek())
        : switch (word.strip().toLowerCase(Locale.ROOT)) {
          case "directed", "true", "1" -> true;
          case "undirected", "mutual", "false", "0" -> false;
          default ->
              throw new BadInputException(
                  Values.show(word) + " says neither directed nor undirected.");
        };
  }

  /** Refuses text that goes on for too long without an event of the parser. */
  private static final class Metered extends FilterReader {
    private long sinceEvent;

    Metered(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] into, int from, int most) throws IOException {
      int read = in.read(into, from, most);
      sinceEvent += read;
      if (sinceEvent > MOST_CHARACTERS) {
        throw new BadInputException(
            "a tag or a comment is longer than the limit of "
                + Values.count(MOST_CHARACTERS, "character")
                + ".");
      }
      return read;
    }
  }
}
