package org.eulersparse.spark.internal.cli;

import org.eulersparse.internal.api.WalkJobs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes the stationary distribution of each closed class. */
@Command(
    name = "stationary",
    description = "Write id, class, probability: where the random walk spends its time.",
    footer = {
      "  eulersparse stationary trips.csv shares.csv",
      "  eulersparse stationary queue.tsv shares.tsv --rates --report run.json"
    })
final class StationaryCommand extends WalkCommand {
  @Option(names = "--rates", order = 10, description = RATES_HELP)
  private boolean rates;

  @Override
  boolean rates() {
    return rates;
  }

  @Override
  Question question(Lists lists) {
    return Question.ofRows(WalkJobs::stationary, "id", "class", "probability");
  }
}
