package org.eulersparse.internal.factor;

import java.util.SplittableRandom;

/**
 * The fill of a digraph by rotation. The flows in are laid around one circle and the flows out
 * around another, each in random order, and one circle is turned by a random angle. Every overlap
 * is an arc. That is unbiased, and keeps what each source sends and what each target gets.
 */
final class Rotation implements SampledFill {
  /**
   * Up to this many arcs at a vertex, it rotates twice, half a turn apart, at half weight. One
   * rotation is too coarse for a small star; two would double the arcs of a large one. Fitted.
   */
  private static final int TWICE = 40;

  private final SplittableRandom random;

  Rotation(SplittableRandom random) {
    this.random = random;
  }

  @Override
  public long mostArcs(int sources, int targets) {
    return (long) turns(sources, targets) * (sources + targets);
  }

  @Override
  public void sample(Entries in, Entries out, double pivot, ShrinkingGraph graph) {
    shuffle(in);
    shuffle(out);
    rotate(in, out, pivot, turns(in.size, out.size), graph);
  }

  /** Overlays the circles in the order given, at some evenly spaced angles. */
  void rotate(Entries in, Entries out, double pivot, int turns, ShrinkingGraph graph) {
    int heaviest = 0;
    for (int i = 1; i < in.size; i++) {
      heaviest = in.weight[i] > in.weight[heaviest] ? i : heaviest;
    }
    // The last source takes up all rounding, which only the heaviest can bear.
    in.swap(heaviest, in.size - 1);
    double angle = random.nextDouble();
    for (int turn = 0; turn < turns; turn++) {
      overlay(in, out, (angle + turn) / turns, pivot * turns, graph);
    }
  }

  private static int turns(int sources, int targets) {
    return sources + targets <= TWICE ? 2 : 1;
  }

  private void shuffle(Entries circle) {
    for (int i = 1; i < circle.size; i++) {
      circle.swap(i, random.nextInt(i + 1));
    }
  }

  /** Walks once around both circles, each of length 1, from an angle on that of the targets. */
  private static void overlay(
      Entries in, Entries out, double angle, double divisor, ShrinkingGraph graph) {
    double inflow = in.total();
    double outflow = out.total();
    double flow = inflow * (outflow / divisor);
    int j = 0;
    double behind = angle;
    while (j < out.size - 1 && behind >= out.weight[j] / outflow) {
      behind -= out.weight[j++] / outflow;
    }
    behind = Math.min(behind, out.weight[j] / outflow);
    int last = in.size - 1;
    int i = 0;
    double supply = last == 0 ? Double.POSITIVE_INFINITY : in.weight[0] / inflow;
    for (int step = 0; step <= out.size; step++) {
      double demand =
          step == out.size ? behind : out.weight[j] / outflow - (step == 0 ? behind : 0);
      while (demand > 0) {
        double overlap = Math.min(supply, demand);
        graph.add(in.vertex[i], out.vertex[j], overlap * flow);
        demand -= overlap;
        supply -= overlap;
        if (supply == 0) {
          supply = ++i == last ? Double.POSITIVE_INFINITY : in.weight[i] / inflow;
        }
      }
      j = j + 1 == out.size ? 0 : j + 1;
    }
  }
}
