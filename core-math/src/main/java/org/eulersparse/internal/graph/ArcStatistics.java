package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.List;
import org.eulersparse.internal.engine.Hashing;

/**
 * What one look at every arc tells.
 *
 * @param cutArcs those whose ends lie in different groups of vertices
 * @param fingerprint a hash of the arcs and their weights
 * @param symmetric whether every arc has a reverse of the same weight, judged by a 64-bit hash
 * @param integral whether every weight is an integer that a double holds exactly
 */
public record ArcStatistics(
    long arcs,
    long selfLoops,
    long cutArcs,
    double totalWeight,
    double lightest,
    double heaviest,
    boolean integral,
    long fingerprint,
    boolean symmetric) {

  private record OfTile(
      long arcs,
      long loops,
      long cut,
      double total,
      double lightest,
      double heaviest,
      boolean integral,
      long hash,
      long reversedHash)
      implements Serializable {}

  public static ArcStatistics of(Arcs arcs) {
    Ranges ranges = arcs.vertexSet().ranges();
    List<OfTile> parts = arcs.globalTiles().collect((i, tile) -> part(tile, ranges));
    long hash = parts.stream().mapToLong(OfTile::hash).sum();
    return new ArcStatistics(
        parts.stream().mapToLong(OfTile::arcs).sum(),
        parts.stream().mapToLong(OfTile::loops).sum(),
        parts.stream().mapToLong(OfTile::cut).sum(),
        parts.stream().mapToDouble(OfTile::total).sum(),
        parts.stream().mapToDouble(OfTile::lightest).min().orElseThrow(),
        parts.stream().mapToDouble(OfTile::heaviest).max().orElseThrow(),
        parts.stream().allMatch(OfTile::integral),
        hash,
        hash == parts.stream().mapToLong(OfTile::reversedHash).sum());
  }

  private static OfTile part(Tile tile, Ranges ranges) {
    long cut = 0;
    int group = 0;
    long loops = 0;
    long hash = 0;
    long reversedHash = 0;
    double total = 0;
    double lightest = Double.MAX_VALUE;
    double heaviest = 0;
    boolean integral = true;
    for (int arc = 0; arc < tile.size(); arc++) {
      double weight = tile.weight(arc);
      long bits = Double.doubleToRawLongBits(weight);
      loops += tile.src(arc) == tile.dst(arc) ? 1 : 0;
      hash += Hashing.mix(bits, tile.key(arc));
      reversedHash += Hashing.mix(bits, Long.rotateLeft(tile.key(arc), 32));
      group = ranges.contains(group, tile.src(arc)) ? group : ranges.groupOf(tile.src(arc));
      cut += ranges.contains(group, tile.dst(arc)) ? 0 : 1;
      total += weight;
      lightest = Math.min(lightest, weight);
      heaviest = Math.max(heaviest, weight);
      integral &= weight == Math.rint(weight) && weight <= 0x1p53;
    }
    return new OfTile(
        tile.size(), loops, cut, total, lightest, heaviest, integral, hash, reversedHash);
  }
}
