package org.eulersparse.spark.internal.cli;

import java.util.function.Function;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.WalkJobs;
import org.eulersparse.spark.internal.io.IdFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes the expected time there and back for pairs of vertices. */
@Command(
    name = "commute",
    description = "Write src, dst, time: how long the random walk takes there and back.",
    footer = "  eulersparse commute trips.csv times.csv --pairs pairs.csv")
final class CommuteCommand extends WalkCommand {
  @Option(
      names = "--pairs",
      order = 1,
      required = true,
      paramLabel = "FILE",
      description = "A file with two ids a line.")
  private String pairsPath = "";

  @Option(names = "--rates", order = 10, description = RATES_HELP)
  private boolean rates;

  @Override
  boolean rates() {
    return rates;
  }

  @Override
  Question question(Lists lists) {
    Function<WalkJobs, IdList> pairs = lists.open(pairsPath, IdFile.Shape.PAIRS);
    return Question.ofRows(walk -> walk.commuteRows(pairs.apply(walk)), "src", "dst", "time");
  }
}
