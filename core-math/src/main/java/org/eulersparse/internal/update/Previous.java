package org.eulersparse.internal.update;

import java.util.List;
import org.eulersparse.Changes;
import org.eulersparse.internal.connect.Subgraphs;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Degrees;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.index.IndexedGraphs;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * An earlier graph and its sparsifier, in the user's units and the tiling of the present graph.
 * Arcs that the present graph lacks are only counted.
 */
public final class Previous implements Persisted {
  private final Graph graph;
  private final Earlier input;
  private final Earlier sparsifier;
  private final boolean sameBalance;
  private final Turnover inputChange;

  /** The persisted arcs that the present graph has too, and the size and hash of the whole. */
  private record Earlier(Arcs shared, long arcs, long fingerprint) {}

  /**
   * How a graph differs from an earlier one.
   *
   * @param reweighted the arcs of both whose weight differs
   */
  record Turnover(long added, long removed, long reweighted) {}

  private Previous(Graph graph, Earlier input, Earlier sparsifier, boolean sameBalance) {
    this.graph = graph;
    this.input = input;
    this.sparsifier = sparsifier;
    this.sameBalance = sameBalance;
    this.inputChange = turnover(input, graph.arcs());
  }

  /**
   * Checks that the second of two graphs is a sparsifier of the first, and finds their arcs in the
   * present graph. Closes the two.
   */
  public static Previous of(IndexedGraphs pair, Graph present, Options options, Tuning tuning) {
    try (Scope scope = new Scope()) {
      scope.own(pair);
      Graph old = Graph.directed(pair.ids(), pair.graphs().get(0));
      Graph thin = Graph.directed(pair.ids(), pair.graphs().get(1));
      Arcs aligned = thin.arcs();
      if (present.undirected()) {
        old = scope.own(old.asEdges());
        thin = scope.own(thin.asEdges());
        aligned = scope.own(old.arcs().withGlobal(thin.bothWays()).persist());
      }
      Arcs inside = scope.own(Subgraphs.within(aligned, old.arcs()).persist());
      boolean sameBalance =
          new Provenance(old, inside, options, tuning).check(thin.arcs().count() - inside.count());
      Panel numbers = scope.own(Matching.of(pair.ids(), present.ids()));
      return new Previous(
          present, moved(old, numbers, present), moved(thin, numbers, present), sameBalance);
    }
  }

  /** A hash of both earlier graphs. */
  public long fingerprint() {
    return Hashing.mix(input.fingerprint(), sparsifier.fingerprint());
  }

  /** What changed, given the persisted output in the user's units. */
  public Changes changes(Arcs output, @Nullable String afresh) {
    Turnover own = turnover(sparsifier, output);
    return new Changes(
        own.added(),
        own.removed(),
        inputChange.added(),
        inputChange.removed(),
        inputChange.reweighted(),
        afresh);
  }

  @Override
  public void close() {
    input.shared().close();
    sparsifier.shared().close();
  }

  Turnover inputChange() {
    return inputChange;
  }

  /** Whether the sparsifier is one of the present graph already. */
  boolean isCurrent() {
    return sameBalance
        && inputChange.added() + inputChange.removed() + inputChange.reweighted() == 0;
  }

  /** Whether the sparsifier was made under the balance that is asked for now. */
  boolean sameBalance() {
    return sameBalance;
  }

  /** The number of arcs in the earlier sparsifier, as a share of those in its graph. */
  double keptShare() {
    return input.arcs() == 0 ? 1 : (double) sparsifier.arcs() / input.arcs();
  }

  /** The persisted arcs of a flow that the sparsifier had, raised by the factors that they had. */
  Arcs carriedTo(Arcs flow) {
    Arcs factors =
        sparsifier
            .shared()
            .zip(
                input.shared(),
                (i, kept, all) -> {
                  double[] whole = kept.weightsIn(all);
                  return kept.reweighted(arc -> kept.weight(arc) / whole[arc]);
                });
    return flow.zip(
            factors,
            (i, tile, some) -> {
              double[] factor = tile.weightsIn(some);
              return tile.reweighted(arc -> tile.weight(arc) * factor[arc]);
            })
        .persist();
  }

  /**
   * The persisted arcs that gained weight, each with the share of its weight that is new. What all
   * of a source's arcs gained alike does not count, and for an edge what those of its ends did.
   */
  Arcs gains() {
    boolean undirected = graph.undirected();
    Lift lift = Lift.of(graph.vertexSet(), undirected);
    try (Panel before = Degrees.weights(input.shared());
        Panel after = Degrees.weights(Subgraphs.within(graph.arcs(), input.shared()));
        Panel growth =
            lift.sides(after).column(0).dividedBy(lift.sides(before).column(0)).persist()) {
      Arcs earlier = Subgraphs.weighedBy(graph.arcs(), input.shared());
      Arcs expected =
          Pass.rewrite(earlier, growth, (i, tile, rows) -> grown(tile, rows, undirected));
      return graph
          .arcs()
          .zip(
              expected,
              (i, now, then) ->
                  now.reweighted(arc -> Math.max(0, 1 - then.weight(arc) / now.weight(arc))))
          .persist();
    }
  }

  private static Tile grown(Tile tile, TileRows growth, boolean undirected) {
    double[] weight = new double[tile.size()];
    for (int arc = 0; arc < weight.length; arc++) {
      double near = growth.ofSource(tile.src(arc), 0);
      double far = undirected ? growth.ofTarget(tile.dst(arc), 0) : near;
      weight[arc] = tile.weight(arc) > 0 ? tile.weight(arc) * (near + far) / 2 : 0;
    }
    return tile.withWeight(weight);
  }

  private static Earlier moved(Graph earlier, Panel numbers, Graph present) {
    boolean undirected = present.undirected();
    Shards<Tile> renumbered =
        Pass.rewrite(
                earlier.arcs(),
                numbers,
                (i, tile, rows) -> {
                  Tile all = rows.renumber(tile);
                  Tile known = all.filter(arc -> all.src(arc) >= 0 && all.dst(arc) >= 0);
                  return undirected
                      ? Tile.concat(
                          List.of(
                              known,
                              known.filter(arc -> known.src(arc) != known.dst(arc)).reversed()))
                      : known;
                })
            .tiles();
    return new Earlier(
        Subgraphs.within(present.arcs().withGlobal(renumbered), present.arcs()).persist(),
        earlier.size().arcs(),
        earlier.statistics().fingerprint());
  }

  private Turnover turnover(Earlier earlier, Arcs later) {
    int both = graph.arcsPerEntry();
    Shards<double[]> counts =
        later
            .tiles()
            .zip(later.tilesLike(earlier.shared()), (i, now, then) -> count(now, then, both));
    double[] sums = Reduction.SUM.over(graph.vertexSet().arcEngine(), counts);
    long kept = (long) (sums[1] + sums[2]);
    return new Turnover((long) sums[0], earlier.arcs() - kept, (long) sums[2]);
  }

  /** The numbers of arcs that are new, that have the same weight, and that have another. */
  private static double[] count(Tile now, Tile then, int both) {
    double[] before = now.weightsIn(then);
    double[] counts = new double[3];
    for (int arc = 0; arc < before.length; arc++) {
      int kind = before[arc] == 0 ? 0 : before[arc] == now.weight(arc) ? 1 : 2;
      counts[kind] += now.src(arc) == now.dst(arc) ? 1 : both;
    }
    return counts;
  }
}
