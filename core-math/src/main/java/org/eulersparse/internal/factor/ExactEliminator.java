package org.eulersparse.internal.factor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;

/**
 * Exact elimination by dense fronts (Duff and Reid, 1983). Nothing is subtracted, so each entry is
 * right relative to itself. The vertices that stay keep their self-loops.
 *
 * @param clocked whether the last vertex is a clock. An arc to it is no way out, but holds a cost,
 *     which is passed on as a right-hand side is.
 * @param workPerArc it gives up, before any arithmetic, beyond this many multiplications an arc
 */
public record ExactEliminator(boolean clocked, double workPerArc) implements Eliminator {
  /** This many multiplications are always worth it. */
  private static final double LITTLE_WORK = 2e9;

  private static final int FEW_ARCS = 1 << 22;

  @Override
  public Optional<Remainder> eliminate(Tile arcs, int going, int vertices, long seed) {
    int clock = clocked ? vertices - 1 : -1;
    double mostWork = Math.max(LITTLE_WORK, workPerArc * arcs.size());
    return FrontTree.of(scaled(arcs, going, clock), going, vertices, mostWork)
        .flatMap(tree -> remainder(tree, vertices, clock))
        .filter(left -> !clocked || Arrays.stream(left.weights()).allMatch(Double::isFinite))
        .map(left -> new Remainder(left, true));
  }

  /** The rows that go, without loops and with sums near 1, which keeps products in range. */
  private static Tile scaled(Tile arcs, int going, int clock) {
    double[] out = new double[going];
    for (int arc = 0; arc < arcs.size(); arc++) {
      if (arcs.src(arc) < going && arcs.dst(arc) != arcs.src(arc) && arcs.dst(arc) != clock) {
        out[arcs.src(arc)] += arcs.weight(arc);
      }
    }
    return arcs.reweighted(
        arc -> {
          int source = arcs.src(arc);
          if (source >= going) {
            return arcs.weight(arc);
          }
          return source == arcs.dst(arc) ? 0 : arcs.weight(arc) / out[source];
        });
  }

  private static Optional<Tile> remainder(FrontTree tree, int vertices, int clock) {
    int[] rowOf = new int[vertices];
    int[] columnOf = new int[vertices];
    List<Tile> pieces = new ArrayList<>();
    long held = 0;
    long most = FEW_ARCS;
    for (Front root : tree.roots()) {
      for (Front front : childrenFirst(root)) {
        front.open(rowOf, columnOf);
        tree.addArcs(front, rowOf, columnOf);
        front.children.forEach(child -> front.absorb(child, rowOf, columnOf));
        if (!front.eliminate(clock)) {
          return Optional.empty();
        }
      }
      if (held > most) {
        Tile sum = Tile.concat(pieces).sorted(TileBounds.square(0, vertices)).withRepeatsSummed();
        pieces = new ArrayList<>(List.of(sum));
        held = sum.size();
        most = FEW_ARCS + 2 * held;
      }
      pieces.add(root.release());
      held += root.entries();
    }
    return Optional.of(Tile.concat(pieces));
  }

  /** A tree's fronts, one subtree after another, so that few hold entries at any time. */
  private static Deque<Front> childrenFirst(Front root) {
    Deque<Front> order = new ArrayDeque<>();
    Deque<Front> stack = new ArrayDeque<>(List.of(root));
    while (!stack.isEmpty()) {
      Front front = stack.pop();
      order.push(front);
      front.children.forEach(stack::push);
    }
    return order;
  }
}
