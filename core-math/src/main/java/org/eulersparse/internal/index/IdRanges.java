package org.eulersparse.internal.index;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.Parts;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Ranges;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.Layout;

/**
 * Groups that are ranges of ids, each with the arcs that leave it. Crawls, reversed host names and
 * area codes have most arcs between ids that are close.
 *
 * @param firsts the least id of each group but the first, rising
 * @param hubs rising; their arcs lie with the targets
 */
record IdRanges(Ids firsts, Ids hubs) implements IdPartitioner {
  /** Ranges of about equal load, if they cut few enough of the sampled arcs. */
  static Optional<IdRanges> ifLocal(RowSample sample, PartSize size) {
    Rows arcs = sample.arcs();
    IdTable table = new IdTable();
    Stream.of(arcs.src(), arcs.dst(), arcs.vertices()).forEach(table::number);
    Ids sorted = table.sorted();
    IdTable ranks = new IdTable();
    ranks.number(sorted);
    int[] src = ranks.number(arcs.src());
    int[] dst = ranks.number(arcs.dst());

    double[] degree = new double[sorted.size()];
    for (int arc = 0; arc < src.length; arc++) {
      degree[src[arc]] += arcs.value()[arc];
    }
    IntPredicate isHub = id -> degree[id] > size.hubDegree();
    double[] load = new double[sorted.size()];
    for (int arc = 0; arc < src.length; arc++) {
      load[isHub.test(src[arc]) ? dst[arc] : src[arc]] += arcs.value()[arc];
    }
    for (int id : ranks.number(arcs.vertices())) {
      load[id] += PartSize.VERTEX_LOAD * sample.verticesPerId();
    }
    Ranges parts = evenLoads(load, size.parts());

    double counted = 0;
    double cut = 0;
    for (int arc = 0; arc < src.length; arc++) {
      // A hub costs each part one row, however many of its arcs are cut.
      if (!isHub.test(src[arc])) {
        counted += arcs.value()[arc];
        cut += parts.groupOf(src[arc]) == parts.groupOf(dst[arc]) ? 0 : arcs.value()[arc];
      }
    }
    if (parts.groups() < 2 || !size.isLocal(cut / counted)) {
      return Optional.empty();
    }
    return Optional.of(
        new IdRanges(
            sorted.select(Arrays.copyOfRange(parts.starts(), 1, parts.groups()), 0),
            sorted.select(IntStream.range(0, sorted.size()).filter(isHub).toArray(), 0)));
  }

  /** The total value of the rows whose target lies in another part. */
  double cutWeight(Rows rows) {
    int[] tiles = tilesOf(rows);
    int[] owners = groupsOf(rows.dst());
    return IntStream.range(0, tiles.length)
        .filter(row -> tiles[row] != owners[row])
        .mapToDouble(row -> rows.value()[row])
        .sum();
  }

  @Override
  public Layout layout() {
    return Layout.ID_ORDER;
  }

  @Override
  public int groups() {
    return firsts.size() + 1;
  }

  @Override
  public int tiles() {
    return groups();
  }

  @Override
  public int[] groupsOf(Ids ids) {
    int[] found = new int[ids.size()];
    for (int row = 0, group = 0; row < found.length; row++) {
      boolean same =
          (group == 0 || firsts.compare(group - 1, ids, row) <= 0)
              && (group == firsts.size() || firsts.compare(group, ids, row) > 0);
      group = same ? group : atMost(firsts, ids, row);
      found[row] = group;
    }
    return found;
  }

  @Override
  public int[] tilesOf(Rows rows) {
    int[] tiles = groupsOf(rows.src());
    for (int row = 0; hubs.size() > 0 && row < tiles.length; row++) {
      if (isHub(rows.src(), row)) {
        tiles[row] = atMost(firsts, rows.dst(), row);
      }
    }
    return tiles;
  }

  @Override
  public ArcPartitioner numbered(VertexIds ids) {
    Ranges ranges = ids.vertexSet().ranges();
    List<int[]> numbers =
        hubs.size() == 0
            ? List.of()
            : ids.groups()
                .collect(
                    (group, column) ->
                        IntStream.range(0, column.size())
                            .filter(row -> isHub(column, row))
                            .map(row -> ranges.start(group) + row)
                            .toArray());
    return new Parts(ranges, Primitives.concatInts(numbers));
  }

  private boolean isHub(Ids ids, int row) {
    int last = atMost(hubs, ids, row) - 1;
    return last >= 0 && hubs.compare(last, ids, row) == 0;
  }

  /** How many of some rising ids are at most a given one. */
  private static int atMost(Ids rising, Ids ids, int row) {
    int low = 0;
    int high = rising.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rising.compare(middle, ids, row) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** At most this many ranges, none empty, of about equal total load. */
  private static Ranges evenLoads(double[] load, int parts) {
    double each = Arrays.stream(load).sum() / parts;
    IntStream.Builder starts = IntStream.builder().add(0);
    double before = 0;
    for (int id = 0, part = 0; id < load.length; before += load[id++]) {
      int own = Math.min(parts - 1, (int) ((before + load[id] / 2) / each));
      if (own > part && id > 0) {
        starts.add(id);
        part = own;
      }
    }
    return new Ranges(starts.add(load.length).build().toArray());
  }
}
