package org.eulersparse.spark.internal.graphx;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.lib.ConnectedComponents;
import org.apache.spark.storage.StorageLevel;
import org.eulersparse.internal.engine.Hashing;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * Connected components by GraphX, in a number of steps that is logarithmic in the diameter.
 *
 * <p>GraphX spreads the least label by one edge a step, and its lineage grows with each. So it runs
 * a few steps only; then vertices of equal label are merged, and it runs again on what is left.
 */
public final class LeastLabels {
  private static final int STEPS = 3;
  private static final ClassTag<Object> INT = ClassTag$.MODULE$.apply(int.class);

  private LeastLabels() {}

  /**
   * From lists of edges {@code (a0, b0, a1, b1, ...)}, lists that pair each vertex with the least
   * of its component. The caller frees what GraphX has cached, once it has read them.
   */
  public static JavaRDD<int[]> of(JavaRDD<int[]> lists) {
    JavaPairRDD<Integer, Integer> edges =
        lists.flatMapToPair(
            list ->
                IntStream.range(0, list.length / 2)
                    .mapToObj(i -> new Tuple2<>(list[2 * i], list[2 * i + 1]))
                    .iterator());
    JavaRDD<int[]> labels =
        labels(edges, 0)
            .mapPartitions(
                pairs -> {
                  IntStream.Builder list = IntStream.builder();
                  pairs.forEachRemaining(pair -> list.add(pair._1()).add(pair._2()));
                  return List.of(list.build().toArray()).iterator();
                })
            .persist(StorageLevel.MEMORY_AND_DISK());
    labels.count();
    return labels;
  }

  /** For each vertex, one vertex of its component: at depth 0 the least. */
  private static JavaPairRDD<Integer, Integer> labels(
      JavaPairRDD<Integer, Integer> edges, int depth) {
    StorageLevel level = StorageLevel.MEMORY_AND_DISK();
    JavaRDD<Edge<Object>> ranked =
        edges.map(edge -> new Edge<>(rank(edge._1(), depth), rank(edge._2(), depth), 0));
    Graph<Object, Object> spread =
        ConnectedComponents.run(
            Graph.<Object, Object>fromEdges(ranked.rdd(), 0, level, level, INT, INT),
            STEPS,
            INT,
            INT);
    JavaPairRDD<Integer, Integer> near =
        spread
            .vertices()
            .toJavaRDD()
            .mapToPair(labelled -> new Tuple2<>(vertex(labelled._1()), vertex(labelled._2())));
    JavaPairRDD<Integer, Integer> crossing =
        spread
            .triplets()
            .toJavaRDD()
            .mapToPair(edge -> new Tuple2<>(vertex(edge.srcAttr()), vertex(edge.dstAttr())))
            .filter(edge -> !edge._1().equals(edge._2()));
    if (crossing.count() == 0) {
      return near;
    }
    JavaPairRDD<Integer, Integer> far = labels(crossing.distinct(), depth + 1);
    return follow(
        near, depth == 0 ? follow(far, far.mapToPair(Tuple2::swap).reduceByKey(Math::min)) : far);
  }

  /** Replaces each label by its own label, if it has one. */
  private static JavaPairRDD<Integer, Integer> follow(
      JavaPairRDD<Integer, Integer> first, JavaPairRDD<Integer, Integer> second) {
    return first
        .mapToPair(Tuple2::swap)
        .leftOuterJoin(second)
        .mapToPair(row -> new Tuple2<>(row._2()._1(), row._2()._2().or(row._1())));
  }

  /** Orders the vertices at random after the first time: a sorted path would hardly shrink. */
  private static long rank(int vertex, int depth) {
    return depth == 0 ? vertex : (Hashing.mix(depth, vertex) << 32) | vertex;
  }

  private static int vertex(Object rank) {
    return ((Long) rank).intValue();
  }
}
