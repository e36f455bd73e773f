package org.eulersparse.internal.factor;

import java.util.Arrays;
import org.eulersparse.internal.graph.Tile;

/**
 * A graph that loses vertices and gains arcs.
 *
 * <p>An arc is listed at both of its ends, as a key and the bits of its weight. The key is twice
 * the other end, plus one for an arc that comes in; an undirected edge goes out at both ends.
 * Repeated arcs and arcs of removed vertices stay in a list until it is full or is read.
 */
final class ShrinkingGraph {
  private static final long[] EMPTY = new long[0];
  private static final int UNSEEN = -1;
  private static final int REMOVED = -2;

  private final int incoming;
  private final long[][] lists;
  private final int[] used;
  private final int[] degree;

  /** By key: where it stands in the list that is being tidied, or one of the two marks. */
  private final int[] place;

  /** The sum of all degrees. */
  private long ends;

  ShrinkingGraph(Tile arcs, int vertices, boolean directed) {
    incoming = directed ? 1 : 0;
    lists = new long[vertices][];
    used = new int[vertices];
    degree = new int[vertices];
    place = new int[2 * vertices];
    Arrays.fill(place, UNSEEN);
    int[] counts = new int[vertices];
    for (int arc = 0; arc < arcs.size(); arc++) {
      counts[arcs.src(arc)]++;
      counts[arcs.dst(arc)]++;
    }
    Arrays.setAll(lists, v -> counts[v] == 0 ? EMPTY : new long[3 * counts[v] / 2 * 2 + 4]);
    for (int arc = 0; arc < arcs.size(); arc++) {
      add(arcs.src(arc), arcs.dst(arc), arcs.weight(arc));
    }
  }

  /** At least the number of distinct arcs. */
  long size() {
    return ends / 2;
  }

  /** At least the number of distinct arcs at a vertex. */
  int degree(int vertex) {
    return degree[vertex];
  }

  /** Adds an arc. A self-loop is no part of a Laplacian, and is dropped. */
  void add(int from, int to, double weight) {
    if (from != to) {
      double held = weight < Factor.LEAST_WEIGHT ? Factor.LEAST_WEIGHT : weight;
      append(from, 2 * to, held);
      append(to, 2 * from + incoming, held);
    }
  }

  /** Removes a vertex, and lists its distinct arcs. The edges of an undirected graph go out. */
  void remove(int vertex, Entries in, Entries out) {
    tidy(vertex);
    in.size = 0;
    out.size = 0;
    long[] list = lists[vertex];
    for (int at = 0; at < used[vertex]; at += 2) {
      int key = (int) list[at];
      (key % 2 == 0 ? out : in).add(key / 2, Double.longBitsToDouble(list[at + 1]));
      degree[key / 2]--;
      ends -= 2;
    }
    lists[vertex] = EMPTY;
    used[vertex] = 0;
    place[2 * vertex] = REMOVED;
    place[2 * vertex + 1] = REMOVED;
  }

  /** The distinct arcs that are left, with each undirected edge once. */
  Tile arcs() {
    Entries sources = new Entries();
    Entries targets = new Entries();
    for (int vertex = 0; vertex < lists.length; vertex++) {
      tidy(vertex);
      for (int at = 0; at < used[vertex]; at += 2) {
        int key = (int) lists[vertex][at];
        if (key % 2 == 0 && (incoming == 1 || vertex < key / 2)) {
          sources.add(vertex, 0);
          targets.add(key / 2, Double.longBitsToDouble(lists[vertex][at + 1]));
        }
      }
    }
    int size = sources.size;
    return Tile.of(
        Arrays.copyOf(sources.vertex, size),
        Arrays.copyOf(targets.vertex, size),
        Arrays.copyOf(targets.weight, size));
  }

  private void append(int vertex, int key, double weight) {
    if (used[vertex] == lists[vertex].length) {
      makeRoom(vertex);
    }
    long[] list = lists[vertex];
    int at = used[vertex];
    list[at] = key;
    list[at + 1] = Double.doubleToRawLongBits(weight);
    used[vertex] = at + 2;
    degree[vertex]++;
    ends++;
  }

  private void makeRoom(int vertex) {
    tidy(vertex);
    if (used[vertex] + used[vertex] / 2 + 2 > lists[vertex].length) {
      lists[vertex] = Arrays.copyOf(lists[vertex], 2 * used[vertex] + 8);
    }
  }

  /** Sums the repeated arcs of a list, and drops those of removed vertices. */
  private void tidy(int vertex) {
    long[] list = lists[vertex];
    int end = used[vertex];
    int kept = 0;
    for (int at = 0; at < end; at += 2) {
      int key = (int) list[at];
      int first = place[key];
      if (first == UNSEEN) {
        place[key] = kept;
        list[kept] = key;
        list[kept + 1] = list[at + 1];
        kept += 2;
      } else if (first != REMOVED) {
        list[first + 1] =
            Double.doubleToRawLongBits(
                Double.longBitsToDouble(list[first + 1]) + Double.longBitsToDouble(list[at + 1]));
      }
    }
    for (int at = 0; at < kept; at += 2) {
      place[(int) list[at]] = UNSEEN;
    }
    used[vertex] = kept;
    ends += kept / 2 - degree[vertex];
    degree[vertex] = kept / 2;
  }
}
