package org.eulersparse.internal.update;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;

/**
 * Lets arcs enter and leave a sparsifier by {@link Coins}, so that every weight stays the same in
 * expectation. Degrees do not stay exact. Each method closes the arcs that it is given.
 *
 * <p>To <em>renew</em> a share t of an arc is to make its weight {@code (1 - t) h + t f}, where h
 * is its weight in the sparsifier and f its flow. An absent arc then enters at its cap, with the
 * chance that makes up for the difference. For a change of weights or of caps, this is the rule of
 * Keyfitz (1951).
 *
 * @param capped the persisted flow, with one over each arc's cap as its importance
 */
record Resampling(Arcs capped) {
  /** Above this load, a node's arcs enter below their caps, so that enough are sure to. Fitted. */
  private static final double OVERLOAD = 1.25;

  /** Smaller loads count as this, which keeps their inverses within a histogram. */
  private static final double LEAST_LOAD = 0x1p-7;

  /** A tile of the flow, with the weights that a sparsifier gives its arcs. */
  private record Aligned(Tile flow, double[] kept) implements Serializable {}

  /** Renews each arc by the share that is its weight in {@code shares}. */
  Arcs renew(Arcs arcs, Arcs shares, long seed) {
    Shards<Tile> renewed =
        aligned(arcs)
            .zip(
                capped.tilesLike(shares),
                (i, own, some) ->
                    renew(own, own.flow().weightsIn(some), arc -> 1, Hashing.mix(seed, i)));
    return Scope.replace(arcs, capped.with(renewed).persist());
  }

  /**
   * Renews the arcs at the nodes that have the highest loads, so that those fall to one limit.
   *
   * @param loads for each vertex, as a source and as a target
   * @param limit chooses the limit's inverse, from the number of arcs that would enter under each
   */
  Arcs relieve(Arcs arcs, Panel loads, ToDoubleFunction<Shortfalls> limit, long seed) {
    Shards<double[]> histograms =
        capped
            .tiling()
            .read(aligned(arcs), loads, Pass.Ends.BOTH, (i, own, rows) -> entries(own, rows));
    double level =
        limit.applyAsDouble(
            new Shortfalls(Reduction.SUM.over(capped.vertexSet().arcEngine(), histograms)));
    Task.Combine<Aligned, TileRows, Tile> relieve =
        (i, own, rows) -> {
          double[] shares = new double[own.flow().size()];
          Arrays.setAll(shares, arc -> Math.max(0, 1 - slack(own.flow(), arc, rows) / level));
          return renew(own, shares, arc -> slack(own.flow(), arc, rows), Hashing.mix(seed, i));
        };
    Shards<Tile> renewed = capped.tiling().read(aligned(arcs), loads, Pass.Ends.BOTH, relieve);
    return Scope.replace(arcs, capped.with(renewed).persist());
  }

  /** Drops about the surplus over a size, from the arcs that fill the least of their caps. */
  Arcs shrink(Arcs arcs, long size, long seed) {
    if (arcs.count() <= size) {
      return arcs;
    }
    Shortfalls fills = new Shortfalls(arcs.reduce(Reduction.SUM, (i, tile) -> fills(tile)));
    double level = Math.min(1, fills.level((double) (arcs.count() - size)));
    return Scope.replace(
        arcs, arcs.map((i, tile) -> shrink(tile, level, Hashing.mix(seed, i))).persist());
  }

  private Shards<Aligned> aligned(Arcs arcs) {
    return capped
        .tiles()
        .zip(capped.tilesLike(arcs), (i, all, some) -> new Aligned(all, all.weightsIn(some)));
  }

  private static Tile renew(Aligned own, double[] shares, IntToDoubleFunction slack, long seed) {
    Tile flow = own.flow();
    double[] weight = own.kept().clone();
    double[] enters = new double[weight.length];
    for (int arc = 0; arc < weight.length; arc++) {
      if (weight[arc] > 0) {
        weight[arc] += shares[arc] * (flow.weight(arc) - weight[arc]);
        enters[arc] = 1;
      } else if (shares[arc] > 0) {
        weight[arc] = entryWeight(flow, arc, slack.applyAsDouble(arc));
        enters[arc] = shares[arc] * flow.weight(arc) / weight[arc];
      }
    }
    Coins.toss(enters, seed);
    return flow.reweighted(arc -> enters[arc] * weight[arc]);
  }

  /** An arc enters at its cap, and lighter where an end is overloaded, but not below its flow. */
  private static double entryWeight(Tile flow, int arc, double slack) {
    return Math.max(flow.weight(arc), Math.min(1, OVERLOAD * slack) / flow.importance(arc));
  }

  private static Tile shrink(Tile tile, double level, long seed) {
    double[] stays = new double[tile.size()];
    Arrays.setAll(stays, arc -> Math.min(1, fill(tile, arc) / level));
    Coins.toss(stays, seed);
    return tile.reweighted(
        arc -> stays[arc] * Math.max(tile.weight(arc), level / tile.importance(arc)));
  }

  private static double[] entries(Aligned own, TileRows loads) {
    Shortfalls slacks = Shortfalls.empty();
    for (int arc = 0; arc < own.kept().length; arc++) {
      if (own.kept()[arc] == 0) {
        double slack = slack(own.flow(), arc, loads);
        slacks.add(slack, own.flow().weight(arc) / entryWeight(own.flow(), arc, slack));
      }
    }
    return slacks.bins();
  }

  private static double[] fills(Tile tile) {
    Shortfalls fills = Shortfalls.empty();
    for (int arc = 0; arc < tile.size(); arc++) {
      fills.add(fill(tile, arc), 1);
    }
    return fills.bins();
  }

  /** One over the higher load of an arc's two ends. */
  private static double slack(Tile tile, int arc, TileRows loads) {
    double load = Math.max(loads.ofSource(tile.src(arc), 0), loads.ofTarget(tile.dst(arc), 1));
    return 1 / Math.max(load, LEAST_LOAD);
  }

  /** The share of its cap that an arc fills, at most 1. */
  private static double fill(Tile tile, int arc) {
    return Math.min(1, tile.weight(arc) * tile.importance(arc));
  }
}
