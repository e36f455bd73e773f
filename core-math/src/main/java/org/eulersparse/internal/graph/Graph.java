package org.eulersparse.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.run.Figures;

/**
 * The user's graph, indexed, with its weights as given.
 *
 * @param arcs persisted; an undirected edge stands once, pointing as the input had it
 */
public record Graph(VertexIds ids, Arcs arcs, boolean undirected, ArcStatistics statistics)
    implements Persisted {
  /** The relative gap that single precision, or six printed digits, can leave between weights. */
  private static final double ROUNDING = 1e-5;

  /** What cancellation in double precision leaves of a zero, relative to the heaviest arc. */
  private static final double NOISE = 1e-14;

  /** Takes the arcs as they are. */
  public static Graph directed(VertexIds ids, Arcs arcs) {
    ArcStatistics statistics = ArcStatistics.of(arcs);
    if (!(statistics.totalWeight() < Double.MAX_VALUE / 2)) {
      throw new BadInputException(
          "The weights add up to more than a 64-bit float can hold. Divide them all by a constant.");
    }
    return new Graph(ids, arcs, false, statistics);
  }

  /**
   * Reads each arc as an edge. If every arc has a reverse of the same weight up to rounding, the
   * two are one edge of their mean weight; else they add.
   */
  public Graph asEdges() {
    boolean listedTwice = statistics.symmetric() || isNearlySymmetric();
    Arcs edges =
        arcs.zip(
                arcs.reverses(),
                (i, tile, turned) -> {
                  double[] reverse = tile.weightsIn(turned);
                  return tile.reweighted(
                      arc -> {
                        int order = Integer.compare(tile.src(arc), tile.dst(arc));
                        if (order > 0 && reverse[arc] > 0) {
                          return 0;
                        }
                        double own = tile.weight(arc);
                        if (order == 0 || reverse[arc] == 0) {
                          return own;
                        }
                        return listedTwice ? own + (reverse[arc] - own) / 2 : own + reverse[arc];
                      });
                })
            .persist();
    arcs.close();
    return new Graph(ids, edges, true, ArcStatistics.of(edges));
  }

  private boolean isNearlySymmetric() {
    double noise = NOISE * statistics.heaviest();
    Arcs unmatched =
        arcs.zip(
            arcs.reverses(),
            (i, tile, turned) -> {
              double[] reverse = tile.weightsIn(turned);
              return tile.filter(
                  arc -> tile.weight(arc) - reverse[arc] > ROUNDING * tile.weight(arc) + noise);
            });
    return unmatched.reduce(Reduction.SUM, (i, tile) -> new double[] {tile.size()})[0] == 0;
  }

  /** Both arcs of each of these edges, persisted. */
  public Arcs bothArcs() {
    return Arcs.of(vertexSet(), arcs.partitioner(), bothWays());
  }

  /** A view of the same in global numbers, for {@link Arcs#together}. */
  public Shards<Tile> bothWays() {
    return arcs.globalTiles()
        .map(
            (i, tile) ->
                Tile.concat(
                    List.of(tile, tile.filter(arc -> tile.src(arc) != tile.dst(arc)).reversed())));
  }

  /** How the graph is spread over tasks. */
  public Figures.Partitioning partitioning() {
    return new Figures.Partitioning(
        ids.layout(),
        arcs.partitioner().tiles(),
        statistics.arcs() == 0 ? 0 : (double) statistics.cutArcs() / statistics.arcs());
  }

  @Override
  public void close() {
    arcs.close();
    ids.groups().close();
  }

  /** The arcs by octave of weight. */
  public List<Figures.Bin> weightClasses() {
    int least = Math.getExponent(Math.min(statistics.lightest(), statistics.heaviest()));
    int octaves = Math.getExponent(statistics.heaviest()) - least + 1;
    int both = arcsPerEntry();
    double[] counts =
        arcs.reduce(
            Reduction.SUM,
            (i, tile) -> {
              double[] own = new double[octaves];
              for (int arc = 0; arc < tile.size(); arc++) {
                own[Math.getExponent(tile.weight(arc)) - least] +=
                    tile.src(arc) == tile.dst(arc) ? 1 : both;
              }
              return own;
            });
    return Figures.Bin.of(Arrays.stream(counts).mapToLong(count -> (long) count).toArray(), least);
  }

  public VertexSet vertexSet() {
    return arcs.vertexSet();
  }

  /** How many arcs a stored one stands for, unless it is a self-loop. */
  public int arcsPerEntry() {
    return undirected ? 2 : 1;
  }

  public Figures.Size size() {
    long loops = statistics.selfLoops();
    return new Figures.Size(
        vertexSet().vertices(),
        loops + (statistics.arcs() - loops) * arcsPerEntry(),
        loops,
        statistics.totalWeight());
  }
}
