package org.eulersparse.internal.connect;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexRanks;
import org.eulersparse.internal.pivot.CycleGraph;
import org.eulersparse.internal.pivot.CycleShape;

/**
 * The ways in which some arcs of a sparsifier can move back toward their flows, in one task.
 *
 * <p>Flow less sparsifier is a circulation. So each removed arc lies on a cycle that raises arcs
 * which lost weight and lowers arcs which gained some. Pushing weight around it brings the arc
 * back, changes no degree, and removes nothing.
 */
final class ResidualGraph {
  /** Any arc may move by this share of its weight, since rounding hides smaller changes. */
  private static final double SLACK = 0x1p-40;

  /** The factor by which a search that found no cycle lowers its demand. */
  private static final double NARROWING = 4;

  private static final int UNSEEN = -1;
  private static final int ROOT = -2;

  private final Tile flow;
  private final double[] weight;
  private final CycleGraph links;
  private final Buckets dartsByOrigin;

  // For the search from each end: the dart by which it left for each node, and the nodes in order.
  private final int[][] reachedBy;
  private final int[][] queues;

  private ResidualGraph(Tile flow, Tile kept, CycleShape shape) {
    this.flow = flow;
    weight = flow.weightsIn(kept);
    VertexRanks ranks = new VertexRanks(flow.sources(), flow.targets());
    links = links(ranks.of(flow.sources(), 0), ranks.of(flow.targets(), 0), ranks.count(), shape);
    int[] origins = new int[2 * links.size()];
    Arrays.setAll(origins, this::origin);
    dartsByOrigin = Buckets.of(origins, 0, links.nodes());
    reachedBy = new int[2][links.nodes()];
    Arrays.stream(reachedBy).forEach(darts -> Arrays.fill(darts, UNSEEN));
    queues = new int[2][links.nodes()];
  }

  /**
   * The arcs as links between two nodes for each vertex, such that the cycles are those of a shape.
   * Link i is of arc i modulo the number of arcs: an undirected edge has one for each direction.
   */
  static CycleGraph links(int[] src, int[] dst, int vertices, CycleShape shape) {
    int arcs = src.length;
    int side = shape == CycleShape.ANY ? 0 : 1;
    int[] tail = new int[shape == CycleShape.EVEN ? 2 * arcs : arcs];
    int[] head = new int[tail.length];
    Arrays.setAll(tail, link -> 2 * (link < arcs ? src[link] : dst[link - arcs]));
    Arrays.setAll(head, link -> 2 * (link < arcs ? dst[link] : src[link - arcs]) + side);
    return new CycleGraph(tail, head, 2 * vertices);
  }

  /**
   * Brings back those wanted arcs for which these arcs have a cycle. All three tiles are sorted.
   *
   * @param leastShare the least share of its flow that a cycle must be able to give an arc
   * @return the arcs that changed, with their new weights
   */
  static Tile restore(Tile flow, Tile kept, Tile wanted, CycleShape shape, double leastShare) {
    if (wanted.size() == 0) {
      return wanted;
    }
    ResidualGraph residual = new ResidualGraph(flow, kept, shape);
    double[] before = residual.weight.clone();
    double[] marks = flow.weightsIn(wanted);
    for (int arc : flow.where(each -> marks[each] > 0)) {
      for (double share = 1; share >= leastShare && residual.weight[arc] == 0; share /= NARROWING) {
        residual.push(residual.cycle(2 * arc, share * flow.weight(arc)));
      }
    }
    return flow.withWeight(residual.weight).filter(arc -> residual.weight[arc] != before[arc]);
  }

  /**
   * A short cycle through a dart on which all others have some capacity, or no darts. Searches
   * breadth first from both of its ends, always on the side that has seen less.
   */
  private int[] cycle(int dart, double capacity) {
    int[] done = {0, 0};
    int[] seen = {1, 1};
    for (int side = 0; side < 2; side++) {
      queues[side][0] = origin(dart ^ 1 ^ side);
      reachedBy[side][queues[side][0]] = ROOT;
    }
    int meeting = UNSEEN;
    while (meeting == UNSEEN && done[0] < seen[0] && done[1] < seen[1]) {
      int side = seen[0] <= seen[1] ? 0 : 1;
      int node = queues[side][done[side]++];
      int end = dartsByOrigin.starts()[node + 1];
      for (int at = dartsByOrigin.starts()[node]; at < end && meeting == UNSEEN; at++) {
        int step = dartsByOrigin.order()[at];
        int next = origin(step ^ 1);
        if (reachedBy[side][next] == UNSEEN && capacity(step ^ side) >= capacity) {
          reachedBy[side][next] = step;
          queues[side][seen[side]++] = next;
          meeting = reachedBy[1 - side][next] == UNSEEN ? UNSEEN : next;
        }
      }
    }
    int[] darts = meeting == UNSEEN ? new int[0] : through(dart, meeting);
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < seen[side]; i++) {
        reachedBy[side][queues[side][i]] = UNSEEN;
      }
    }
    return darts;
  }

  private int[] through(int dart, int meeting) {
    IntStream.Builder darts = IntStream.builder().add(dart);
    for (int side = 0; side < 2; side++) {
      for (int step = reachedBy[side][meeting];
          step != ROOT;
          step = reachedBy[side][origin(step)]) {
        darts.add(step ^ side);
      }
    }
    return darts.build().toArray();
  }

  /** Moves as much around a cycle as it can take. It may pass an undirected edge twice. */
  private void push(int[] darts) {
    Map<Integer, Integer> passes = new HashMap<>();
    for (int dart : darts) {
      passes.merge(arc(dart), dart % 2 == 0 ? 1 : -1, Integer::sum);
    }
    double most = Arrays.stream(darts).mapToDouble(this::capacity).min().orElse(0);
    boolean empties =
        passes.entrySet().stream()
            .anyMatch(by -> weight[by.getKey()] <= -by.getValue() * most && by.getValue() < 0);
    passes.forEach((arc, times) -> weight[arc] += times * (empties ? most / 2 : most));
  }

  /** How far an even dart may raise its arc, or an odd one lower it. */
  private double capacity(int dart) {
    double now = weight[arc(dart)];
    double lost = flow.weight(arc(dart)) - now;
    return Math.max(SLACK * now, dart % 2 == 0 ? lost : Math.min(-lost, (1 - SLACK) * now));
  }

  private int arc(int dart) {
    return dart / 2 % weight.length;
  }

  private int origin(int dart) {
    return (dart % 2 == 0 ? links.tail() : links.head())[dart / 2];
  }
}
