package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;

/**
 * Reads and adds to the rows of a panel at positions that another panel names. Each operation is a
 * shuffle there and a shuffle back, in which a group asks for each distinct row once.
 *
 * @param keys a persisted column of vertices of {@code table}
 */
public record Lookup(Panel keys, VertexSet table) {
  /** Rows, or a request for them, from one group to another. */
  private record Parcel(int sender, int[] rows, double[] values) implements Serializable {}

  /** The sums of a group's rows, and for each message what they were before it was added. */
  private record Sums(double[] totals, List<Parcel> before) implements Serializable {}

  /**
   * The result of {@link #add}.
   *
   * @param totals for each vertex of the table, the sum of the rows that name it
   * @param before for each row, the sum of the earlier rows with the same key
   */
  public record Added(Panel totals, Panel before) implements Persisted {
    @Override
    public void close() {
      totals.close();
      before.close();
    }
  }

  /** A group's distinct keys, and the position of each of its keys among them. */
  private record Distinct(int[] keys, int[] positions) {
    static Distinct of(double[] column) {
      int[] all = new int[column.length];
      Arrays.setAll(all, row -> (int) column[row]);
      VertexRanks ranks = new VertexRanks(all);
      return new Distinct(ranks.vertices(), ranks.of(all, 0));
    }

    /** Sends each key's row of some values to the group that owns the key. */
    void send(
        int sender, Ranges owners, double[] values, int width, Task.ShuffleWriter<Parcel> shuffle) {
      for (int from = 0, to = 0; from < keys.length; from = to) {
        int owner = owners.groupOf(keys[from]);
        while (to < keys.length && owners.contains(owner, keys[to])) {
          to++;
        }
        int[] rows = Arrays.stream(keys, from, to).map(key -> key - owners.start(owner)).toArray();
        shuffle.send(
            owner, new Parcel(sender, rows, Arrays.copyOfRange(values, from * width, to * width)));
      }
    }

    /** Adds each row to that of its key, and returns what each found there. */
    double[] accumulate(double[] rows, int width, double[] sums) {
      return Lookup.accumulate(rows, width, positions, sums);
    }
  }

  /** A persisted panel with the row of {@code values} that each key names. */
  public Panel get(Panel values) {
    int width = values.width();
    Ranges owners = table.ranges();
    Shards<List<Parcel>> requests =
        toTable(
            keys.groups(),
            (i, column, shuffle) -> Distinct.of(column).send(i, owners, new double[0], 0, shuffle));
    Shards<List<Parcel>> answers =
        values
            .groups()
            .zip(
                requests,
                (i, rows, asked) ->
                    asked.stream()
                        .map(
                            request ->
                                new Parcel(
                                    request.sender(),
                                    new int[0],
                                    Primitives.selectRows(rows, width, request.rows())))
                        .toList());
    return new Panel(
        keys.vertexSet(),
        width,
        keys.groups()
            .zip(
                back(answers),
                (i, column, found) ->
                    Primitives.selectRows(found, width, Distinct.of(column).positions()))
            .persist());
  }

  /**
   * Adds each row of a persisted panel to the row that its key names, in the order of the vertices.
   */
  public Added add(Panel values) {
    int width = values.width();
    Ranges owners = table.ranges();
    Shards<double[][]> keyed =
        keys.groups().zip(values.groups(), (i, column, rows) -> new double[][] {column, rows});
    Shards<List<Parcel>> sent =
        toTable(
            keyed,
            (i, own, shuffle) -> {
              Distinct distinct = Distinct.of(own[0]);
              double[] sums = new double[distinct.keys().length * width];
              distinct.accumulate(own[1], width, sums);
              distinct.send(i, owners, sums, width, shuffle);
            });
    try (Shards<Sums> sums =
        table
            .generate(owners::size)
            .zip(sent, (i, size, received) -> sum(size, width, received))
            .persist()) {
      Shards<double[]> before =
          keyed.zip(
              back(sums.map((i, own) -> own.before())),
              (i, own, earlier) -> Distinct.of(own[0]).accumulate(own[1], width, earlier.clone()));
      return new Added(
          new Panel(table, width, sums.map((i, own) -> own.totals()).persist()),
          new Panel(keys.vertexSet(), width, before.persist()));
    }
  }

  private <T> Shards<List<Parcel>> toTable(Shards<T> from, Task.Scatter<T, Parcel> scatter) {
    return from.exchange(
        table.vertexEngine(), table.ranges().groups(), scatter, (i, received) -> received);
  }

  /** For each group of keys, the rows that answer its messages, by rising key. */
  private Shards<double[]> back(Shards<List<Parcel>> answers) {
    return answers.<double[], double[]>exchange(
        keys.vertexSet().vertexEngine(),
        keys.groups().count(),
        (i, own, shuffle) -> own.forEach(answer -> shuffle.send(answer.sender(), answer.values())),
        (i, received) -> Primitives.concat(received));
  }

  private static Sums sum(int size, int width, List<Parcel> received) {
    double[] totals = new double[Math.multiplyExact(size, width)];
    List<Parcel> before = new ArrayList<>();
    for (Parcel message : received) {
      before.add(
          new Parcel(
              message.sender(),
              new int[0],
              accumulate(message.values(), width, message.rows(), totals)));
    }
    return new Sums(totals, before);
  }

  private static double[] accumulate(double[] rows, int width, int[] targets, double[] sums) {
    double[] before = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int at = targets[i / width] * width + i % width;
      before[i] = sums[at];
      sums[at] += rows[i];
    }
    return before;
  }
}
