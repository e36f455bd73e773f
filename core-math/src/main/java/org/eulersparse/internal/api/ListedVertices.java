package org.eulersparse.internal.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.graph.Panel;
import org.jspecify.annotations.Nullable;

/**
 * Checks the lists of a question against the graph, and turns them into vertices and columns. A
 * role is what a refusal calls an id of the list, such as "target".
 */
record ListedVertices(VertexLookup lookup) {
  /** The vertex of each row, by one of its ids. */
  int[] vertices(IdList list, int column, String role) {
    if (list.size() == 0) {
      throw new BadInputException(list.name() + " is empty: it needs at least one " + role + ".");
    }
    int[] vertices = lookup.find(list.columns().get(column));
    int[] unknown = IntStream.range(0, vertices.length).filter(row -> vertices[row] < 0).toArray();
    if (unknown.length > 0) {
      String more =
          unknown.length == 1
              ? ""
              : String.format(Locale.ROOT, " (%,d of %,d are not)", unknown.length, list.size());
      throw list.refusal(column, unknown[0], role, "is not a vertex of the graph" + more);
    }
    return vertices;
  }

  /** A persisted column that is 1 at the listed ids, and 0 elsewhere or without a list. */
  Panel marks(@Nullable IdList list, String role) {
    int[] vertices = list == null ? new int[0] : vertices(list.asSet(), 0, role);
    double[] ones = new double[vertices.length];
    Arrays.fill(ones, 1);
    return lookup.column(vertices, ones, 0);
  }

  /** A persisted column of the listed numbers, which is 0 at the ids left out. */
  Panel values(IdList list) {
    return lookup.column(valued(list), list.values(), 0);
  }

  /** A persisted column that sums to 1: in proportion to the list's numbers, or else even. */
  Panel distribution(IdList list, String role) {
    try (Panel weights = list.values().length == 0 ? marks(list, role) : values(list)) {
      for (int row = 0; row < list.values().length; row++) {
        if (list.values()[row] < 0) {
          throw list.refusal(0, row, role, "has the negative weight " + list.values()[row]);
        }
      }
      double largest = weights.max();
      if (largest == 0) {
        throw new BadInputException(list.name() + " needs a positive weight, but all are 0.");
      }
      Panel scaled = weights.map(weight -> weight / largest);
      double total = scaled.sum();
      return scaled.map(weight -> weight / total).persist();
    }
  }

  /** Refuses a target that is to be avoided too. */
  void requireApart(IdList targets, IdList avoid) {
    BitSet isTarget = new BitSet();
    Arrays.stream(vertices(targets, 0, "target")).forEach(isTarget::set);
    int[] avoided = vertices(avoid, 0, "id");
    for (int row = 0; row < avoided.length; row++) {
      if (isTarget.get(avoided[row])) {
        throw avoid.refusal(0, row, "id", "is a target, and so cannot be avoided");
      }
    }
  }

  /** The vertices of a list in which each id stands once, with finite numbers. */
  int[] valued(IdList list) {
    int[] vertices = vertices(list, 0, "id");
    BitSet seen = new BitSet();
    for (int row = 0; row < vertices.length; row++) {
      if (seen.get(vertices[row])) {
        throw list.refusal(0, row, "id", "has a value already");
      }
      seen.set(vertices[row]);
    }
    for (int at = 0; at < list.values().length; at++) {
      double value = list.values()[at];
      if (!Double.isFinite(value)) {
        throw list.refusal(
            0, at % list.size(), "id", "has the value " + value + ", which is not finite");
      }
    }
    return vertices;
  }
}
