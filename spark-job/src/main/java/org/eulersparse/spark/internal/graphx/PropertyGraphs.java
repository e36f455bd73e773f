package org.eulersparse.spark.internal.graphx;

import java.util.Iterator;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.rows.Rows;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/** Converts between a user's GraphX graph and a table of {@code src, dst, weight}. */
public final class PropertyGraphs {
  private PropertyGraphs() {}

  /** The edges, with their attributes as weights. */
  public static <E> Dataset<Row> edges(Graph<?, E> graph) {
    StructType schema =
        new StructType()
            .add("src", DataTypes.LongType, false)
            .add("dst", DataTypes.LongType, false)
            .add("weight", DataTypes.DoubleType, false);
    JavaRDD<Row> rows = graph.edges().toJavaRDD().map(PropertyGraphs::row);
    return SparkSession.builder().getOrCreate().createDataFrame(rows, schema);
  }

  /** The edges as checked batches, and batches that declare every vertex. */
  public static <V, E> JavaRDD<Rows> rows(Graph<V, E> graph) {
    JavaRDD<Rows> arcs =
        graph.edges().toJavaRDD().mapPartitions(edges -> batches(edges, PropertyGraphs::addArc));
    JavaRDD<Rows> vertices =
        graph
            .vertices()
            .toJavaRDD()
            .mapPartitions(
                all -> batches(all, (rows, vertex) -> rows.vertices().add((Long) vertex._1())));
    return arcs.union(vertices);
  }

  private static void addArc(Rows.Builder rows, Edge<?> edge) {
    double weight = row(edge).getDouble(2);
    if (weight < 0 || !Double.isFinite(weight)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The edge %d -> %d has the weight %s. Weights must be finite and not negative.",
              edge.srcId(),
              edge.dstId(),
              weight));
    }
    rows.add(edge.srcId(), edge.dstId(), weight);
  }

  private static <T> Iterator<Rows> batches(Iterator<T> items, BiConsumer<Rows.Builder, T> add) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public Rows next() {
        Rows.Builder rows = new Rows.Builder();
        int count = 0;
        do {
          add.accept(rows, items.next());
        } while (++count < Rows.BATCH && items.hasNext());
        return rows.build();
      }
    };
  }

  /** A graph with the vertices of the given one and the edges of the table. It caches itself. */
  public static <V> Graph<V, Double> withEdges(Graph<V, ?> graph, Dataset<Row> table) {
    JavaRDD<Edge<Double>> edges =
        table.toJavaRDD().map(row -> new Edge<>(row.getLong(0), row.getLong(1), row.getDouble(2)));
    // The primitive tag makes this a Graph[V, Double] for Scala as well.
    ClassTag<Double> weights = ClassTag$.MODULE$.apply(double.class);
    return Graph.apply(
        graph.vertices(),
        edges.rdd(),
        null,
        StorageLevel.MEMORY_AND_DISK(),
        StorageLevel.MEMORY_AND_DISK(),
        graph.vertices().vdTag(),
        weights);
  }

  private static Row row(Edge<?> edge) {
    if (edge.attr() instanceof Number weight) {
      return RowFactory.create(edge.srcId(), edge.dstId(), weight.doubleValue());
    }
    throw new BadInputException(
        String.format(
            Locale.ROOT,
            "The edge %d -> %d has the attribute '%s', which is not a number. Use mapEdges to give"
                + " each edge its weight.",
            edge.srcId(),
            edge.dstId(),
            edge.attr()));
  }
}
