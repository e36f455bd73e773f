package org.eulersparse.internal.components;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;

/**
 * Vertices in classes, of any number and size. No task holds more than a share of the classes.
 *
 * @param labels a persisted column of ints, equal exactly within each class
 */
public record Classes(Panel labels) {
  /** A row for each of some labels. */
  private record Keyed(int sender, int[] keys, double[] rows) implements Serializable {}

  /** The number of classes. */
  public long count() {
    Panel vertices = Panel.of(labels.vertexSet(), 1, (vertex, column) -> vertex);
    try (Panel least = fold(Reduction.MIN, vertices)) {
      return (long)
          Panel.compute(
                  1,
                  (first, in, out) -> Arrays.setAll(out, row -> in[0][row] == first + row ? 1 : 0),
                  least)
              .sum();
    }
  }

  /** A persisted panel that gives each vertex the fold of its class's rows. */
  public Panel fold(Reduction reduction, Panel values) {
    int width = values.width();
    int groups = labels.groups().count();
    Engine engine = labels.vertexSet().vertexEngine();
    Shards<List<Keyed>> answers =
        labels
            .groups()
            .zip(values.groups(), (i, own, rows) -> fold(i, ints(own), rows, width, reduction))
            .<Keyed, List<Keyed>>exchange(
                engine,
                groups,
                (i, table, shuffle) -> scatter(table, width, groups, shuffle),
                (i, tables) -> answer(tables, width, reduction));
    Shards<List<Keyed>> returned =
        answers.<Keyed, List<Keyed>>exchange(
            engine,
            groups,
            (i, tables, shuffle) -> tables.forEach(table -> shuffle.send(table.sender(), table)),
            (i, tables) -> tables);
    return new Panel(
        labels.vertexSet(),
        width,
        labels
            .groups()
            .zip(
                returned,
                (i, own, tables) -> find(merge(tables, width, reduction), ints(own), width))
            .persist());
  }

  private static void scatter(Keyed table, int width, int groups, Task.ShuffleWriter<Keyed> out) {
    Buckets.scatter(
        Arrays.stream(table.keys())
            .map(key -> Hashing.below(Hashing.mix(0, key), groups))
            .toArray(),
        groups,
        table,
        members ->
            new Keyed(
                table.sender(),
                Primitives.select(table.keys(), members),
                Primitives.selectRows(table.rows(), width, members)),
        out);
  }

  private static List<Keyed> answer(List<Keyed> tables, int width, Reduction reduction) {
    Keyed all = merge(tables, width, reduction);
    return tables.stream()
        .map(table -> new Keyed(table.sender(), table.keys(), find(all, table.keys(), width)))
        .toList();
  }

  private static Keyed merge(List<Keyed> tables, int width, Reduction reduction) {
    return fold(
        0,
        Primitives.concatInts(tables.stream().map(Keyed::keys).toList()),
        Primitives.concat(tables.stream().map(Keyed::rows).toList()),
        width,
        reduction);
  }

  /** The table, by rising label, of rows whose labels repeat. */
  private static Keyed fold(int sender, int[] keys, double[] rows, int width, Reduction reduction) {
    int[] sorted =
        IntStream.range(0, keys.length)
            .filter(i -> i == 0 || keys[i] != keys[i - 1])
            .map(i -> keys[i])
            .sorted()
            .toArray();
    int[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .map(i -> sorted[i])
            .toArray();
    double[] folded = reduction.neutral(distinct.length * width);
    for (int row = 0; row < keys.length; row++) {
      int at = Arrays.binarySearch(distinct, keys[row]) * width;
      for (int c = 0; c < width; c++) {
        double value = rows[row * width + c];
        folded[at + c] =
            switch (reduction) {
              case SUM -> folded[at + c] + value;
              case MIN -> Math.min(folded[at + c], value);
              case MAX -> Math.max(folded[at + c], value);
            };
      }
    }
    return new Keyed(sender, distinct, folded);
  }

  private static double[] find(Keyed table, int[] keys, int width) {
    int[] rows = new int[keys.length];
    Arrays.setAll(rows, i -> Arrays.binarySearch(table.keys(), keys[i]));
    return Primitives.selectRows(table.rows(), width, rows);
  }

  private static int[] ints(double[] labels) {
    return Arrays.stream(labels).mapToInt(label -> (int) label).toArray();
  }
}
