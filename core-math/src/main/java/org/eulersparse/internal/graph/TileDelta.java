package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arrays of a tile that differ from those of another. The rest are null. */
record TileDelta(
    int @Nullable [] src, int @Nullable [] dst, double @Nullable [] weight, double[] resistance)
    implements Serializable {
  static TileDelta of(Tile tile, Tile base) {
    return new TileDelta(
        Arrays.equals(tile.src(), base.src()) ? null : tile.src(),
        Arrays.equals(tile.dst(), base.dst()) ? null : tile.dst(),
        Arrays.equals(tile.weight(), base.weight()) ? null : tile.weight(),
        tile.resistance());
  }

  Tile applyTo(Tile base) {
    return new Tile(
        Objects.requireNonNullElse(src, base.src()),
        Objects.requireNonNullElse(dst, base.dst()),
        Objects.requireNonNullElse(weight, base.weight()),
        resistance);
  }
}
