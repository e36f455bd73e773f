package org.eulersparse.spark.internal.cli;

import org.eulersparse.Balance;
import org.eulersparse.internal.run.Options;
import picocli.CommandLine.Option;

/** The options of every job that works on the balanced graph. */
final class BalanceFlags {
  @Option(
      names = "--balance",
      order = 20,
      paramLabel = "MODE",
      description = {
        "What stays exact, beside each vertex's out-weight:",
        "  none        in-weights; the graph must be Eulerian",
        "  pagerank    PageRank; works for every graph",
        "  stationary  each strong component's stationary distribution",
        "  auto        none if the graph is Eulerian, else pagerank (default)"
      })
  private Balance balance = Options.DEFAULT.balance();

  @Option(
      names = "--damping",
      order = 21,
      paramLabel = "ALPHA",
      description = "PageRank's damping (default ${DEFAULT-VALUE}).")
  private double damping = Options.DEFAULT.damping();

  @Option(
      names = "--seed",
      order = 22,
      paramLabel = "S",
      description = "The seed of all randomness (default ${DEFAULT-VALUE}).")
  private long seed = Options.DEFAULT.seed();

  Options options() {
    return Options.DEFAULT.with(balance).withDamping(damping).withSeed(seed);
  }
}
