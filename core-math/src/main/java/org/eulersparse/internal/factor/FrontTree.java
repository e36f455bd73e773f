package org.eulersparse.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Tile;

/**
 * The fronts of an exact elimination, found from the pattern of the arcs alone. A front lists its
 * rows and its columns apart, so a one-way graph pays only for its own fill (Amestoy and Puglisi,
 * 2002).
 */
final class FrontTree {
  /** The most entries of one front, and of all that the last ones leave. */
  private static final long MOST_ENTRIES = 1 << 26;

  private final Tile arcs;
  private final int[] order;

  /** When each vertex goes. Those that stay share the step after the last. */
  private final int[] step;

  /** The arcs by the step of the end that goes first. */
  private final Buckets byStep;

  private final List<Front> roots = new ArrayList<>();
  private final int[] mark;
  private final int[] found;
  private int stamp;

  private FrontTree(Tile arcs, int[] order, int vertices) {
    this.arcs = arcs;
    this.order = order;
    this.step = new int[vertices];
    this.mark = new int[vertices];
    this.found = new int[vertices];
    Arrays.fill(step, order.length);
    for (int i = 0; i < order.length; i++) {
      step[order[i]] = i;
    }
    int[] first = new int[arcs.size()];
    Arrays.setAll(first, arc -> Math.min(step[arcs.src(arc)], step[arcs.dst(arc)]));
    this.byStep = Buckets.of(first, 0, order.length);
  }

  /** The tree for the vertices below {@code going}, unless it takes too much work or memory. */
  static Optional<FrontTree> of(Tile arcs, int going, int vertices, double mostWork) {
    return MinimumDegree.order(arcs, going, 2 * (int) Math.sqrt((double) MOST_ENTRIES))
        .map(order -> new FrontTree(arcs, order, vertices))
        .filter(tree -> tree.grow(mostWork));
  }

  /** The fronts whose rows and columns all stay. */
  List<Front> roots() {
    return roots;
  }

  /** Adds the arcs that first matter to the pivots of an open front. */
  void addArcs(Front front, int[] rowOf, int[] columnOf) {
    for (int pivot : front.pivots) {
      for (int at = byStep.starts()[step[pivot]]; at < byStep.starts()[step[pivot] + 1]; at++) {
        int arc = byStep.order()[at];
        front.add(rowOf[arcs.src(arc)], columnOf[arcs.dst(arc)], arcs.weight(arc));
      }
    }
  }

  private boolean grow(double mostWork) {
    List<List<Front>> waiting = new ArrayList<>(Collections.nCopies(order.length, List.of()));
    double work = 0;
    long left = 0;
    for (int now = 0; now < order.length; now++) {
      List<Front> earlier = waiting.set(now, List.of());
      Front front =
          new Front(
              order[now],
              union(now, arcs.sources(), earlier, child -> child.rows),
              union(now, arcs.targets(), earlier, child -> child.columns));
      for (Front child : earlier) {
        work -= child.work();
        int before = front.pivots.length;
        front.adopt(child);
        work += front.pivots.length == before ? child.work() : 0;
      }
      work += front.work();
      if (work > mostWork || front.entries() > MOST_ENTRIES) {
        return false;
      }
      int parent = Math.min(firstStep(front.rows), firstStep(front.columns));
      if (parent == order.length) {
        roots.add(front);
        left += front.entries();
      } else if (waiting.get(parent).isEmpty()) {
        waiting.set(parent, new ArrayList<>(List.of(front)));
      } else {
        waiting.get(parent).add(front);
      }
    }
    long staying = (long) step.length - order.length;
    return Math.min(left, staying * staying) <= MOST_ENTRIES;
  }

  /** The distinct vertices at one end of a step's arcs and of earlier fronts, but for its pivot. */
  private int[] union(int now, int[] ends, List<Front> earlier, Function<Front, int[]> side) {
    int count = 0;
    mark[order[now]] = ++stamp;
    for (Front child : earlier) {
      for (int vertex : side.apply(child)) {
        count = note(vertex, count);
      }
    }
    for (int at = byStep.starts()[now]; at < byStep.starts()[now + 1]; at++) {
      count = note(ends[byStep.order()[at]], count);
    }
    return Arrays.copyOf(found, count);
  }

  private int note(int vertex, int count) {
    if (mark[vertex] == stamp) {
      return count;
    }
    mark[vertex] = stamp;
    found[count] = vertex;
    return count + 1;
  }

  private int firstStep(int[] vertices) {
    int first = order.length;
    for (int vertex : vertices) {
      first = Math.min(first, step[vertex]);
    }
    return first;
  }
}
