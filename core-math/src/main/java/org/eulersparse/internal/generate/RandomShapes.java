package org.eulersparse.internal.generate;

import java.util.stream.LongStream;
import org.eulersparse.internal.engine.Hashing;

/**
 * The families with random links. A permutation of any set of vertices, with one weight on all its
 * arcs, is Eulerian; so is a sum of them, and exactly so, since the weights are integers.
 */
final class RandomShapes {
  private static final double SHARE_BETWEEN_CLUSTERS = 0.05;
  private static final int HEAVIEST_IN_CLUSTER = 16;
  private static final int PATHS = 8;
  private static final int SCALES = 4;
  private static final int BITS_PER_SCALE = 10;
  private static final double SHARE_OF_SINKS = 0.05;
  private static final double SHARE_WITHIN_SITE = 0.7;

  private RandomShapes() {}

  static Shape eulerian(int vertices, int degree, long seed) {
    long[] keys = keys(seed, Permutations.neededFor(degree, vertices));
    return (vertex, out) -> {
      for (long key : keys) {
        out.to(Permutations.apply(key, vertices, vertex), 1);
      }
    };
  }

  /** Blocks of about twice the degree, with weights from 1 to 16 inside and 1 between. */
  static Shape clustered(int vertices, int degree, long seed) {
    Blocks clusters = new Blocks(vertices, Math.max(2, vertices / 2 / degree));
    int outside = (int) Math.ceil(SHARE_BETWEEN_CLUSTERS * degree);
    int inside = Permutations.neededFor(degree - outside, vertices / clusters.count());
    Shape between = eulerian(vertices, outside, Hashing.mix(seed, -1));
    return (vertex, out) -> {
      int cluster = clusters.of(vertex);
      for (int i = 0; i < inside; i++) {
        long key = Hashing.mix(seed, cluster, i);
        out.to(
            clusters.permute(key, cluster, cluster + 1, vertex),
            1 + Hashing.below(key, HEAVIEST_IN_CLUSTER));
      }
      between.emit(vertex, out);
    };
  }

  /** Clusters, groups of them, groups of groups, and the whole: each scale 1000 times lighter. */
  static Shape multiscale(int vertices, int degree, long seed) {
    Blocks clusters = new Blocks(vertices, Math.max(1, vertices / degree));
    int fanOut = (int) Math.ceil(StrictMath.pow(clusters.count(), 1.0 / (SCALES - 1)));
    return (vertex, out) -> {
      long span = 1;
      for (int scale = 0; scale < SCALES; scale++, span *= fanOut) {
        int first = (int) (clusters.of(vertex) / span * span);
        int end = (int) Math.min(clusters.count(), first + span);
        for (int i = scale; i < Math.max(degree, SCALES); i += SCALES) {
          long key = Hashing.mix(seed, first, i);
          int exponent =
              (SCALES - 1 - scale) * BITS_PER_SCALE + Hashing.below(key, BITS_PER_SCALE + 1);
          out.to(clusters.permute(key, first, end, vertex), Math.scalb(1.0, exponent));
        }
      }
    };
  }

  /** The first half is an expander. Each later vertex continues one of a few two-way paths. */
  static Shape lollipop(int vertices, int degree, long seed) {
    int core = (vertices - 1) / 2 + 1;
    int paths = Math.min(PATHS, core);
    Shape dense = eulerian(core, degree, seed);
    return (vertex, out) -> {
      if (vertex < core) {
        dense.emit(vertex, out);
      } else {
        out.to(vertex - paths, 1);
      }
      if (vertex >= core - paths && vertex < vertices - paths) {
        out.to(vertex + paths, 1);
      }
    };
  }

  /** The last vertex is tied both ways to all others. As many arcs again lie in a spaced core. */
  static Shape hub(int vertices, int degree, long seed) {
    int hub = vertices - 1;
    int stride = Math.max(1, Math.min(degree, (int) Math.sqrt(hub)) / 2);
    int core = hub / stride;
    long[] keys = keys(seed, Permutations.neededFor(2.0 * hub / core, core));
    return (vertex, out) -> {
      if (vertex == hub) {
        return;
      }
      out.to(hub, 1);
      out.arc(hub, vertex, 1);
      if (vertex % stride == 0 && vertex / stride < core) {
        for (long key : keys) {
          out.to(stride * Permutations.apply(key, core, vertex / stride), 1);
        }
      }
    };
  }

  /**
   * Pages in sites of neighbouring ids. Link counts are Pareto with index 2; links favour a site's
   * first pages, or pages that are popular everywhere. A repeated link adds to the weight.
   */
  static Shape web(int vertices, int degree, long seed) {
    Blocks sites = new Blocks(vertices, Math.max(1, vertices / 8 / degree));
    long popularity = Hashing.mix(seed, -1);
    return (vertex, out) -> {
      long page = Hashing.mix(seed, vertex);
      if (Hashing.unit(page) < SHARE_OF_SINKS) {
        return;
      }
      double tail = 1 / Math.sqrt(1 - Hashing.unit(Hashing.mix(page, -1)));
      long links = Math.min(vertices, Math.round(degree * tail / (2 * (1 - SHARE_OF_SINKS))));
      int site = sites.of(vertex);
      int first = sites.start(site);
      int pages = sites.start(site + 1) - first;
      for (int i = 0; i < links; i++) {
        double rank = Hashing.unit(Hashing.mix(page, 2L * i));
        if (Hashing.unit(Hashing.mix(page, 2L * i + 1)) < SHARE_WITHIN_SITE) {
          out.to(first + (int) (rank * rank * pages), 1);
        } else {
          out.to(
              Permutations.apply(popularity, vertices, (int) (rank * rank * rank * vertices)), 1);
        }
      }
    };
  }

  private static long[] keys(long seed, int count) {
    return LongStream.range(0, count).map(i -> Hashing.mix(seed, i)).toArray();
  }

  /** The vertices, cut into ranges whose sizes differ by at most one. */
  private record Blocks(int vertices, int count) {
    int of(int vertex) {
      return (int) ((long) vertex * count / vertices);
    }

    int start(int range) {
      return (int) (((long) range * vertices + count - 1) / count);
    }

    /** Permutes the vertices of the ranges {@code first..end-1}. */
    int permute(long key, int first, int end, int vertex) {
      int base = start(first);
      return base + Permutations.apply(key, start(end) - base, vertex - base);
    }
  }
}
