package org.eulersparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.internal.api.Jobs;
import org.eulersparse.internal.api.OptionSyntax;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What follows from the declarations of options: messages, reports and resume keys. */
class DeclarationsTest {
  private static final EdgeList RING = EdgeList.of(new long[] {1, 2, 3}, new long[] {2, 3, 1});

  @Test
  void theResumeKeyIsThatOfTheReleases() {
    assertThat(key(Options.DEFAULT.with(Options.KEEP, 0.5).with(Options.SEED, 7L)))
        .isEqualTo(
            "Options[goal=Keep[fraction=0.5], method=GUIDED, effort=NORMAL, cycles=ALTERNATING,"
                + " balance=AUTO, damping=0.85, undirected=false, seed=7, decomposition=null]");
  }

  @Test
  void everyOptionOfSparsifyThatDecidesTheArcsChangesTheKey() {
    for (Option<?> option : Jobs.SPARSIFY.options()) {
      boolean same =
          key(Options.of(Map.of(option, offDefault(option)))).equals(key(Options.DEFAULT));
      boolean decidesArcs = option.affectsResult() && !Options.FINISHING.contains(option);
      assertThat(same).as(option.name()).isNotEqualTo(decidesArcs);
    }
  }

  @Test
  void aLaterOptionEntersTheKeyOnlyOffItsDefault() {
    Option<Integer> later = Option.of("later", Integer.class, "N", "").byDefault(3);

    assertThat(Options.DEFAULT.with(later, 3).resumeKey(List.of(later)))
        .isEqualTo(key(Options.DEFAULT));
    assertThat(Options.DEFAULT.with(later, 4).resumeKey(List.of(later))).endsWith(", later=4]");
  }

  @Test
  void theReportHasTheOptionsAndOnlyTheLastGoal() {
    Sparsifier api = Sparsifier.create().epsilon(0.1).maxArcs(3).effort("fast").seed(5);
    JsonObject report =
        JsonParser.parseString(api.sparsify(RING).report().toJson()).getAsJsonObject();

    assertThat(report.get("goal").toString()).isEqualTo("{\"maxArcs\":3}");
    assertThat(report.get("effort").getAsString()).isEqualTo("fast");
    assertThat(report.get("command").getAsString())
        .isEqualTo(
            "eulersparse sparsify INPUT OUTPUT --max-arcs 3 --method guided --effort fast"
                + " --cycles alternating --balance auto --damping 0.85 --seed 5");
  }

  @Test
  void theGoalIsNoBoundForVerify() {
    EdgeList heavier = EdgeList.of(RING.src(), RING.dst(), new double[] {2, 2, 2});
    Sparsifier api = Sparsifier.create().epsilon(0.1);

    assertThat(api.verify(RING, heavier).toJson()).contains("\"epsilon\": null");
    assertThat(api.verify(RING, heavier, 0.3).toJson()).contains("\"epsilon\": 0.3");
  }

  @Test
  void javaHearsOfItsOwnSetters() {
    EdgeList path = EdgeList.of(new long[] {1, 2}, new long[] {2, 3});

    assertThatThrownBy(() -> Sparsifier.create().maxArcs(-1))
        .hasMessage("maxArcs must not be negative, but is -1.");
    assertThatThrownBy(() -> Sparsifier.create().balance("none").sparsify(path))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("balance(\"none\") needs")
        .hasMessageNotContaining("--");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Use --max-arcs 5.           | Use max_arcs=5.              | Use maxArcs(5).
          --effort fast or --keep so  | effort="fast" or keep so     | effort("fast") or keep so
          with --rates, or not        | with rates=True, or not      | with rates(true), or not
          --source "--keep $1" is not | source="--keep $1" is not    | source("--keep $1") is not
          the id '--keep 3' and --odd | the id '--keep 3' and --odd  | the id '--keep 3' and --odd
          """)
  void messagesTakeTheSyntaxOfTheCaller(String message, String python, String java) {
    assertThat(OptionSyntax.PYTHON.rewrite(message)).isEqualTo(python);
    assertThat(OptionSyntax.JAVA.rewrite(message)).isEqualTo(java);
  }

  private static String key(Options options) {
    return options.resumeKey(Options.SPARSIFYING);
  }

  private static Object offDefault(Option<?> option) {
    if (option.type() == CycleDecomposition.class) {
      return CycleDecomposition.standard();
    } else if (option.equals(Options.ANSWERS)) {
      return "cuts";
    } else if (option.type().isEnum()) {
      return option.choices().stream()
          .<Object>map(option::parse)
          .filter(choice -> !choice.equals(option.defaultValue()))
          .findFirst()
          .orElseThrow();
    }
    return option.parse(
        Map.of("Boolean", "true", "Double", "0.125")
            .getOrDefault(option.type().getSimpleName(), "12"));
  }
}
