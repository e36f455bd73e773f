package org.eulersparse.spark.internal.io.document;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.RowBuffer;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightKey;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * The graph of a GraphML, GEXF or GML file. It is undirected if all its edges are; beside arcs, an
 * edge becomes two arcs.
 */
public final class DocumentSource implements GraphSource {
  private final List<Rows> batches = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Location file;
  private final boolean undirected;
  private final boolean rates;
  private final String description;

  /** Reads the whole of a file in one of those formats. */
  public DocumentSource(Format format, TextFiles input, ReadOptions options) {
    this.file = input.first();
    if (options.choosesEnds()) {
      throw new BadInputException(
          file
              + " has no columns; of the column options, only --weight-col applies, to an attribute.");
    }
    Document document =
        format == Format.GML
            ? Gml.read(input)
            : XmlGraph.read(input, format == Format.GEXF, options);
    this.rates = options.readsRates();
    List<Document.Edge> edges = document.edges();
    this.undirected = !edges.isEmpty() && edges.stream().noneMatch(Document.Edge::directed);
    Map<String, String> labels = document.labels();
    Set<String> distinct = new HashSet<>(labels.values());
    boolean labelled =
        !labels.isEmpty() && distinct.size() == labels.size() && !distinct.contains("");
    if (!labelled && distinct.stream().anyMatch(label -> !label.isEmpty())) {
      warnings.add(file + ": not every node has a label of its own, so the nodes' ids are used.");
    }
    WeightKey key = weightKey(edges, options);
    warnings.addAll(key.warnings());
    this.description =
        (format == Format.GRAPHML ? "GraphML" : format.name())
            + (undirected ? ", undirected" : "")
            + "; ids are the nodes' "
            + (labelled ? "labels, " : "ids, ")
            + key.description();
    UnaryOperator<String> name =
        id -> {
          String label = labels.get(id);
          if (label == null) {
            throw new BadInputException(
                "the edge ends at " + Values.show(id) + ", which is no node.");
          }
          return labelled ? label : id;
        };
    // GEXF leaves out a weight of 1.
    fill(document, name, key.name(), format != Format.GEXF);
  }

  private WeightKey weightKey(List<Document.Edge> edges, ReadOptions options) {
    Map<String, Boolean> numeric = new LinkedHashMap<>();
    for (Document.Edge edge : edges) {
      edge.attributes()
          .forEach(
              (name, value) ->
                  numeric.computeIfAbsent(name, key -> WeightSyntax.isNumber(value.strip())));
    }
    return Values.within(file, () -> WeightKey.choose(numeric, options));
  }

  private void fill(
      Document document,
      UnaryOperator<String> name,
      @Nullable String weightKey,
      boolean weightsExpected) {
    RowBuffer buffer = new RowBuffer();
    String place = file + ": ";
    boolean warnIfMissing = weightsExpected && weightKey != null;
    try {
      for (String id : document.labels().keySet()) {
        buffer.add(buffer.rows().vertices(), name.apply(id));
        flushIfFull(buffer);
      }
      for (Document.Edge edge : document.edges()) {
        place = TextFiles.place(file, edge.line());
        String text = weightKey == null ? null : edge.attributes().get(weightKey);
        if (text == null && warnIfMissing) {
          warnIfMissing = false;
          warnings.add(
              place + "this edge has no weight, though others do. Each such edge counts as 1.");
        }
        double weight = text == null ? 1 : WeightSyntax.PLAIN.signed(text.strip());
        add(buffer, name.apply(edge.source()), name.apply(edge.target()), weight);
        if (!edge.directed() && !undirected && !edge.source().equals(edge.target())) {
          add(buffer, name.apply(edge.target()), name.apply(edge.source()), weight);
        }
      }
    } catch (BadInputException e) {
      throw new BadInputException(place + e.getMessage(), e);
    }
    batches.add(buffer.take(HeapBudget.unlimited()));
    if (document.edges().isEmpty()) {
      warnings.add(file + " holds no edges.");
    }
  }

  private void add(RowBuffer buffer, String source, String target, double weight) {
    buffer.add(buffer.rows().src(), source);
    buffer.add(buffer.rows().dst(), target);
    buffer.endRow(weight, rates);
    flushIfFull(buffer);
  }

  private void flushIfFull(RowBuffer buffer) {
    if (buffer.isFull()) {
      batches.add(buffer.take(HeapBudget.unlimited()));
    }
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public boolean undirected() {
    return undirected;
  }

  @Override
  public long estimatedRows() {
    return batches.stream().mapToLong(rows -> (long) rows.size() + rows.vertices().size()).sum();
  }

  @Override
  public Batches<Rows> load(Engine engine, HeapBudget budget, Consumer<String> warn) {
    warnings.forEach(warn);
    budget.spend(estimatedRows(), 0);
    List<Rows> all = List.copyOf(batches);
    return engine.load(1, part -> all.iterator());
  }
}
