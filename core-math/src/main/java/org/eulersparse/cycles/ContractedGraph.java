package org.eulersparse.cycles;

/**
 * The graph with each cluster of a {@link ClusterForest} shrunk to a point. Its cycles are found
 * breadth-first and lifted through the trees. A lifted cycle uses up the branches that it enters
 * and leaves by, which keeps the cycles edge-disjoint.
 *
 * <p>An edge is listed at its first end only: two searches that meet close a cycle all the same.
 */
final class ContractedGraph {
  /** An entry holds the branch of the first end, that of the second, and the edge. */
  private static final int ENTRY = 3;

  private final ClusterForest forest;
  private final int longest;
  private final int[] entries;
  private final int[] links;
  private final int[] near;
  private final int[] far;
  private final int[] hops;
  private final int[] path;
  private int[] start = new int[0];
  private int[] end = start;
  private int[] visitedIn = start;
  private int[] arrival = start;
  private int[] queue = start;
  private FixedBitSet used = new FixedBitSet(0);
  private int search;

  ContractedGraph(int vertices, int capacity, int longest) {
    forest = new ClusterForest(vertices);
    this.longest = longest;
    entries = new int[ENTRY * capacity];
    links = new int[capacity];
    near = new int[capacity];
    far = new int[capacity];
    hops = new int[longest];
    path = new int[longest + 2 * ClusterForest.RADIUS + 1];
  }

  /** Grows new trees, contracts them and takes cycles until the branches run out. */
  void takeCycles(EdgeArrays edges, long seed, ShortCycles.Builder cycles) {
    forest.grow(edges, seed, links);
    contract(edges);
    for (int root = 0; root < forest.clusters(); root++) {
      while (end[root] > start[root]) {
        int closing = searchFrom(root);
        if (closing < 0 || !lift(closing, edges, cycles)) {
          end[root] = start[root];
        }
      }
    }
  }

  private void contract(EdgeArrays edges) {
    int clusters = forest.clusters();
    start = new int[clusters + 1];
    int count = forest.links(edges, links);
    for (int i = 0; i < count; i++) {
      near[i] = forest.branchOf(edges.first()[links[i]]);
      far[i] = forest.branchOf(edges.second()[links[i]]);
    }
    for (int i = 0; i < count; i++) {
      start[forest.clusterOf(near[i]) + 1] += ENTRY;
    }
    for (int cluster = 0; cluster < clusters; cluster++) {
      start[cluster + 1] += start[cluster];
    }
    end = start.clone();
    for (int i = 0; i < count; i++) {
      // An edge between two roots has no branch to use up, so it waits for another pass.
      if (Math.max(near[i], far[i]) >= clusters) {
        int cluster = forest.clusterOf(near[i]);
        int at = end[cluster];
        end[cluster] = at + ENTRY;
        entries[at] = near[i];
        entries[at + 1] = far[i];
        entries[at + 2] = links[i];
      }
    }
    visitedIn = new int[clusters];
    arrival = new int[clusters];
    queue = new int[clusters];
    used = new FixedBitSet(forest.branches());
    search = 0;
  }

  /** The entry that closes a cycle, or -1 after giving up all that the root reaches. */
  private int searchFrom(int root) {
    visitedIn[root] = ++search;
    arrival[root] = -1;
    queue[0] = root;
    int size = 1;
    for (int head = 0; head < size; head++) {
      int cluster = queue[head];
      int at = start[cluster];
      while (at < end[cluster]) {
        if ((used.bit(entries[at]) | used.bit(entries[at + 1])) != 0) {
          int last = end[cluster] - ENTRY;
          end[cluster] = last;
          entries[at] = entries[last];
          entries[at + 1] = entries[last + 1];
          entries[at + 2] = entries[last + 2];
          continue;
        }
        int other = forest.clusterOf(entries[at + 1]);
        if (visitedIn[other] == search) {
          return at;
        }
        visitedIn[other] = search;
        arrival[other] = at;
        queue[size++] = other;
        at += ENTRY;
      }
    }
    for (int i = 0; i < size; i++) {
      end[queue[i]] = start[queue[i]];
    }
    return -1;
  }

  /** Takes the cycle that an entry closes, unless it is too long. */
  private boolean lift(int closing, EdgeArrays edges, ShortCycles.Builder cycles) {
    int count = trace(closing);
    int length = 0;
    for (int i = 0; i < count && length <= longest; i++) {
      int hop = hops[i];
      path[length] = edgeOf(hop);
      length =
          forest.appendPath(
              entered(hop, edges), entered(~hops[(i + 1) % count], edges), path, length + 1);
    }
    if (count == 0 || length > longest) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      int at = Math.max(hops[i], ~hops[i]);
      useUp(entries[at]);
      useUp(entries[at + 1]);
    }
    cycles.add(path, length);
    return true;
  }

  /**
   * Lists the entries around a cycle in {@link #hops}, complemented where the walk runs backwards.
   * Returns their number, or 0 if they do not fit.
   */
  private int trace(int closing) {
    int a = forest.clusterOf(entries[closing]);
    int b = forest.clusterOf(entries[closing + 1]);
    int lead = depthOf(b) - depthOf(a);
    hops[0] = closing;
    int head = 1;
    int tail = hops.length;
    while (a != b) {
      if (head == tail) {
        return 0;
      }
      if (lead >= 0) {
        hops[head++] = ~arrival[b];
        b = parentOf(b);
        lead--;
      } else {
        hops[--tail] = arrival[a];
        a = parentOf(a);
        lead++;
      }
    }
    System.arraycopy(hops, tail, hops, head, hops.length - tail);
    return head + hops.length - tail;
  }

  private int depthOf(int cluster) {
    int depth = 0;
    for (int at = cluster; arrival[at] >= 0; at = parentOf(at)) {
      depth++;
    }
    return depth;
  }

  private int parentOf(int cluster) {
    return forest.clusterOf(entries[arrival[cluster]]);
  }

  private int edgeOf(int hop) {
    return entries[Math.max(hop, ~hop) + 2];
  }

  /** The vertex at which a hop ends. */
  private int entered(int hop, EdgeArrays edges) {
    return (hop >= 0 ? edges.second() : edges.first())[edgeOf(hop)];
  }

  private void useUp(int branch) {
    if (branch >= forest.clusters()) {
      used.add(branch);
    }
  }
}
