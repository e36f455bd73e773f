package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Delimited text as pandas, R, NumPy, NetworkX and Spark write it. A slash ends a line. */
class LayoutsTest {
  private static final String RING = "1>2=3 1>3=2 2>3=1 3>4=5 4>1=6";
  private static final String NAMED = "a>b=3 a>c=2 b>c=1 c>d=5 d>a=6";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Inputs.write(folder, "g", text.replace('/', '\n') + "\n");
  }

  static Stream<Arguments> plain() {
    return Stream.of(
        // Matrices.
        arguments("0,3,2,0/0,0,1,0/0,0,0,5/6,0,0,0", RING),
        arguments("# made by savetxt/0e0 3e0 2e0 0e0/0 0 1.0 0/0 0 0 5/6 0 0 0", RING),
        arguments(",3,2,/,,1,/,,,5/6,,,", RING),
        arguments("0,1,0,0/1,0,0,0/0,0,0,0/0,0,0,0", "1>2=1 2>1=1 | 3 4"),
        arguments(",a,b,c,d/a,0,3,2,0/b,0,0,1,0/c,0,0,0,5/d,6,0,0,0", NAMED),
        arguments("from\\to;d;c;b;a/a;;2;3;/b;;1;;/c;5;;;/d;;;;6", NAMED),
        arguments("a,b,c,d/0,3,2,0/0,0,1,0/0,0,0,5/6,0,0,0", NAMED),
        arguments(
            "\"a\" \"b\" \"c\" \"d\"/\"a\" 0 3 2 0/\"b\" 0 0 1 0/\"c\" 0 0 0 5/\"d\" 6 0 0 0",
            NAMED),
        arguments(
            "\"\",\"V1\",\"V2\",\"V3\",\"V4\"/\"1\",0,3,2,0/\"2\",0,0,1,0/\"3\",0,0,0,5/\"4\",6,0,0,0",
            RING),
        arguments("origin,1,2,3,4/1,0,3,2,0/2,0,0,1,0/3,0,0,0,5/4,6,0,0,0", RING),
        arguments("0,1,2,3/0,3,2,0/0,0,1,0/0,0,0,5/6,0,0,0", "0>1=3 0>2=2 1>2=1 2>3=5 3>0=6"),
        arguments(";x;y/x;0,25;0,75/y;1;0", "x>x=0.25 x>y=0.75 y>x=1"),
        // Direction.
        arguments("destination_zone,origin_zone,trips/b,a,3", "a>b=3"),
        arguments("ToStation,FromStation/b,a/c,b", "a>b=1 b>c=1"),
        arguments("DOLocationID,PULocationID/2,1", "1>2=1"),
        arguments("dstip srcip weight/b a 3", "a>b=3"),
        arguments("# destination_zone origin_zone trips/2 1 3/3 2 4", "1>2=3 2>3=4"),
        // Headers.
        arguments("0,1,2/a,b,3/b,c,1", "a>b=3 b>c=1"),
        arguments("0,1,2/5,6,3.0/6,7,1.5", "5>6=3 6>7=1.5"),
        arguments(",0,1,2/0,5,6,3/1,6,7,1/2,7,5,1/3,5,7,2", "5>6=3 5>7=2 6>7=1 7>5=1"),
        arguments("0,1,2,/a,b,3,/b,c,1,", "a>b=3 b>c=1"),
        arguments(",citing,cited,/7,a,b,/3,b,c,", "a>b=1 b>c=1"),
        arguments("_c0,_c1,_c2/a,b,3", "a>b=3"),
        arguments("V1,V2/V2,V3", "V1>V2=1 V2>V3=1"),
        arguments(",citing,cited/7,a,b/3,b,c", "a>b=1 b>c=1"),
        arguments(",Unnamed: 0,x,y,weight/0,7,a,b,2", "a>b=2"),
        arguments("\"x\" \"y\"/\"9\" \"a\" \"b\"/\"2\" \"b\" \"c\"", "a>b=1 b>c=1"),
        arguments(":END_ID(P),name:START_ID(P),weight:double,:TYPE/b,a,3,KNOWS", "a>b=3"),
        // NetworkX.
        arguments(
            "1 2 {'c': \"it's {'weight': 9}\", 'weight': np.float64(2.5), 'k': {'weight': 4}}",
            "1>2=2.5"),
        arguments("a,b,{'x': 'y', 'weight': 1e-05}/b,c,{'weight': 2, 'x': 'z'}", "a>b=1E-5 b>c=2"),
        arguments("0,1,2/a,b,\"{'weight': 3, 'x': 'y'}\"", "a>b=3"),
        arguments("(0, 0) (0, 1) {}/(0, 1) ('x y', 2) {}", "(0, 0)>(0, 1)=1 (0, 1)>('x y', 2)=1"),
        arguments(
            "#run.py/# GMT Mon Jan  5 10:00:00 2026/# /a b c/b c a/d",
            "a>b=1 a>c=1 b>a=1 b>c=1 | d"),
        arguments(
            "#-c/# GMT Mon Jan  5 10:00:00 2026/# /1 2/2 {'weight': 3}/3 {'weight': 4}/9 0",
            "1>2=3 1>3=4 | 9"),
        arguments("a 1/b {'weight': 3}/b 0/c 0", "a>b=3 | c"),
        // Escapes and widths.
        arguments("src,dst/\"a \\\"b\\\"\",\"c\\\\d,\"", "a \"b\">c\\d,=1"),
        arguments("src\tdst/\"5\\\" x\"\tb", "5\" x>b=1"),
        arguments("src,dst/\"C:\\\",b", "C:\\>b=1"),
        arguments("% asym positive/1 2/2 3 4/3 1 2 1200000000", "1>2=1 2>3=4 3>1=2"),
        // Small squares that are edge lists.
        arguments("1 2 1/2 3 1/3 1 1", "1>2=1 2>3=1 3>1=1"),
        arguments("0 1/1 0", "0>1=1 1>0=1"),
        arguments("0,1/1,2/2,0", "0>1=1 1>2=1 2>0=1"));
  }

  @ParameterizedTest
  @MethodSource("plain")
  void readsWithoutDoubtHoweverItIsSplit(String text, String graph) throws IOException {
    for (long bytes : new long[] {5, Long.MAX_VALUE}) {
      Inputs.Read read = Inputs.read(Inputs.inSplits(file(text), bytes));
      assertThat(read.graph()).isEqualTo(graph);
      assertThat(read.warnings()).isEmpty();
    }
  }

  static Stream<Arguments> guesses() {
    return Stream.of(
        arguments("0.9 0.1/0.5 0.5", "1>1=0.9 1>2=0.1 2>1=0.5 2>2=0.5", "square matrix"),
        arguments("a,0,3,2,0/b,0,0,1,0/c,0,0,0,5/d,6,0,0,0", NAMED, "without a row of labels"),
        arguments(
            "Trips in 2020/,a,b/a,0,3/b,1,0/Source: a census", "a>b=3 b>a=1", "skipped as notes"),
        arguments("o,a,b,All/a,0,3,3/b,1,0,1/All,1,3,4", "a>b=3 b>a=1", "holds totals"),
        arguments("o,a,b,c/a,0,3,1/b,1,0,0", "a>b=3 a>c=1 b>a=1", "only on a column"),
        arguments(
            ",X1,X5/1,NA,3/5,1,NA",
            "1>5=3 5>1=1",
            "\"X1\" was taken for the vertex of the row \"1\""),
        arguments("destination,a,b/a,0,3/b,1,0", "a>b=1 b>a=3", "--matrix-from"),
        arguments("1 2 3/2 3/3/4 1 2 3", "1>2=1 1>3=1 2>3=1 4>1=1 4>2=1 4>3=1", "adjacency list"),
        arguments("1\t[2, 3]/2\t[3]/7\t[]", "1>2=1 1>3=1 2>3=1 | 7", "adjacency list"),
        arguments(
            "5 6 2 9/6 7 1 9/7 5 1 9/5 7 1 9/6 5 1 9/7 6 1 9",
            "5>6=2 5>7=1 6>5=1 6>7=1 7>5=1 7>6=1",
            "column 4 has no name"),
        arguments(
            ",0,1,2,3/0,0,1,7,0/1,1,2,3,0/2,2,0,4,0/3,0,2,5,0",
            "0>1=1 0>2=7 1>0=1 1>1=2 1>2=3 2>0=2 2>2=4 3>1=2 3>2=5",
            "square matrix"),
        arguments("Trips/0,1,2/a,b,3/b,c,1", "a>b=3 b>c=1", "skipped as a title"),
        arguments(
            "10,20,30,40,50,60,70/0,4,0,0,0,0,0/" + "0,0,0,0,0,0,0/".repeat(5) + "2,0,0,0,0,0,0",
            "10>20=4 70>10=2 | 30 40 50 60",
            "with a row of labels"),
        arguments("7,8,2/a,b,3/b,c,1", "7>8=2 a>b=3 b>c=1", "give --header"),
        arguments("cited,citing/2,1/3,2", "1>2=1 2>3=1", "as the names suggest"),
        arguments("from to weight/1 5 6 3/2 6 7 1", "5>6=3 6>7=1", "R's row names"),
        arguments("1 2 {'weight': 3}/2 3 {}", "1>2=3 2>3=1", "line 2: \"{}\" has no weight"),
        arguments(
            "1\t2\t3/2\t3\t1\tx/3\t1\t1\tx\ty/1\t3\t2", "1>2=3 1>3=2 2>3=1 3>1=1", "more fields"),
        arguments("a,\"b\"/b,c", "a>b=1 b>c=1", "both with quotes and without"),
        arguments("src,dst,note/a,b,\"x/c,d,y\"", "a>b=1", "lines that have the shape of rows"));
  }

  @ParameterizedTest
  @MethodSource("guesses")
  void saysWhereItGuessed(String text, String graph, String warning) throws IOException {
    Inputs.Read read = Inputs.read(file(text));
    assertThat(read.graph()).isEqualTo(graph);
    assertThat(read.warnings()).anySatisfy(given -> assertThat(given).contains(warning));
  }

  static Stream<Arguments> hints() {
    return Stream.of(
        arguments("1,2,3,1,3/2,3,1,3,4", "--format edgeindex", "1>2=1 1>3=1 2>3=1 3>1=1 3>4=1"),
        arguments("0,1,2/5,6,3/6,7,1/7,5,1", "--header", "5>6=3 6>7=1 7>5=1"),
        arguments("0,a,b/1,b,c", "--src-col 2 --dst-col 3", "a>b=1 b>c=1"),
        arguments("0,7,8/1,8,9/2,9,7/3,7,9", "--src-col 2 --dst-col 3", "7>8=1 7>9=1 8>9=1 9>7=1"),
        arguments("a 1 2 3/a 2 3 1", "--src-col 2 --dst-col 3", "1>2=1 2>3=1"),
        arguments(
            "15 1 2/1 7 3/2 3 9",
            "--format matrix",
            "1>1=15 1>2=1 1>3=2 2>1=1 2>2=7 2>3=3 3>1=2 3>2=3 3>3=9"),
        arguments(
            ",0,1,2/0,0,1,7/1,1,2,3/2,2,0,4",
            "--format matrix",
            "0>1=1 0>2=7 1>0=1 1>1=2 1>2=3 2>0=2 2>2=4"),
        arguments(
            "a,0,1,7/b,1,2,3/c,2,0,4",
            "--format matrix",
            "a>b=1 a>c=7 b>a=1 b>b=2 b>c=3 c>a=2 c>c=4"),
        arguments("0 3 2/1 0 4/2 5 0", "--format edgelist", "0>3=2 1>0=4 2>5=0"),
        arguments("o,7,8,9/1,0,3,0/2,1,0,0", "--format matrix --header", "1>8=3 2>7=1 | 9"),
        arguments("o,x,y,z/a,0,3,0/b,1,0,0", "--format matrix", "a>y=3 b>x=1 | z"),
        arguments("1 2 3/2 3/3 1", "--format adjlist", "1>2=1 1>3=1 2>3=1 3>1=1"),
        arguments("3 2/1 2 5/2 3 5", "--skip-lines 1", "1>2=5 2>3=5"),
        arguments("x\t\"H\"/x\tH", "--quotes none", "x>\"H\"=1 x>H=1"),
        arguments("x\t\"Tis/x\ty", "--quotes none", "x>\"Tis=1 x>y=1"));
  }

  @ParameterizedTest
  @MethodSource("hints")
  void theOptionThatAMessageNamesReadsTheGraph(String text, String flags, String graph)
      throws IOException {
    String said;
    try {
      said = String.join(" ", Inputs.read(file(text)).warnings());
    } catch (BadInputException e) {
      said = e.getMessage();
    }
    assertThat(said).contains(flags);
    assertThat(Inputs.read(file(text), flags).graph()).isEqualTo(graph);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(
            "0,1,0,0,2,0/1,0,0,0,1,0/0,0,0,1,0,0/0,1,0,0,0,0",
            "4 rows and 6 columns: no square matrix"),
        arguments(",a,b,c/a,0,1,2/b,1,0,2/c,1", "line 4: this row of the matrix has 2 fields"),
        arguments(
            ",a,b/a,-1,1/b,2,-2",
            "line 2: the weight -1 is negative. If it is the diagonal of a generator, give --rates"),
        arguments(
            "0,3,2,0/0,0,1,0/0,0,x,5/6,0,0,0", "line 3: in column 3, \"x\" is not a finite number"),
        arguments("1 2 {'weight': 'heavy'}", "line 1: the weight \"heavy\" is not a number"),
        arguments(
            "1 2 {}/".repeat(1200) + "2 3 {'weight': 2}", "line 1201: this edge has a weight"),
        arguments(",1,2/,a,3/,b,1/,c,2/,a,4", "line 1: the id in column 1 is empty"),
        arguments(",cited,n/a,b,3/b,c,4", "--src-col and --dst-col"),
        arguments("from,to/a,b,3/a,c,4", "line 2: \"a,b,3\" has 3 fields"),
        arguments("1,".repeat(70_000), "line 1: the line has too many fields: the limit is 65,536"),
        arguments("\"a\"," + "1,".repeat(70_000), "line 1: the line has too many fields"),
        arguments(
            "a,b/\"c,d/" + "e,f/".repeat(1_200_000),
            "line 2: a quote opens here and is not closed within the limit of 4 MiB"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void refusesWithCauseAndPlace(String text, String message) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> Inputs.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message);
  }

  @Test
  void aFirstColumnIsTakenForAnIndexOnlyIfItCountsToTheEnd() throws IOException {
    StringBuilder counted = new StringBuilder();
    for (int row = 0; row < 3000; row++) {
      counted.append(row).append(',').append(row / 2).append(",1/");
    }
    for (long bytes : new long[] {5000, Long.MAX_VALUE}) {
      assertThat(Inputs.read(Inputs.inSplits(file(counted.toString() + counted), bytes)).warnings())
          .singleElement()
          .asString()
          .contains("column 1 counts the rows");
      assertThat(Inputs.read(Inputs.inSplits(file(counted + "17,5,1/9,3,1"), bytes)).warnings())
          .isEmpty();
    }
  }

  @Test
  void aTextAmongTheIntegersOfAnEdgeIndexIsNamed() throws IOException {
    assertThat(Inputs.read(file("1,2,3/2,NaN,1"), "--format edgeindex").warnings())
        .singleElement()
        .asString()
        .contains("line 2", "NaN");
  }

  @Test
  void aBackslashEscapeBeyondTheSampleChangesTheWholeInput() throws IOException {
    Inputs.Read read =
        Inputs.read(
            Inputs.inSplits(
                file("\"p\\\\,q\",b/" + "a,b/".repeat(3000) + "\"x\\\"y\",\"p\\\\,q\""), 4000));
    assertThat(read.rows()).hasSize(3002).contains("p\\,q>b=1.0", "x\"y>p\\,q=1.0");
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("line 3002", "--quotes backslash");
  }

  @Test
  void aWeightIsChosenAmongTheKeysOfDicts() throws IOException {
    Path file = file("1 2 {'km': 3, 'min': 4}");
    assertThat(Inputs.read(file).warnings()).singleElement().asString().contains("\"km\", \"min\"");
    assertThat(Inputs.read(file, "--weight-col min").graph()).isEqualTo("1>2=4");
  }

  @Property(tries = 150, seed = "11")
  void anyMatrixReadsAsItsEntries(@ForAll long seed, @ForAll @IntRange(min = 7, max = 30) int n)
      throws IOException {
    Random random = new Random(seed);
    String separator = List.of(",", ";", "\t", " ").get(random.nextInt(4));
    boolean header = random.nextBoolean();
    boolean rowLabels = random.nextBoolean();
    List<String> ids =
        IntStream.rangeClosed(1, n).mapToObj(i -> (header || rowLabels ? "z" : "") + i).toList();
    StringBuilder text =
        new StringBuilder(
            header
                ? (rowLabels ? "zone" + separator : "") + String.join(separator, ids) + "\n"
                : "");
    List<String> expected = new ArrayList<>();
    for (String from : ids) {
      List<String> cells = new ArrayList<>(rowLabels ? List.of(from) : List.of());
      for (String to : ids) {
        int weight = random.nextBoolean() ? 0 : random.nextInt(50);
        cells.add(Integer.toString(weight));
        if (weight > 0) {
          expected.add(from + ">" + to + "=" + (double) weight);
        }
      }
      text.append(String.join(separator, cells)).append('\n');
    }
    try (Inputs.Scratch scratch = new Inputs.Scratch()) {
      assertThat(Inputs.read(Inputs.write(scratch.path(), "g", text.toString())).rows())
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }
}
