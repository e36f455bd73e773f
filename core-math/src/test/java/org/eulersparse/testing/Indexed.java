package org.eulersparse.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.run.Tuning;

/**
 * A test graph in an engine, with its panels as plain arrays in the order of the ids 0 to n - 1.
 */
public record Indexed(Graph graph, int[] ids) {
  /** Indexes arcs whose ids are the integers from zero. */
  public static Indexed of(Engine engine, Tuning tuning, List<Arc> arcs) {
    Graph graph = Run.pipeline(engine, tuning).index(Arc.load(engine, arcs, 2), false);
    int[] ids =
        graph
            .ids()
            .groups()
            .collect(
                (i, column) ->
                    IntStream.range(0, column.size())
                        .map(row -> (int) column.number(row))
                        .toArray())
            .stream()
            .flatMapToInt(Arrays::stream)
            .toArray();
    return new Indexed(graph, ids);
  }

  /** A persisted panel with {@code rows[id]} as the row of each vertex. */
  public Panel panel(double[][] rows) {
    int[] idOf = ids;
    return Panel.of(graph.vertexSet(), rows[0].length, (vertex, c) -> rows[idOf[vertex]][c])
        .persist();
  }

  /** The rows of a panel, by id. */
  public double[][] rows(Panel panel) {
    double[] all = Primitives.concat(panel.groups().collect((i, rows) -> rows));
    double[][] rows = new double[ids.length][];
    for (int vertex = 0; vertex < ids.length; vertex++) {
      rows[ids[vertex]] =
          Arrays.copyOfRange(all, vertex * panel.width(), (vertex + 1) * panel.width());
    }
    return rows;
  }

  /** Seeded Gaussian rows. */
  public double[][] random(int width, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(width).toArray())
        .limit(ids.length)
        .toArray(double[][]::new);
  }
}
