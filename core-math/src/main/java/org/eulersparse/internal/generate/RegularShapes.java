package org.eulersparse.internal.generate;

import org.eulersparse.internal.engine.Hashing;

/** The families whose links follow from position. Each arc has a twin of equal weight. */
final class RegularShapes {
  private RegularShapes() {}

  /** Ranges of {@code size} vertices; the last of each is tied to the first of the next. */
  static Shape cliques(int vertices, int size) {
    return (vertex, out) -> {
      int first = vertex / size * size;
      int end = first + Math.min(size, vertices - first);
      for (int other = first; other < end; other++) {
        out.to(other, 1);
      }
      if (vertex == first && first > 0) {
        out.to(first - 1, 1);
      }
      if (vertex == end - 1 && end < vertices) {
        out.to(end, 1);
      }
    };
  }

  /** Lattice points, joined to all within the radius that gives the degree. */
  static Shape grid(int vertices, int degree) {
    double reach = Math.max(1, degree / Math.PI);
    return lattice(
        vertices, (int) Math.sqrt(reach), (u, v, dx, dy) -> dx * dx + dy * dy <= reach ? 1 : 0);
  }

  /** One random point in each lattice cell. Weights fall with distance, from 1 to 1/10. */
  static Shape geometric(int vertices, int degree, long seed) {
    double reach = (degree + 1) / Math.PI;
    return lattice(
        vertices,
        (int) Math.ceil(Math.sqrt(reach)),
        (u, v, dx, dy) -> {
          long here = Hashing.mix(seed, u);
          long there = Hashing.mix(seed, v);
          double x = dx + (Hashing.unit(there) - Hashing.unit(here));
          double y = dy + (Hashing.unit(there << 32) - Hashing.unit(here << 32));
          double squared = (x * x + y * y) / reach;
          return squared <= 1 ? 1 / (1 + 9 * squared) : 0;
        });
  }

  /** Fills a square row by row, and offers each vertex those within {@code steps} cells. */
  private static Shape lattice(int vertices, int steps, Link link) {
    int side = (int) Math.ceil(Math.sqrt(vertices));
    return (vertex, out) -> {
      int column = vertex % side;
      int row = vertex / side;
      for (long y = Math.max(0, row - steps); y <= row + steps; y++) {
        for (int x = Math.max(0, column - steps); x <= Math.min(side - 1, column + steps); x++) {
          long other = y * side + x;
          double weight =
              other < vertices ? link.weight(vertex, other, x - column, (int) y - row) : 0;
          if (weight > 0) {
            out.to((int) other, weight);
          }
        }
      }
    };
  }

  /** The weight between two vertices whose cells differ by (dx, dy), or 0 for no arc. */
  @FunctionalInterface
  private interface Link {
    double weight(long u, long v, double dx, double dy);
  }
}
