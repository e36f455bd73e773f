package org.eulersparse.spark.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.function.Function;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.WalkJobs;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.IdFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Writes the expected time to reach a set of vertices. */
@Command(
    name = "hitting",
    description = "Write id, time: how long the random walk takes to reach any target.",
    footer = {
      "  eulersparse hitting trips.csv times.csv --target 'Hyde Park' Soho",
      "  eulersparse hitting queue.tsv times.tsv --targets full.txt --rates"
    })
final class HittingCommand extends WalkCommand {
  @Option(
      names = "--target",
      order = 1,
      paramLabel = "ID",
      parameterConsumer = TargetWords.class,
      description = "A target. May be repeated, and after INPUT and OUTPUT takes several ids.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--targets",
      order = 2,
      paramLabel = "FILE",
      description = "A file with one target a line.")
  private @Nullable String targetsPath;

  @Option(names = "--rates", order = 10, description = RATES_HELP)
  private boolean rates;

  @Override
  boolean rates() {
    return rates;
  }

  @Override
  Question question(Lists lists) {
    if (targets.isEmpty() == (targetsPath == null)) {
      throw new BadInputException("Give either --target ID or --targets FILE.");
    }
    Ids.Builder given = new Ids.Builder();
    targets.forEach(given::add);
    Function<WalkJobs, IdList> list =
        targetsPath == null
            ? walk -> IdList.of("--target", given.build())
            : lists.open(targetsPath, IdFile.Shape.IDS);
    return Question.ofValues(walk -> walk.hitting(list.apply(walk)), "time");
  }

  /** Takes one id, and those after it only if they cannot be INPUT or OUTPUT. */
  static final class TargetWords implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The type of the stack is picocli's choice.
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec spec) {
      if (words.isEmpty() || spec.optionsMap().containsKey(words.peek())) {
        throw new ParameterException(spec.commandLine(), "--target needs an id.");
      }
      HittingCommand command = (HittingCommand) spec.userObject();
      do {
        command.targets.add(words.pop());
      } while (!command.outputPath.isEmpty()
          && !words.isEmpty()
          && !words.peek().matches("-\\D.*"));
    }
  }
}
