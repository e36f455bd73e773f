package org.eulersparse.internal.factor;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.ShuffleRecord;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;

/**
 * Moves rows between the parts of one level and those of the next. Each sender has a fixed list of
 * the next level's vertices, so that only values travel.
 */
final class Transfer implements Persisted {
  private final Engine engine;
  private final int senders;
  private final Ranges ranges;
  private final Shards<List<Route>> routes;

  /** The rows of a receiving part that one sender lists. */
  private record Route(int sender, int[] rows) implements Serializable {}

  /** Rows for some rising vertices of the next level. */
  record Load(int[] vertices, double[] rows) implements Serializable {}

  /**
   * @param lists the rising vertices of each sender
   * @param ranges the parts of the next level
   */
  Transfer(Engine engine, Shards<int[]> lists, Ranges ranges) {
    this.engine = engine;
    this.senders = lists.count();
    this.ranges = ranges;
    this.routes =
        lists
            .<Route, List<Route>>exchange(
                engine,
                ranges.groups(),
                (i, list, shuffle) -> {
                  for (int from = 0, to; from < list.length; from = to) {
                    int owner = ranges.groupOf(list[from]);
                    to = end(list, ranges.start(owner + 1));
                    int[] rows =
                        Arrays.stream(list, from, to).map(v -> v - ranges.start(owner)).toArray();
                    shuffle.send(owner, new Route(i, rows));
                  }
                },
                (i, received) -> List.copyOf(received))
            .persist();
  }

  /** A view of the next level's rows: for each vertex, the sum of what was sent to it. */
  Shards<double[]> restrict(Shards<Load> loads, int width) {
    Ranges parts = ranges;
    Shards<List<double[]>> received =
        loads.<double[], List<double[]>>exchange(
            engine,
            parts.groups(),
            (i, load, shuffle) -> {
              int[] list = load.vertices();
              for (int from = 0, to; from < list.length; from = to) {
                int owner = parts.groupOf(list[from]);
                to = end(list, parts.start(owner + 1));
                shuffle.send(owner, Arrays.copyOfRange(load.rows(), from * width, to * width));
              }
            },
            (i, pieces) -> pieces);
    return routes.zip(
        received,
        (i, own, pieces) -> {
          double[] sums = new double[Math.multiplyExact(parts.size(i), width)];
          for (int piece = 0; piece < pieces.size(); piece++) {
            int[] rows = own.get(piece).rows();
            double[] values = pieces.get(piece);
            for (int at = 0; at < values.length; at++) {
              sums[rows[at / width] * width + at % width] += values[at];
            }
          }
          return sums;
        });
  }

  /** A view that gives each sender the next level's rows for its list. */
  Shards<double[]> prolong(Shards<double[]> rows, int width) {
    return routes
        .zip(
            rows,
            (i, own, values) ->
                own.stream()
                    .map(
                        route ->
                            new ShuffleRecord<>(
                                route.sender(), Primitives.selectRows(values, width, route.rows())))
                    .toList())
        .<double[], double[]>exchange(
            engine,
            senders,
            (i, answers, shuffle) ->
                answers.forEach(answer -> shuffle.send(answer.target(), answer.message())),
            (i, pieces) -> Primitives.concat(pieces));
  }

  @Override
  public void close() {
    routes.close();
  }

  /** How many of a rising list are below a bound. */
  private static int end(int[] list, int bound) {
    int found = Arrays.binarySearch(list, bound);
    return found < 0 ? -1 - found : found;
  }
}
