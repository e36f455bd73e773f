package org.eulersparse.internal.connect;

import java.util.BitSet;
import java.util.List;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileBounds;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.pivot.CycleGraph;
import org.eulersparse.internal.pivot.CycleShape;

/**
 * The arcs on short paths of the {@link ResidualGraph} from the head of a wanted arc to the tail of
 * one. They hold every short cycle through a wanted arc, and are far fewer than the arcs near it.
 *
 * <p>A vertex's row has, for each of its two nodes, the distance from a head and that to a tail.
 */
final class Corridor {
  private static final Pass.Output DISTANCES = new Pass.Output(4, Pass.Ends.BOTH, Reduction.MIN);

  private Corridor() {}

  /**
   * The persisted wanted arcs, and those on paths of at most {@code length} arcs.
   *
   * @param weighed all arcs of the flow, with their weights in the sparsifier or zero
   */
  static Arcs of(Arcs weighed, Arcs wanted, CycleShape shape, int length) {
    Panel distances = Pass.emit(wanted, DISTANCES, (tile, out) -> start(tile, out, shape));
    boolean changed = true;
    for (int step = 1; step < length && changed; step++) {
      try (Panel before = distances;
          Panel heard =
              Pass.apply(
                  weighed, before, DISTANCES, (tile, in, out) -> relax(tile, in, out, shape))) {
        distances = before.combine(heard, Math::min).persist();
        changed = distances.combine(before, (now, then) -> now < then ? 1 : 0).max() > 0;
      }
    }
    try (Panel found = distances) {
      return Pass.rewrite(weighed, found, (i, tile, rows) -> onPaths(tile, rows, shape, length))
          .persist();
    }
  }

  private static void start(Tile wanted, TileRows out, CycleShape shape) {
    CycleGraph links = links(wanted, out.bounds(), shape);
    double[] distances = Reduction.MIN.neutral(2 * links.nodes());
    for (int link = 0; link < wanted.size(); link++) {
      distances[2 * links.head()[link]] = 0;
      distances[2 * links.tail()[link] + 1] = 0;
    }
    write(distances, out);
  }

  private static void relax(Tile tile, TileRows in, TileRows out, CycleShape shape) {
    CycleGraph links = links(tile, in.bounds(), shape);
    double[] known = read(in);
    double[] heard = known.clone();
    for (int link = 0; link < links.size(); link++) {
      relax(links.tail()[link], links.head()[link], known, heard);
      if (tile.weight(link < tile.size() ? link : link - tile.size()) > 0) {
        relax(links.head()[link], links.tail()[link], known, heard);
      }
    }
    write(heard, out);
  }

  private static void relax(int from, int to, double[] known, double[] heard) {
    heard[2 * to] = Math.min(heard[2 * to], known[2 * from] + 1);
    heard[2 * from + 1] = Math.min(heard[2 * from + 1], known[2 * to + 1] + 1);
  }

  /** The chosen arcs, with a weight of 1. */
  private static Tile onPaths(Tile tile, TileRows rows, CycleShape shape, int length) {
    CycleGraph links = links(tile, rows.bounds(), shape);
    double[] distances = read(rows);
    BitSet chosen = new BitSet();
    for (int link = 0; link < links.size(); link++) {
      int arc = link % tile.size();
      double raising = distances[2 * links.tail()[link]] + distances[2 * links.head()[link] + 1];
      double lowering = distances[2 * links.head()[link]] + distances[2 * links.tail()[link] + 1];
      // A wanted arc cannot be lowered, but leads from a tail to a head.
      if (raising < length || lowering < (tile.weight(arc) > 0 ? length : 1)) {
        chosen.set(arc);
      }
    }
    return tile.reweighted(arc -> chosen.get(arc) ? 1 : 0);
  }

  private static CycleGraph links(Tile tile, TileBounds bounds, CycleShape shape) {
    int[] src = new int[tile.size()];
    int[] dst = new int[tile.size()];
    for (int arc = 0; arc < src.length; arc++) {
      src[arc] = bounds.localSource(tile.src(arc));
      dst[arc] = bounds.localTarget(tile.dst(arc));
    }
    return ResidualGraph.links(src, dst, bounds.vertices(), shape);
  }

  private static double[] read(TileRows in) {
    return in.bounds().diagonal() ? in.rows() : Primitives.concat(List.of(in.rows(), in.columns()));
  }

  private static void write(double[] distances, TileRows out) {
    System.arraycopy(distances, 0, out.rows(), 0, out.rows().length);
    if (!out.bounds().diagonal()) {
      System.arraycopy(distances, out.rows().length, out.columns(), 0, out.columns().length);
    }
  }
}
