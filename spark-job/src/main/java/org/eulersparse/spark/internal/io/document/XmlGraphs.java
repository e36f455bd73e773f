package org.eulersparse.spark.internal.io.document;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.gexf.SimpleGEXFEventDrivenImporter;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;
import org.jspecify.annotations.Nullable;

/** Reads GraphML and GEXF with JGraphT's importers, each held to the outline of the file. */
final class XmlGraphs {
  /** What the GEXF importer reports of an edge beside its attributes. */
  private static final Set<String> GEXF_OWN = Set.of("id", "source", "target", "type", "label");

  private final Document document = new Document();
  private final XmlOutline outline;
  private final TextFiles input;

  private XmlGraphs(TextFiles input, String root) {
    this.input = input;
    this.outline = XmlOutline.of(input, root);
  }

  static Document graphMl(TextFiles input) {
    XmlGraphs graph = new XmlGraphs(input, "graphml");
    Document document = graph.document;
    GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
    importer.setSchemaValidation(false);
    importer.addVertexConsumer(document::addNode);
    importer.addEdgeConsumer(graph::addEdge);
    importer.addEdgeAttributeConsumer((key, value) -> graph.set(key.getSecond(), value.getValue()));
    // igraph numbers its nodes n0, n1, ..., and keeps their own names in an attribute.
    importer.addVertexAttributeConsumer(
        (key, value) -> {
          if ("name".equals(key.getSecond())
              && key.getFirst().equals("n" + (document.labels().size() - 1))) {
            document.label(key.getFirst(), value.getValue());
          }
        });
    return graph.read(importer);
  }

  static Document gexf(TextFiles input, ReadOptions options) {
    XmlGraphs graph = new XmlGraphs(input, "gexf");
    SimpleGEXFEventDrivenImporter importer = new SimpleGEXFEventDrivenImporter();
    importer.setSchemaValidation(false);
    importer.addVertexConsumer(graph.document::addNode);
    importer.addEdgeConsumer(graph::addEdge);
    importer.addEdgeAttributeConsumer(
        (key, value) -> {
          String name = key.getSecond();
          if (!GEXF_OWN.contains(name) && !name.equals("networkx_key")) {
            graph.setOnce(name, value.getValue(), options);
          }
        });
    Document document = graph.read(importer);
    for (int i = 0; i < document.edges().size(); i++) {
      Map<String, String> attributes = document.edges().get(i).attributes();
      String weight = graph.outline.links().get(i).weight();
      if (weight != null) {
        attributes.put("weight", weight);
      }
      graph.outline.defaults().forEach(attributes::putIfAbsent);
    }
    return document;
  }

  private void addEdge(Triple<String, String, Double> edge) {
    XmlOutline.Link link = outline.links().get(document.edges().size());
    document.addEdge(link.line(), edge.getFirst(), edge.getSecond(), link.directed());
  }

  private @Nullable String set(@Nullable String name, String value) {
    return name == null
        ? null
        : document.edges().get(document.edges().size() - 1).attributes().put(name, value);
  }

  /** In a dynamic graph, an attribute has a value for each span of time. */
  private void setOnce(String name, String value, ReadOptions options) {
    String earlier = set(name, value);
    boolean weighs =
        options.weightCol() == null
            ? ColumnNames.WEIGHT.matches(name)
            : name.equalsIgnoreCase(options.weightCol());
    if (earlier != null && !earlier.equals(value) && weighs) {
      throw new BadInputException(
          "the "
              + Values.show(name)
              + " of an edge changes over time. Export one moment, or give --weight-col none.");
    }
  }

  private Document read(EventDrivenImporter<String, Triple<String, String, Double>> importer) {
    try (Reader text = XmlText.open(input)) {
      importer.importInput(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ImportException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof UncheckedIOException failure) {
        throw failure;
      }
      // The importers use an attribute's declaration without looking whether there is one.
      String problem =
          cause instanceof NullPointerException
              ? "an attribute is used that is not declared, or is declared without a name."
              : String.valueOf(cause.getMessage()).replaceAll("\\s+", " ");
      throw new BadInputException(input.first() + ": " + problem, e);
    }
    if (document.edges().size() != outline.links().size()
        || document.labels().size() != outline.nodes()) {
      throw new BadInputException(
          input.first()
              + " has nodes inside nodes, or edges without nodes, which are not read. Save a flat graph.");
    }
    return document;
  }
}
