package org.eulersparse.internal.graph;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.internal.pack.ArrayCodec;
import org.eulersparse.internal.pack.Compact;
import org.eulersparse.internal.pack.PackedArray;

/**
 * A tile with each column packed. A source stands once for its row, a target takes a byte or two if
 * it is close to the last, and equal weights stand once. A pass unpacks one chunk at a time, within
 * the cache. Chunks hold whole rows, so that it adds up as it would on the tile.
 *
 * @param columns sources, targets, weights, resistances, sensitivities and importances
 */
record PackedTile(List<PackedArray> columns) implements ArcStream, Compact {
  /** The columns of a tile that differ from those of another, by number. */
  record Unshared(Map<Integer, PackedArray> columns) implements Compact {
    PackedTile applyTo(PackedTile base) {
      return new PackedTile(
          IntStream.range(0, base.columns.size())
              .mapToObj(column -> columns.getOrDefault(column, base.columns.get(column)))
              .toList());
    }
  }

  static PackedTile of(Tile tile) {
    IntStream.Builder rowEnds = IntStream.builder().add(0);
    for (int end = 0; end < tile.size(); rowEnds.add(end)) {
      end += Math.min(PackedArray.CHUNK, tile.size() - end);
      while (end < tile.size() && tile.src(end) == tile.src(end - 1)) {
        end++;
      }
    }
    int[] cuts = rowEnds.build().toArray();
    return new PackedTile(
        Stream.concat(
                Stream.<Object>of(tile.sources(), tile.targets(), tile.weights())
                    .map(column -> PackedArray.of(column, cuts)),
                Stream.of(tile.resistances(), tile.sensitivities(), tile.importances())
                    .map(PackedArray::of))
            .toList());
  }

  @Override
  public int size() {
    return columns.get(0).length();
  }

  @Override
  public void forEachBlock(Consumer<RowBlock> visitor) {
    PackedArray first = columns.get(0);
    int longest = IntStream.range(0, first.chunks().length).map(first::length).max().orElse(0);
    int[] sources = new int[longest];
    int[] targets = new int[longest];
    double[] weights = new double[longest];
    ArrayCodec codec = new ArrayCodec();
    for (int chunk = 0; chunk < first.chunks().length; chunk++) {
      first.unpack(chunk, codec, sources, 0);
      columns.get(1).unpack(chunk, codec, targets, 0);
      columns.get(2).unpack(chunk, codec, weights, 0);
      visitor.accept(new RowBlock(first.length(chunk), sources, targets, weights));
    }
  }

  Tile unpack() {
    List<Object> arrays = columns.stream().map(PackedArray::unpack).toList();
    return new ArrayTile(
        (int[]) arrays.get(0),
        (int[]) arrays.get(1),
        (double[]) arrays.get(2),
        (double[]) arrays.get(3),
        (double[]) arrays.get(4),
        (double[]) arrays.get(5));
  }

  Unshared without(PackedTile base) {
    Map<Integer, PackedArray> own = new TreeMap<>();
    for (int column = 0; column < columns.size(); column++) {
      if (!columns.get(column).isSameAs(base.columns.get(column))) {
        own.put(column, columns.get(column));
      }
    }
    return new Unshared(own);
  }
}
