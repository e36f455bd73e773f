package org.eulersparse.spark.internal.cli;

import java.util.function.Function;
import org.eulersparse.internal.api.IdList;
import org.eulersparse.internal.api.WalkJobs;
import org.eulersparse.spark.internal.io.IdFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes the solution of a system in the graph's directed Laplacian. */
@Command(
    name = "solve",
    description = "Write id, value: the x with (D - W) x = b that sums to 0 on each closed class.",
    footer = "  eulersparse solve flows.tsv x.tsv --rhs b.tsv --transpose")
final class SolveCommand extends WalkCommand {
  @Option(
      names = "--rhs",
      order = 1,
      required = true,
      paramLabel = "FILE",
      description = "b, as an id and a number a line. Absent ids are 0.")
  private String rhsPath = "";

  @Option(names = "--transpose", order = 2, description = "Solve with the transposed matrix.")
  private boolean transpose;

  @Override
  Question question(Lists lists) {
    Function<WalkJobs, IdList> rhs = lists.open(rhsPath, IdFile.Shape.VALUES);
    return Question.ofValues(walk -> walk.solve(rhs.apply(walk), transpose), "value");
  }
}
