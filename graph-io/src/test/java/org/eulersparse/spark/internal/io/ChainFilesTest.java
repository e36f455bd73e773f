package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Markov chains as people save them. A bar ends a line, and in a graph precedes the isolated. */
class ChainFilesTest {
  private static final String MATRIX = "%%MatrixMarket matrix ";
  private static final String GENERATOR = "1>1=0 1>2=2 2>1=3 2>2=0";

  @TempDir Path folder;

  private Inputs.Read read(String name, String text, String flags) throws IOException {
    Path file = Inputs.write(folder, name, text.replace('|', '\n') + "\n");
    return Inputs.read(Inputs.inSplits(file, 7, Inputs.options(flags)));
  }

  static Stream<Arguments> chains() {
    return Stream.of(
        arguments(
            "g.tra", "3 3|0 1 1/4 go|0 0 0.75|1 0 1", "--steps", "0>0=0.75 0>1=0.25 1>0=1 | 2"),
        arguments("g", "# Transitions (CTMC)|2 2|0 1 2|1 0 3 serve", "--rates", "0>1=2 1>0=3"),
        arguments("g", "ctmc|0 1 2 |1 0 3 ", "", "0>1=2 1>0=3"),
        arguments("g", "dtmc|0 1 1|1 0 .999", "--steps", "0>1=1 1>0=0.999"),
        arguments("g", "2 1|0 1 5", "--format tra --weight-col none", "0>1=1"),
        arguments("g.tra", "5 6 7|6 5 1|5 7 1|7 5 2|7 6 1", "", "5>6=7 5>7=1 6>5=1 7>5=2 7>6=1"),
        arguments("g", ",1,2|1,-2,2|2,3,-3", "--rates --format matrix", GENERATOR),
        arguments("g", ",a,b|a,−2,2|b,3,−3", "--rates", "a>a=0 a>b=2 b>a=3 b>b=0"),
        arguments("g", "-2 3|2 -3", "--rates --matrix-from columns", GENERATOR),
        arguments("g", MATRIX + "array real general|2 2|-2|3|2|-3", "--rates", GENERATOR),
        arguments(
            "g",
            MATRIX + "array real general|2 2|-2|2|3|-3",
            "--rates --matrix-from columns",
            GENERATOR),
        arguments(
            "g",
            MATRIX + "coordinate real symmetric|2 2 3|1 1 -2|2 1 2|2 2 -2",
            "--rates",
            "1>1=0 2>1=2 2>2=0"),
        arguments(
            "g", MATRIX + "coordinate real general|2 2 1|1 2 5", "--matrix-from columns", "2>1=5"),
        arguments("g", "*Vertices 2|*Matrix|-2 3|2 -3", "--rates --matrix-from columns", GENERATOR),
        arguments("g", "from,to,rate|1,2,2|2,2,-3|2,1,3|1,1,-2", "--rates", GENERATOR),
        arguments(
            "g",
            "{\"src\":1,\"dst\":\"1\",\"rate\":-2}|{\"src\":1,\"dst\":2,\"rate\":2}",
            "--rates",
            "1>1=0 1>2=2"),
        arguments("g", "from,to,rate|a,a,-1/2|a,b,1/2", "--rates", "a>a=0 a>b=0.5"),
        arguments("g", "from;to;Probability|a;b;12,5 %|a;a;87,5%", "", "a>a=0.875 a>b=0.125"),
        arguments("g", "a,b,8.1%|b,a,3/4", "--weight-col 3", "a>b=0.081 b>a=0.75"),
        arguments("g", ",a,b|a,1/4,3/4|b,1,0", "", "a>a=0.25 a>b=0.75 b>a=1"),
        arguments("g", "from,to,count,rate,prob|a,b,1,2,3", "--steps", "a>b=1"),
        arguments("g", "from,to,count,rate,prob|a,b,1,2,3", "--rates", "a>b=2"),
        arguments("g", "from,to,rate|a,b,2", "--steps --weight-col rate", "a>b=2"));
  }

