package org.eulersparse.internal.paper;

import java.util.Locale;
import java.util.SplittableRandom;
import org.eulersparse.BadInputException;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.prepare.Approximation;
import org.eulersparse.internal.prepare.PreparedGraph;
import org.eulersparse.internal.prepare.Thinning;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.thin.Rounds;
import org.eulersparse.internal.thin.ThresholdThinning;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 4, which is {@code --method colour}. The work is dense, so the graph is brought to the
 * driver, where {@link ColourRounds} runs.
 */
public final class ColourSparsify implements Thinning {
  /** The most vertices of a graph. */
  public static final int MOST_VERTICES = Whitener.MOST_VERTICES;

  /** The most arcs of a graph. */
  public static final int MOST_ARCS = 1_000_000;

  /** The binary digits of a weight that are coloured; lower ones are rounded away. */
  private static final int DIGITS = 2;

  private final PreparedGraph graph;
  private final Rounds rounds;
  private final CycleFinder finder;
  private @Nullable Whitener whitener;

  public ColourSparsify(
      PreparedGraph graph, Rounds rounds, @Nullable CycleDecomposition decomposition) {
    this.graph = graph;
    this.rounds = rounds;
    this.finder = new CycleFinder(decomposition);
  }

  /** Refuses a graph that is too large. */
  public static void check(Figures.Size size) {
    if (size.vertices() > MOST_VERTICES || size.arcs() > MOST_ARCS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "--method colour works with dense matrices and takes at most %,d vertices and %,d arcs,"
                  + " but this graph has %,d vertices and %,d arcs. Use --method guided, which has no limit.",
              MOST_VERTICES,
              MOST_ARCS,
              size.vertices(),
              size.arcs()));
    }
  }

  @Override
  public Approximation thin(Arcs from, long target) {
    try (Arcs coloured = rounds.log().round(seed -> colour(from, target, seed))) {
      return new Approximation(graph, new ThresholdThinning(rounds).thin(coloured, target));
    }
  }

  private Arcs colour(Arcs from, long target, long seed) {

    Tile original = graph.flow().arcs().onGrid(1).tiles().iterator().next();
    Tile current = from.onGrid(1).tiles().iterator().next();
    Tile whole = original.withResistance(original.valuesIn(current, current::resistance));

    Discrepancy discrepancy =
        new Discrepancy(
            whole,
            graph.flow().graph().undirected(),
            whitener(original),
            Hashing.mix(seed, "probes"));
    PartialColour partialColour = new PartialColour(discrepancy, Hashing.mix(seed, "walk"));
    double[] weights =
        new ColourRounds(
                graph.flow(), rounds, whole, finder, partialColour, new SplittableRandom(seed))
            .run(
                original.weightsIn(current), LeverageLevel.first(from, target, DIGITS - 1), target);

    Tile thinned = whole.reweighted(arc -> weights[arc]);
    Shards<Tile> shard = from.vertexSet().arcEngine().generate(1, i -> thinned);
    return from.withGlobal(shard).persist();
  }

  private Whitener whitener(Tile original) {
    if (whitener == null) {
      rounds.log().report("thin", "factor the Laplacian");
      Panel hub = graph.flow().hub();
      int vertices = graph.flow().arcs().vertexSet().vertices();
      whitener =
          new Whitener(
              original, hub == null ? new double[vertices] : hub.whole().iterator().next());
    }
    return whitener;
  }
}
