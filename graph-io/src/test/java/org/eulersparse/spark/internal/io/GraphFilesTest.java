package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The formats that declare their vertices. A bar ends a line, and in a graph precedes the isolated.
 */
class GraphFilesTest {
  private static final String MATRIX = "%%MatrixMarket matrix ";
  private static final String GRAPHML =
      "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>"
          + "<key id='w' for='edge' attr.name='weight' attr.type='double'><default>7</default></key>"
          + "<key id='y' for='node' yfiles.type='nodegraphics'/><key id='n' for='node' attr.name='name'/>|";
  private static final String NODES = "<node id='a'/><node id='b'/><node id='c'/>|";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Inputs.write(folder, name, text.replace('|', '\n') + "\n");
  }

  private static String graphMl(String edgeDefault, String body) {
    return GRAPHML + "<graph edgedefault='" + edgeDefault + "'>" + body + "</graph></graphml>";
  }

  private static String gexf(String graph, String edges) {
    return "<?xml version='1.0'?>|<gexf xmlns='http://gexf.net/1.3'><graph "
        + graph
        + "<nodes>"
        + NODES
        + "</nodes><edges>"
        + edges
        + "</edges></graph></gexf>";
  }

  static Stream<Arguments> graphs() {
    return Stream.of(
        arguments(MATRIX + "coordinate real general|4 4 1|1 2 3", "1>2=3 | 3 4", false),
        arguments(
            MATRIX + "coordinate unsigned-integer general|%|4 4 1|1 4 3", "1>4=3 | 2 3", false),
        arguments(
            MATRIX + "coordinate integer general|4 4 2|4 1 3|1 4 3", "1>4=3 4>1=3 | 2 3", false),
        arguments(
            MATRIX + "array real general|3 3|0|1|0|2.5|0|0|0|0|0", "1>2=2.5 2>1=1 | 3", false),
        arguments(
            MATRIX + "array integer symmetric|3 3|0|1|2|3|0|4", "2>1=1 2>2=3 3>1=2 3>3=4", true),
        arguments("*Vertices 3|*Arcs|1 2", "1>2=1 | 3", false),
        arguments("*Vertices 3|1 a|2 b|3 c|*Arcs|1 2", "a>b=1 | c", false),
        arguments("c roads|p sp 4 2|c more|a 1 2 3|a 2 1 4", "1>2=3 2>1=4 | 3 4", false),
        arguments("p max 2 1|n 1 s|n 2 t|a 1 2 9", "1>2=9", false),
        arguments("p edge 3 2|e 1 2|e 2 3", "1>2=1 2>3=1", true),
        arguments("p tw 3 1|1 3", "1>3=1 | 2", true),
        arguments("% mesh|4 2|2|1 4||2", "1>2=1 2>1=1 2>4=1 4>2=1 | 3", false),
        arguments("3 3|2 3|1 3|1 2", "1>2=1 1>3=1 2>1=1 2>3=1 3>1=1 3>2=1", false),
        arguments("2 1 011 2|8 9 2 5|8 9 1 5", "1>2=5 2>1=5", false),
        arguments(
            graphMl(
                "directed",
                NODES
                    + "<edge source='a' target='b'/><edge source='b' target='a'><data key='w'> 5e-1 </data></edge>"),
            "a>b=7 b>a=0.5 | c",
            false),
        arguments(
            graphMl("undirected", NODES + "<edge source='a' target='b'/>"), "a>b=7 | c", true),
        arguments(
            graphMl(
                "undirected",
                NODES
                    + "<edge source='a' target='b'/><edge source='b' target='c' directed='true'/>"),
            "a>b=7 b>a=7 b>c=7",
            false),
        arguments(
            graphMl(
                "directed",
                "<node id='n0'><data key='n'>x</data></node><node id='n1'><data key='n'>y</data></node><edge source='n1' target='n0'/>"),
            "y>x=7",
            false),
        arguments(
            "<graphml><key id='weight'><default>2</default></key><key id='p' attr.type='vector_float'/><graph edgedefault='directed'>"
                + "<edge source='a' target='b'><data key='weight'><![CDATA[9]]></data><data key='p'>1, 2, 3;</data></edge>"
                + "<edge source='b' target='a'><data key='p'><node id='drawn'/></data></edge>"
                + NODES
                + "</graph></graphml>",
            "a>b=9 b>a=2 | c",
            false),
        arguments(
            graphMl(
                "directed",
                "<node id='g'><graph><node id='a'/><node id='b'/><edge source='a' target='b'/></graph></node>"),
            "a>b=7 | g",
            false),
        arguments(
            gexf(
                "><attributes class='edge'><attribute id='0' title='count' type='short'/></attributes>"
                    + "<attributes class='node'><attribute id='0' title='x' type='listbyte'><default>[1]</default></attribute></attributes>",
                "<edge source='a' target='b'><attvalues><attvalue for='0' value='6'/></attvalues></edge>"),
            "a>b=6 | c",
            true),
        arguments(
            "<!DOCTYPE graphml SYSTEM 'no-such.dtd'>|"
                + graphMl("directed", NODES + "<edge source='a' target='c'/>"),
            "a>c=7 | b",
            false),
        arguments(
            gexf(
                "defaultedgetype='directed'>",
                "<edge source='a' target='b' weight='2.5'/><edge source='b' target='a'/>"),
            "a>b=2.5 b>a=1 | c",
            false),
        arguments(
            gexf(
                "><attributes class='edge'><attribute id='0' title='count' type='integer'><default>4</default></attribute></attributes>",
                "<edge source='a' target='b'/><edge source='b' target='c'><attvalues><attvalue for='0' value='6'/></attvalues></edge>"),
            "a>b=4 b>c=6",
            true),
        arguments(
            "graph [|node [ id 0 label \"Zo&#235; [1]\" ]|node [ id 1 label \"b\" graphics [ id 4 ] ]|edge [ source 1 target 0 weight 1.E-05 ]|directed 1|]",
            "b>Zoë [1]=1E-5",
            false),
        arguments(
            "Creator \"x\"|graph|[|# note|node [ id 5 ] node [ id 6 ] node [ id 7 ]|edge [ source 5 target 6 value 2 ]]",
            "5>6=2 | 7",
            true));
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void knowsEachByItsContentAndKeepsItsVertices(String text, String graph, boolean undirected)
      throws IOException {
    Inputs.Read read = Inputs.read(Inputs.inSplits(file("g", text), 7));
    assertThat(read.graph()).isEqualTo(graph);
    assertThat(read.undirected()).isEqualTo(undirected);
    assertThat(read.warnings()).isEmpty();
    assertThat(Inputs.read(file("g", text), "--isolated drop").graph())
        .isEqualTo(graph.replaceFirst(" \\|.*", ""));
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(
            "g",
            MATRIX + "array real general|2 2|1|2|3",
            "4 entries are declared, but the file holds 3"),
        arguments(
            "g", MATRIX + "coordinate real general|%|90000000 90000000 1|1 2 3", "The limit is"),
        arguments("g", "*Vertices 2000000000|*Arcs|1 2", "The limit is"),
        arguments("g", "*Vertices 9000000000|*Arcs|1 2", "the limit is 2147483647"),
        arguments("g", "p sp 3 2|a 1 2 3", "line 1: 2 links are declared, but the file holds 1"),
        arguments("g", "p sp 3 1|a 1 4 3", "line 2: the vertex \"4\" is not one of 1 to 3"),
        arguments("g", "p min 3 1|a 1 2 0 5 9", "line 2: the line has 6 fields"),
        arguments("g", "p cnf 3 1|1 -2 0", "is no graph"),
        arguments("g.graph", "4 5|2 3 4|1 3|1 2 4", "may have been cut short"),
        arguments("g.metis", "3 1|2|3|", "both its ends"),
        arguments(
            "g",
            graphMl(
                "directed", NODES + "<edge source='a' target='b'><data key='w'>x</data></edge>"),
            "line 3: the weight \"x\" is not a number"),
        arguments(
            "g",
            graphMl("directed", NODES + "<edge source='a' target='z'/>"),
            "line 3: the edge ends at \"z\", which is no node"),
        arguments(
            "g", graphMl("directed", "<edge source='a' target='z'/>"), "\"a\", which is no node"),
        arguments(
            "g", graphMl("directed", NODES + "<hyperedge/>"), "line 3: a <hyperedge> is not read"),
        arguments("g", graphMl("directed", NODES + "</graph><graph>"), "line 3: a second graph"),
        arguments(
            "g", GRAPHML + "<graph>" + NODES + "<edge sou", "the XML is damaged or cut short"),
        arguments("g", graphMl("directed", "<node>".repeat(2000)), "this <node> has no id"),
        arguments("g", graphMl("directed", "<graph>".repeat(2000)), "the limit is 1000 levels"),
        arguments(
            "g",
            graphMl("directed", "<!--" + "a comment|".repeat(2_000_000)),
            "longer than the limit"),
        arguments("g", graphMl("directed", "<a>".repeat(2000)), "the limit is 1000 levels"),
        arguments(
            "g",
            gexf(">", "<edge source='a' target='b' weight='1,5'/>"),
            "line 3: the weight \"1,5\""),
        arguments(
            "g",
            gexf(
                "><attributes class='edge'><attribute id='w' title='Weight' type='double'/></attributes>",
                "<edge source='a' target='b'><attvalues><attvalue for='w' value='1' end='5'/><attvalue for='w' value='2' start='5'/></attvalues></edge>"),
            "changes over time"),
        arguments(
            "g",
            "graph [|node [ id 0 ]|edge [ source 0 target 1 ]|]",
            "line 3: the edge ends at \"1\", which is no node"),
        arguments("g", "graph [|node [ id 0 ]|edge [ source 0 target 0 ]", "cut short"),
        arguments("g", "graph [ " + "a [ ".repeat(2000), "the limit is 1000 levels"),
        arguments(
            "g",
            "{\"src\":1,\"dst\":2,\"x\":" + "[".repeat(1500),
            "line 1: the JSON is nested too deeply: the limit is 1,000 levels"),
        arguments(
            "g",
            IntStream.range(0, 70_000)
                .mapToObj(i -> "{\"src\":1,\"dst\":2,\"k" + i + "\":1}")
                .collect(Collectors.joining("|")),
            "too many different keys: the limit is 65,536"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void refusesWithCauseAndPlace(String name, String text, String message) throws IOException {
    Path file = file(name, text);
    assertThatThrownBy(() -> Inputs.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--skip-lines 2", "--format text", "--delimiter space", "--format dimacs"})
  void noOptionOnLayoutTurnsDimacsIntoAnotherGraph(String flags) throws IOException {
    assertThat(Inputs.read(file("g", "c x|p sp 2 1|a 1 2 3"), flags).graph()).isEqualTo("1>2=3");
  }

  @Test
  void anEntityIsNeverRead() throws IOException {
    Path secret = Inputs.write(folder, "secret", "private");
    Path file =
        file(
            "g.graphml",
            "<!DOCTYPE graphml [<!ENTITY e SYSTEM '"
                + secret.toUri()
                + "'>]>"
                + graphMl("directed", "<node id='n0'><data key='n'>&e;</data></node>"));
    assertThatThrownBy(() -> Inputs.read(file))
        .hasMessageContaining("declares entities")
        .hasMessageNotContaining("private");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16", "UTF-8"})
  void xmlIsReadInTheEncodingThatItDeclares(String encoding) throws IOException {
    String text =
        "<?xml version='1.0' encoding='"
            + encoding
            + "'?>"
            + graphMl("directed", "<node id='é'/><edge source='é' target='é'/>").replace("|", "");
    assertThat(Inputs.read(Files.write(folder.resolve("g"), text.getBytes(encoding))).graph())
        .isEqualTo("é>é=7");
  }

  @Test
  void theFirstReleasesMatrixForIdsWithGapsHasNoOtherVertices() throws IOException {
    Path file = file("g.mtx", MATRIX + "coordinate real general|5 5 2|1 5 0.5|5 2 3");
    assertThat(Inputs.read(file).graph()).isEqualTo("1>5=0.5 5>2=3");
    assertThat(Inputs.read(file).warnings()).singleElement().asString().contains("--isolated keep");
    assertThat(Inputs.read(file, "--isolated keep").isolated()).containsExactly("3", "4");
  }

  @Test
  void aSizeInACommentIsTakenWithAWarning() throws IOException {
    Inputs.Read read =
        Inputs.read(file("g", MATRIX + "coordinate pattern general|% 3 3 2|1 2|2 1"));
    assertThat(read.graph()).isEqualTo("1>2=1 2>1=1 | 3");
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("line 2: there is no size line");
  }

  @Test
  void moreDeclaredVerticesThanABatchHoldsArriveOnce() throws IOException {
    int size = Rows.BATCH + 5;
    GraphInput input = Inputs.inSplits(file("g", "p sp " + size + " 2|a 1 2 1|a 2 1 1"), 4);
    try (Engine engine = new MemoryEngine(1)) {
      assertThat(
              input.load(engine).collect((i, rows) -> rows.vertices().size()).stream()
                  .mapToInt(n -> n)
                  .sum())
          .isEqualTo(size);
    }
  }
}
