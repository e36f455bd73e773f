package org.eulersparse.internal.thin;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntPredicate;
import org.eulersparse.internal.graph.Tile;

/**
 * What became of the candidates of one block. Those of weight zero are in neither list.
 *
 * @param finished the pieces that take no further part in the round
 * @param left those that lay on no cycle of this block
 * @param removed the number of arcs that went
 */
public record BlockResult(Tile finished, Candidates left, long removed) implements Serializable {
  /** The result for candidates with new weights. */
  public static BlockResult of(
      Candidates candidates, double[] weights, IntPredicate finished, long removed) {
    Tile pieces = candidates.pieces().withWeight(weights);
    return new BlockResult(
        pieces.filter(piece -> weights[piece] > 0 && finished.test(piece)),
        candidates
            .withPieces(pieces)
            .select(pieces.where(piece -> weights[piece] > 0 && !finished.test(piece))),
        removed);
  }

  /** All pieces that remain. */
  public List<Tile> all() {
    return List.of(finished, left.pieces());
  }
}