  @ParameterizedTest
  @MethodSource("chains")
  void readsWithoutADoubt(String name, String text, String flags, String graph) throws IOException {
    Inputs.Read read = read(name, text, flags);
    assertThat(
            String.join(" ", read.rows()).replaceAll("\\.0\\b", "")
                + (read.isolated().isEmpty() ? "" : " | " + String.join(" ", read.isolated())))
        .isEqualTo(graph);
    assertThat(read.warnings()).isEmpty();
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments(
            "2 2|0 1 1|1 0 3",
            "--steps",
            "from state 1 sum to 3, as the rates of a CTMC may. Give --rates"),
        arguments("ctmc|0 1 0.5|1 0 1", "--steps", "from state 0 sum to 0.5"),
        arguments("from,to,rate|a,b,2", "--steps", "give --rates"),
        arguments("-2,2|3,-3", "--rates", "If it is a matrix of rates, give --format matrix"),
        arguments("up,down|-2,2|3,-3", "--rates", "If it is a matrix of rates"),
        arguments("a,b,11/2024|b,a,12/2024", "", "If it is a date, give --weight-col none"),
        arguments(
            ",a,b|a,-0.334,0.333|b,1,-1",
            "--rates",
            "from \"a\" sum to 0.333, but its diagonal entry is -0.334"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void warnsOnce(String text, String flags, String warning) throws IOException {
    assertThat(read("g.tra", text, flags).warnings()).singleElement().asString().contains(warning);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("2 2 2|0 0 1 1|1 0 0 1", "", "line 1: this line counts the choices of an MDP"),
        arguments("mdp|0 0 1 1", "", "line 1: the model is of the kind MDP"),
        arguments("# Transitions (POMDP)|2 2 2 1", "", "the kind POMDP"),
        arguments("dtmc|0 0 1 0.5", "", "line 2: \"0 0 1 0.5\" is a choice of an MDP"),
        arguments("2 3|0 1 1|1 0 1", "", "3 transitions are declared, but the file holds 2"),
        arguments("2 1|0 2 1", "", "line 2: the state \"2\" is not one of 0 to 1"),
        arguments("2 2|0 0.5:0 0.5:1", "", "line 2: the state \"0.5:0\""),
        arguments("2 1|0 1 1/0", "", "line 2: the weight \"1/0\" is not a number"),
        arguments("2 1|0 1 1", "--matrix-from columns", "--matrix-from applies to a matrix"),
        arguments(
            "*Vertices 2|*Arcs|1 2", "--matrix-from columns", "--matrix-from applies to a matrix"),
        arguments("a,b,01/2024", "", "\"01/2024\" is not a number"),
        arguments("a,b,-5%", "", "is negative"),
        arguments(
            "a,b,1|a,a,-1",
            "--steps",
            "line 2: the weight -1 is negative. If it is the diagonal of a generator, give --rates"),
        arguments(MATRIX + "coordinate real general|2 2 1|1 1 -2", "", "give --rates"),
        arguments(
            "a,a,1|a,b,-1",
            "--rates",
            "line 2: the weight -1 is negative, and is not on the diagonal"),
        arguments(
            ",ok,worn,bad|new,-1,1,0|worn,0,-1,1|bad,0,0,0",
            "--rates",
            "in the row of \"new\" and the column of \"ok\""),
        arguments("a,a,-1e999", "--rates", "Infinity"),
        arguments(",a,b|a,-2,3|b,2,-3", "--rates", "If its columns do, give --matrix-from columns"),
        arguments(
            "a,a,-1|a,b,1|b,a,4",
            "--rates",
            "the rates from \"b\" sum to 4, but its diagonal entry is 0"),
        arguments(
            "a,b,1|a,a,-1|b,b,-1",
            "--rates",
            "the rates from \"b\" sum to 0, but its diagonal entry is -1"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void refusesWithTheCause(String text, String flags, String message) {
    assertThatThrownBy(() -> read("g.tra", text, flags))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("g.tra")
        .hasMessageContaining(message);
  }

  @Property(tries = 200, seed = "21")
  void fractionsAndPercentagesAreTheirQuotients(
      @ForAll @IntRange(max = 1_000_000) int above,
      @ForAll @IntRange(min = 1, max = 1_000_000) int below) {
    BigInteger huge = BigInteger.valueOf(7).pow(500);
    String unreduced =
        huge.multiply(BigInteger.valueOf(above)) + "/" + huge.multiply(BigInteger.valueOf(below));
    assertThat(WeightSyntax.PLAIN.parse(above + "/" + below)).isEqualTo((double) above / below);
    assertThat(WeightSyntax.PLAIN.parse(unreduced)).isEqualTo((double) above / below);
    assertThat(WeightSyntax.PLAIN.parse(above + "%")).isEqualTo(above / 100.0);
  }
}
