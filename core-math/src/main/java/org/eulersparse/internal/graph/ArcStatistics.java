package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.List;
import org.eulersparse.internal.engine.Hashing;

/**
 * What one look at every arc tells.
 *
 * @param fingerprint a hash of the arcs and their weights
 * @param symmetric whether every arc has a reverse of the same weight, judged by a 64-bit hash
 * @param integral whether every weight is an integer that a double holds exactly
 */
public record ArcStatistics(
    long arcs,
    long selfLoops,
    double totalWeight,
    double lightest,
    double heaviest,
    boolean integral,
    long fingerprint,
    boolean symmetric) {

  private record Part(
      long arcs,
      long loops,
      double total,
      double lightest,
      double heaviest,
      boolean integral,
      long hash,
      long reversedHash)
      implements Serializable {}

  public static ArcStatistics of(Arcs arcs) {
    List<Part> parts = arcs.tiles().collect((i, tile) -> part(tile));
    long hash = parts.stream().mapToLong(Part::hash).sum();
    return new ArcStatistics(
        parts.stream().mapToLong(Part::arcs).sum(),
        parts.stream().mapToLong(Part::loops).sum(),
        parts.stream().mapToDouble(Part::total).sum(),
        parts.stream().mapToDouble(Part::lightest).min().orElseThrow(),
        parts.stream().mapToDouble(Part::heaviest).max().orElseThrow(),
        parts.stream().allMatch(Part::integral),
        hash,
        hash == parts.stream().mapToLong(Part::reversedHash).sum());
  }

  private static Part part(Tile tile) {
    long loops = 0;
    long hash = 0;
    long reversedHash = 0;
    double total = 0;
    double lightest = Double.MAX_VALUE;
    double heaviest = 0;
    boolean integral = true;
    for (int arc = 0; arc < tile.size(); arc++) {
      double weight = tile.weight()[arc];
      long bits = Double.doubleToRawLongBits(weight);
      loops += tile.src()[arc] == tile.dst()[arc] ? 1 : 0;
      hash += Hashing.mix(bits, tile.key(arc));
      reversedHash += Hashing.mix(bits, Long.rotateLeft(tile.key(arc), 32));
      total += weight;
      lightest = Math.min(lightest, weight);
      heaviest = Math.max(heaviest, weight);
      integral &= weight == Math.rint(weight) && weight <= 0x1p53;
    }
    return new Part(tile.size(), loops, total, lightest, heaviest, integral, hash, reversedHash);
  }
}
