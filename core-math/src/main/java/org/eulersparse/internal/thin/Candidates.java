package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.List;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Buckets;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;

/**
 * What a round's filter lets through: pieces of arcs, whose weight may move around cycles.
 *
 * @param pieces their ends and weights; an arc may have several
 * @param cap the most that each may weigh
 * @param rest the weight that each one's arc has beside it; empty if that is always zero
 */
public record Candidates(Tile pieces, double[] cap, double[] rest) implements Serializable {
  public int size() {
    return pieces.size();
  }

  /** The binary exponent of a piece's weight. */
  int weightClass(int piece) {
    return Math.getExponent(pieces.weight(piece));
  }

  Candidates withPieces(Tile others) {
    return new Candidates(others, cap, rest);
  }

  Candidates select(int[] positions) {
    return new Candidates(
        pieces.select(positions),
        Primitives.select(cap, positions),
        rest.length == 0 ? rest : Primitives.select(rest, positions));
  }

  /** A view of {@code count} blocks, to which {@code homes} assigns the pieces of each shard. */
  static <T> Shards<Candidates> shuffle(
      Engine engine,
      Shards<T> shards,
      int count,
      Task.Transform<T, Candidates> pieces,
      Task.Transform<T, int[]> homes) {
    return shards.<Candidates, Candidates>exchange(
        engine,
        count,
        (i, shard, out) -> {
          Candidates own = pieces.apply(i, shard);
          Buckets.scatter(homes.apply(i, shard), count, own, own::select, out);
        },
        (i, received) -> concat(received));
  }

  private static Candidates concat(List<Candidates> all) {
    return new Candidates(
        Tile.concat(all.stream().map(Candidates::pieces).toList()),
        Primitives.concat(all.stream().map(Candidates::cap).toList()),
        Primitives.concat(all.stream().map(Candidates::rest).toList()));
  }
}
