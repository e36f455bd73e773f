package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eulersparse.internal.graph.ArcPartitioner;
import org.eulersparse.internal.graph.Parts;

/**
 * The candidates of one weight class in one part of the graph. A hashed graph is all one part.
 *
 * @param removals how many of their arcs can be expected to go
 */
record Tally(int weightClass, int part, long count, double removals) implements Serializable {
  private static final int LEAST_CLASS = Double.MIN_EXPONENT - 1;
  private static final int CLASSES = Double.MAX_EXPONENT - LEAST_CLASS + 1;

  /** The tallies of some candidates in global numbers. */
  static List<Tally> of(Candidates candidates, BlockRule rule, ArcPartitioner partitioner) {
    int[] parts =
        partitioner instanceof Parts
            ? partitioner.tilesOf(candidates.pieces())
            : new int[candidates.size()];
    Map<Integer, double[]> sums = new TreeMap<>();
    for (int piece = 0; piece < parts.length; ) {
      int part = parts[piece];
      double[] own = sums.computeIfAbsent(part, unused -> new double[2 * CLASSES]);
      for (; piece < parts.length && parts[piece] == part; piece++) {
        int at = 2 * (candidates.weightClass(piece) - LEAST_CLASS);
        own[at]++;
        own[at + 1] += rule.removalChance(candidates, piece);
      }
    }
    List<Tally> tallies = new ArrayList<>();
    sums.forEach(
        (part, own) ->
            IntStream.range(0, CLASSES)
                .filter(c -> own[2 * c] > 0)
                .forEach(
                    c ->
                        tallies.add(
                            new Tally(c + LEAST_CLASS, part, (long) own[2 * c], own[2 * c + 1]))));
    return tallies;
  }

  static long count(List<Tally> tallies) {
    return tallies.stream().mapToLong(Tally::count).sum();
  }

  static double removals(List<Tally> tallies) {
    return tallies.stream().mapToDouble(Tally::removals).sum();
  }
}
