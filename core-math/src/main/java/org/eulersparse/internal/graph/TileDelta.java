package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arrays of a tile that differ from those of another. The rest are null. */
record TileDelta(
    int @Nullable [] src,
    int @Nullable [] dst,
    double @Nullable [] weight,
    double[] resistance,
    double[] sensitivity)
    implements Serializable {
  static TileDelta of(Tile tile, Tile base) {
    return new TileDelta(
        Arrays.equals(tile.sources(), base.sources()) ? null : tile.sources(),
        Arrays.equals(tile.targets(), base.targets()) ? null : tile.targets(),
        Arrays.equals(tile.weights(), base.weights()) ? null : tile.weights(),
        tile.resistances(),
        tile.sensitivities());
  }

  Tile applyTo(Tile base) {
    return new ArrayTile(
        Objects.requireNonNullElse(src, base.sources()),
        Objects.requireNonNullElse(dst, base.targets()),
        Objects.requireNonNullElse(weight, base.weights()),
        resistance,
        sensitivity,
        ArrayTile.NONE);
  }
}
