package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.eulersparse.internal.api.Job;
import org.eulersparse.internal.api.Jobs;
import org.eulersparse.internal.api.Question;
import org.eulersparse.internal.api.Questions;
import org.eulersparse.internal.run.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The command line and both Java APIs offer every declared job and option. The test of the same
 * name in {@code python/tests} does this for Python.
 */
class FrontEndsTest {
  private static final Path ARRAYS = Path.of("../core-math/src/main/java/org/eulersparse");
  private static final Path SPARK = Path.of("src/main/java/org/eulersparse/spark");

  @Test
  void theCommandLineListsEveryJobAndOption(@TempDir Path folder) {
    Shell shell = new Shell(folder);
    String commands = shell.succeed("--help").out();
    for (Job<?> job : Jobs.withQuestions()) {
      if (job.command() != null) {
        List<String> flags = new ArrayList<>();
        job.lists().forEach(list -> flags.add("--" + list.name() + "="));
        job.options().stream()
            .filter(one -> !one.isOnlyInJava())
            .forEach(one -> flags.add(one.flag()));

        assertThat(commands).contains("\n  " + job.command() + " ");
        assertThat(job.examples()).as(job.name()).isNotEmpty();
        assertThat(shell.succeed(job.command() + " --help").out()).contains(flags);
      }
    }
  }

  @Test
  void onlySweepAndClassesHaveNoCommand() {
    assertThat(Jobs.withQuestions().stream().filter(job -> job.command() == null).map(Job::name))
        .containsExactly("sweep", "classes");
  }

  @Test
  void theArrayApiHasEveryJobAndOption() throws IOException {
    assertOffersAll(
        ARRAYS.resolve("Sparsifier.java"),
        ARRAYS.resolve("RandomWalk.java"),
        Set.of("checkpointDir"));
  }

  @Test
  void theSparkApiHasEveryJobAndOption() throws IOException {
    assertOffersAll(
        SPARK.resolve("SparkSparsifier.java"), SPARK.resolve("SparkWalk.java"), Set.of());
  }

  /** The sources are read, since compiled interfaces do not keep the names of parameters. */
  private static void assertOffersAll(Path entry, Path walk, Set<String> exempt)
      throws IOException {
    String jobs = Files.readString(entry);
    String setters = Files.readString(ARRAYS.resolve("SparsifierOptions.java")) + jobs;
    for (Job<?> job : Jobs.all()) {
      assertOffers(job, jobs, setters, exempt);
    }
    for (Question question : Questions.all()) {
      assertOffers(question.job(), Files.readString(walk), setters, exempt);
    }
  }

  private static void assertOffers(Job<?> job, String api, String setters, Set<String> exempt) {
    String method = SourceVersion.isKeyword(job.name()) ? job.name() + "At" : job.name();
    List<String> overloads = parameters(api, method);
    assertThat(overloads).as("the methods for " + job.name()).isNotEmpty();
    for (Option<?> option : job.options()) {
      String name = option.camelCase();
      boolean parameter =
          overloads.stream().anyMatch(list -> (list + ",").contains(" " + name + ","));
      assertThat(parameter || exempt.contains(name) || !parameters(setters, name).isEmpty())
          .as("a parameter of %s, or a setter, for %s", job.name(), name)
          .isTrue();
    }
  }

  /** The parameter list of each abstract method of this name. */
  private static List<String> parameters(String source, String method) {
    return Pattern.compile("(?m)^  [\\w<][^(\\n]* " + method + "\\(([^)]*)\\);")
        .matcher(source)
        .results()
        .map(declaration -> declaration.group(1))
        .toList();
  }
}
