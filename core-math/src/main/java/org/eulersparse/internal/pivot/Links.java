package org.eulersparse.internal.pivot;

/**
 * Arcs, or chains of arcs, with the room that each has for weight to move. Darts are numbered as in
 * a {@link CycleGraph}. The arrays are reused, and may be longer than the links.
 */
final class Links {
  /** Per dart, the node that it leaves. */
  int[] start = new int[0];

  /** A step along dart d moves room from entry d ^ 1 to entry d. */
  double[] room = new double[0];

  /** Per entry of {@link #room}, how many arcs are removed when it runs out. */
  int[] losses = new int[0];

  /** Per link, the number of its arcs; zero once it is set aside for closing too long a cycle. */
  int[] length = new int[0];

  int size;
  int nodes;

  /** Drops all links, and makes space for this many. */
  void clear(int capacity) {
    size = 0;
    nodes = 0;
    if (start.length < 2 * capacity) {
      start = new int[2 * capacity];
      room = new double[2 * capacity];
      losses = new int[2 * capacity];
      length = new int[capacity];
    }
  }

  /** Whether weight can still move both ways, and the link is not set aside. */
  boolean isOpen(int link) {
    return Pivot.isOpen(room, link) && length[link] > 0;
  }

  /** The number of arcs that a step out of an entry would remove, if it is within the room. */
  int lossesAt(int giver, double step) {
    // All ones if the two are equal. A branch here would be mispredicted half the time.
    long equal = (Double.doubleToRawLongBits(room[giver] - step) - 1) >> 63;
    return (int) equal & losses[giver];
  }

  /** Takes a step out of an entry's room, and returns the number of arcs that this removes. */
  int take(int giver, double step) {
    return Pivot.take(room, giver, step) ? losses[giver] : 0;
  }
}
