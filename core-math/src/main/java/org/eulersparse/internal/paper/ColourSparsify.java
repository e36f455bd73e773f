package org.eulersparse.internal.paper;

import java.util.Locale;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.thin.Job;
import org.eulersparse.internal.thin.Shrink;
import org.eulersparse.internal.thin.Thinning;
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

  private final Job job;
  private final CycleFinder finder;
  private @Nullable Whitener whitener;

  public ColourSparsify(Job job) {
    this.job = job;
    this.finder = new CycleFinder(job.options().decomposition());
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
  public Arcs thin(Arcs from, long target) {
    try (Arcs coloured = job.round(seed -> colour(from, target, seed))) {
      return new Shrink(job).thin(coloured, target);
    }
  }

  private Arcs colour(Arcs from, long target, long seed) {
    Grid single = from.grid().withSide(1);
    Tile original = job.flow().arcs().regroup(single).tiles().iterator().next();
    Tile current = from.regroup(single).tiles().iterator().next();
    Tile graph = original.withResistance(original.valuesIn(current, current.resistance()));

    Discrepancy discrepancy =
        new Discrepancy(
            graph,
            job.flow().graph().undirected(),
            whitener(original),
            Hashing.mix(seed, "probes"));
    PartialColour partialColour = new PartialColour(discrepancy, Hashing.mix(seed, "walk"));
    double[] weights =
        new ColourRounds(job, graph, finder, partialColour, seed)
            .run(original.weightsIn(current), Level.first(from, target, DIGITS - 1), target);

    Tile thinned = graph.reweighted(arc -> weights[arc]);
    Shards<Tile> shard = from.space().arcEngine().generate(1, i -> thinned);
    return new Arcs(from.space(), single, shard).regroup(from.grid()).keep();
  }

  private Whitener whitener(Tile original) {
    if (whitener == null) {
      job.report("thin", "factor the Laplacian");
      Panel hub = job.flow().hub();
      int vertices = job.flow().arcs().space().vertices();
      whitener =
          new Whitener(
              original, hub == null ? new double[vertices] : hub.whole().iterator().next());
    }
    return whitener;
  }
}
