package org.eulersparse.spark.internal.cli;

import java.util.function.Function;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.WalkJobs;
import org.eulersparse.spark.internal.io.IdFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes the chance that each target is the first reached. */
@Command(
    name = "absorption",
    description = "Write id, target, probability: which target the random walk reaches first.",
    footer = {
      "  eulersparse absorption game.tsv endings.tsv",
      "  eulersparse absorption cells.csv fates.csv --targets terminal.csv"
    })
final class AbsorptionCommand extends WalkCommand {
  @Option(
      names = "--targets",
      order = 1,
      paramLabel = "FILE",
      description =
          "One target a line, with its group in an optional second column. By default the targets"
              + " are the closed classes.")
  private @Nullable String targetsPath;

  @Override
  Question question(Lists lists) {
    Function<WalkJobs, IdList> list =
        targetsPath == null ? null : lists.open(targetsPath, IdFile.Shape.GROUPS);
    return Question.ofRows(
        walk -> walk.absorption(list == null ? null : list.apply(walk)),
        "id",
        "target",
        "probability");
  }
}
