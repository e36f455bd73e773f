package org.eulersparse.internal.thin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.UnionFind;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.pivot.Block;
import org.eulersparse.internal.pivot.CycleGraph;

/**
 * A {@link CapRule} for light arcs whose only cycles run through heavy ones.
 *
 * <p>An arc that is too heavy for that rule becomes a <em>carrier</em>: its weight may move up or
 * down by its cap, and by half of itself at most. So it closes cycles, is never removed, and adds
 * no more error than a light arc does.
 */
record CarrierRule(CapRule light) implements PivotRule {
  @Override
  public double moving(Tile tile, int arc) {
    if (!carries(tile, arc)) {
      return tile.weight(arc);
    }
    double part = Math.min(light.cap(tile, arc), tile.weight(arc) / 2);
    return light.step() > 0 ? Math.floor(part / light.step()) * light.step() : part;
  }

  @Override
  public double cap(Tile tile, int arc) {
    return carries(tile, arc) ? 2 * moving(tile, arc) : light.cap(tile, arc);
  }

  @Override
  public Candidates filter(Tile tile) {
    Candidates all = PivotRule.super.filter(tile);
    double[] rest =
        Arrays.stream(tile.where(arc -> moving(tile, arc) > 0))
            .mapToDouble(arc -> tile.weight(arc) - moving(tile, arc))
            .toArray();
    return new Candidates(all.pieces(), all.cap(), rest);
  }

  @Override
  public double removalChance(Candidates candidates, int piece) {
    return candidates.rest()[piece] > 0 ? 0 : light.removalChance(candidates, piece);
  }

  @Override
  public BlockResult run(Candidates candidates, Block block) {
    IntStream.range(0, candidates.size())
        .filter(piece -> candidates.rest()[piece] > 0)
        .forEach(block::markCarrier);
    return PivotRule.super.run(candidates, block);
  }

  /** Only a forest of the carriers takes part: a cycle of them alone could remove nothing. */
  @Override
  public void pivot(Block block, double[] cap) {
    CycleGraph network = block.network();
    UnionFind trees = new UnionFind(network.nodes());
    int[] arcs =
        block
            .tile()
            .where(
                arc ->
                    !block.isCarrier(arc) || trees.union(network.tail()[arc], network.head()[arc]));
    light.pivot(block, arcs, cap);
  }

  private boolean carries(Tile tile, int arc) {
    return light.moving(tile, arc) == 0;
  }
}
