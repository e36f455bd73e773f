package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GraphFormatsTest {
  private static final String BANNER = "%%MatrixMarket matrix coordinate ";

  @TempDir Path folder;

  static Stream<Arguments> graphs() {
    return Stream.of(
        arguments(
            BANNER + "real general\n% note\n\n9 9 2\n2 1 1.5\n 3 3  2e0\n",
            "2>1=1.5 3>3=2.0",
            false),
        arguments(BANNER + "pattern symmetric\r\n3 3 2\r\n2 1\r\n3 1\r\n", "2>1=1.0 3>1=1.0", true),
        arguments(BANNER + "INTEGER General\n0 0 0\n", "", false),
        arguments(
            "*Network n\n*Vertices 2\n1 \"a b\" 0.1 0.2\n2 c\n*Arcs\n1 2 2.5 c Blue\n2 1 c Red\n",
            "a b>c=2.5 c>a b=1.0",
            false),
        arguments(
            "% note\n*vertices 3\n*arcs\n*edges\n1 2\n*Edgeslist\n3 1 2\n",
            "1>2=1.0 3>1=1.0 3>2=1.0", true),
        arguments(
            "*Vertices 3\n*Arcslist\n1 2\n*Edges\n2 3 4\n3 3\n",
            "1>2=1.0 2>3=4.0 3>2=4.0 3>3=1.0",
            false),
        arguments(
            "*Vertices 2\n1 \"x\"\n2 \"x\"\n*Matrix\n0 2\n3 0\n*Partition p\n*Vertices 2\n1\n2\n",
            "1>2=2.0 2>1=3.0",
            false),
        arguments(
            "// note\n{\"to\":\"007\",\"x\":{\"to\":[1]},\"From\":7,\"count\":\"2\"}\n\n{\"From\":\"\\u00e9\",\"to\":12345678901234567890,\"count\":1e1,}",
            "7>007=2.0 é>12345678901234567890=10.0",
            false));
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void knowsEachFormatByItsContent(String text, String rows, boolean undirected)
      throws IOException {
    Inputs.Read read = Inputs.read(Inputs.inSplits(Inputs.write(folder, "g", text), 7));
    assertThat(String.join(" ", read.rows())).isEqualTo(rows);
    assertThat(read.undirected()).isEqualTo(undirected);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(
            "g",
            BANNER + "real general\n2 2 2\n1 2 1\n",
            "line 2: 2 entries are declared, but the file holds 1"),
        arguments(
            "g",
            BANNER + "real general\n2 2 1\n0 2 1\n",
            "line 3: the index \"0\" is not one of 1 to 2"),
        arguments(
            "g",
            BANNER + "pattern general\n2 2 1\n1 2 5\n",
            "line 3: \"1 2 5\" is no pattern entry"),
        arguments("g", BANNER + "real general\n2 3 0\n", "line 2: the matrix is 2 by 3"),
        arguments("g", BANNER + "real skew-symmetric\n2 2 0\n", "line 1: a matrix that is"),
        arguments(
            "g",
            BANNER + "real general\n%eulersparse-ids v2 other\n2 2 0\n",
            "line 2: expected the id of index 1"),
        arguments("g.mtx", "2 2 1\n1 2 1\n", "line 1: expected \"%%MatrixMarket"),
        arguments(
            "g", "*Vertices 2\n*Arcs\n1 3\n", "line 3: the vertex \"3\" is not one of 1 to 2"),
        arguments("g", "*Vertices 2\n*Arcs\n1 2 -1\n", "line 3: the weight -1 is negative"),
        arguments("g", "*Vertices 2\n*Matrix\n0 1\n", "the matrix ends after 2"),
        arguments(
            "g", "*Vertices 2\n*Arcs\n*Network other\n", "line 3: \"*network\" is out of place"),
        arguments("g", "{\"src\":1,\"dst\":2}\n{\"src\":1}\n", "line 2: the object has no \"dst\""),
        arguments(
            "g",
            "{\"src\":1,\"dst\":2}\n{\"src\":1,\"dst\":3,\"weight\":2}\n",
            "line 1: the object has no \"weight\""),
        arguments(
            "g",
            "{\"src\":1,\"dst\":2}\n".repeat(1500) + "{\"src\":1,\"dst\":3,\"weight\":2}",
            "line 1501: this object has \"weight\""),
        arguments(
            "g", "{\"src\":1,\"dst\":2,\"dst\":3}\n", "line 1: the key \"dst\" appears twice"),
        arguments(
            "g", "{\"src\":1,\"dst\":null}\n", "line 1: \"dst\" must be a string or a number"),
        arguments("g", "{\"src\":1,\"dst\":2}\n{\"src\":1,\"ds", "line 2: "),
        arguments("g", "{\"a\":1,\"b\":2}\n", "--src-col and --dst-col"),
        arguments("g", "[{\"src\":1,\"dst\":2}]\n", "a JSON array"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void refusesWithCauseAndPlace(String name, String text, String message) throws IOException {
    Path file = Inputs.write(folder, name, text);
    assertThatThrownBy(() -> Inputs.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message);
  }
}
