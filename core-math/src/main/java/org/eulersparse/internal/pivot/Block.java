package org.eulersparse.internal.pivot;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;

/** The arcs of one task while weight moves around their cycles. */
public final class Block {
  private final Tile tile;
  private final CycleGraph network;
  private final double[] weight;
  private final BitSet finished = new BitSet();
  private final BitSet carriers = new BitSet();
  private final SplittableRandom random;
  private final boolean last;
  private final long quota;
  private long removed;

  public Block(
      Tile tile, TileBounds bounds, CycleShape shape, long quota, boolean last, long seed) {
    this(tile, CycleGraph.of(tile, bounds, shape, seed), quota, last, seed);
  }

  public Block(Tile tile, CycleGraph network, long quota, boolean last, long seed) {
    this.tile = tile;
    this.network = network;
    this.weight = tile.weights().clone();
    this.random = new SplittableRandom(seed);
    this.quota = quota;
    this.last = last;
  }

  /** The arcs as they came. */
  public Tile tile() {
    return tile;
  }

  public CycleGraph network() {
    return network;
  }

  /** The weights, to be changed in place. Zero removes an arc. */
  public double[] weight() {
    return weight;
  }

  /** The block's own random numbers, the same on every attempt of the task. */
  public SplittableRandom random() {
    return random;
  }

  /** Whether what this block leaves gets no other chance in this round. */
  public boolean last() {
    return last;
  }

  /** How many more arcs the block should remove at most. */
  public long quota() {
    return quota - removed;
  }

  /** Counts removed arcs against the quota. */
  public void spend(long arcs) {
    removed += arcs;
  }

  /** Marks an arc whose weight here is only a part of its whole, so that zero keeps it. */
  public void markCarrier(int arc) {
    carriers.set(arc);
  }

  public boolean hasCarriers() {
    return !carriers.isEmpty();
  }

  public boolean isCarrier(int arc) {
    return carriers.get(arc);
  }

  /** Takes an arc out of the round. The rest are regrouped with those that other blocks leave. */
  public void finish(int arc) {
    finished.set(arc);
  }

  public boolean isFinished(int arc) {
    return finished.get(arc);
  }

  /** The number of arcs that were counted against the quota. */
  public long removed() {
    return removed;
  }
}
