package org.eulersparse.spark.internal.io.document;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * A first pass over GraphML or GEXF, for what JGraphT's importers pass over in silence: the
 * direction of edges, weights that are no numbers, hyperedges, further graphs, and entities.
 */
final class XmlOutline {
  private static final int MOST_DEPTH = 1000;

  /** An edge's element, with its own {@code weight} attribute if it has one. */
  record Link(long line, boolean directed, @Nullable String weight) {}

  private final List<Link> links = new ArrayList<>();
  private final Deque<Boolean> directedByDefault = new ArrayDeque<>();
  private final Map<String, String> defaults = new LinkedHashMap<>();
  private final String root;
  private @Nullable String edgeAttribute;
  private boolean ofEdges;
  private long nodes;
  private int graphs;
  private int depth;

  private XmlOutline(String root) {
    this.root = root;
  }

  /** Checks that the file is well formed and has this root element. */
  static XmlOutline of(TextFiles input, String root) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XmlOutline outline = new XmlOutline(root);
    long line = 1;
    try (Reader text = XmlText.open(input)) {
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      while (xml.hasNext()) {
        int event = xml.next();
        line = Math.max(line, xml.getLocation().getLineNumber());
        outline.accept(event, xml, line);
      }
      return outline;
    } catch (BadInputException e) {
      throw new BadInputException(TextFiles.place(input.first(), line) + e.getMessage(), e);
    } catch (XMLStreamException e) {
      line = e.getLocation() == null ? line : Math.max(line, e.getLocation().getLineNumber());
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

  /** The edges, in the order of the file. */
  List<Link> links() {
    return links;
  }

  long nodes() {
    return nodes;
  }

  /** GEXF's default values for the attributes of edges, by title. */
  Map<String, String> defaults() {
    return defaults;
  }

  private void accept(int event, XMLStreamReader xml, long line) throws XMLStreamException {
    if (event == XMLStreamConstants.DTD) {
      throw new BadInputException(
          "the document type declares entities or the like, which are never read. Remove the <!DOCTYPE>.");
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
      if (xml.getLocalName().equals("graph")) {
        directedByDefault.pop();
      }
    } else if (event == XMLStreamConstants.START_ELEMENT) {
      if (depth == 0 && !xml.getLocalName().equals(root)) {
        throw new BadInputException(
            "expected <" + root + "> but found <" + xml.getLocalName() + ">.");
      } else if (++depth > MOST_DEPTH) {
        throw new BadInputException(
            "elements are nested too deeply: the limit is " + MOST_DEPTH + " levels.");
      }
      start(xml, line);
    }
  }

  private void start(XMLStreamReader xml, long line) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "graph" -> {
        if (directedByDefault.isEmpty() && ++graphs > 1) {
          throw new BadInputException(
              "a second graph begins here. Save each in a file of its own.");
        }
        // Both formats' readers take a graph that says nothing for undirected.
        directedByDefault.push(
            isDirected(
                attribute(xml, root.equals("gexf") ? "defaultedgetype" : "edgedefault"),
                Boolean.TRUE.equals(directedByDefault.peek())));
      }
      case "node" -> nodes++;
      case "edge" ->
          links.add(
              new Link(
                  line,
                  isDirected(
                      attribute(xml, root.equals("gexf") ? "type" : "directed"),
                      Boolean.TRUE.equals(directedByDefault.peek())),
                  attribute(xml, "weight")));
      case "hyperedge", "locator" ->
          throw new BadInputException(
              "a <"
                  + xml.getLocalName()
                  + "> is not read: each edge must be in the file, with two ends.");
      case "attributes" -> ofEdges = "edge".equals(attribute(xml, "class"));
      case "attribute" -> edgeAttribute = ofEdges ? attribute(xml, "title") : null;
      case "default" -> {
        if (edgeAttribute != null) {
          defaults.put(edgeAttribute, xml.getElementText());
          depth--;
        }
      }
      default -> {}
    }
    Document.checkSize(nodes + links.size());
  }

  private static @Nullable String attribute(XMLStreamReader xml, String name) {
    return xml.getAttributeValue(null, name);
  }

  private static boolean isDirected(@Nullable String word, boolean otherwise) {
    return word == null
        ? otherwise
        : switch (word.strip().toLowerCase(Locale.ROOT)) {
          case "directed", "true", "1" -> true;
          case "undirected", "mutual", "false", "0" -> false;
          default ->
              throw new BadInputException(
                  Values.show(word) + " says neither directed nor undirected.");
        };
  }
}
