package org.eulersparse.internal.graph;

/** Sums over the arcs at each vertex, as persisted panels with the columns (out, in). */
public final class Degrees {
  private Degrees() {}

  /** Out- and in-weights. */
  public static Panel weights(Arcs arcs) {
    return Pass.emit(
        arcs,
        Pass.Output.sums(2, Pass.Ends.BOTH),
        (tile, out) -> {
          for (int arc = 0; arc < tile.size(); arc++) {
            out.rows()[out.row(tile.src(arc))] += tile.weight(arc);
            out.columns()[out.column(tile.dst(arc)) + 1] += tile.weight(arc);
          }
        });
  }

  /** The numbers of arcs out and in. */
  public static Panel counts(Arcs arcs) {
    return weights(arcs.map((i, tile) -> tile.reweighted(arc -> 1)));
  }

  /** A view of {@code |out - in| / max(out, in)}. */
  public static Panel imbalance(Panel weights) {
    return weights
        .column(0)
        .combine(
            weights.column(1), (out, in) -> out == in ? 0 : Math.abs(out - in) / Math.max(out, in));
  }
}
