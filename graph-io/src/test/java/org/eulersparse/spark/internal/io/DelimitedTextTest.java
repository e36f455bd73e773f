package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.text.Lines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest {
  @TempDir Path folder;

  private Inputs.Read read(String text, ReadOptions options) throws IOException {
    return Inputs.read(Inputs.write(folder, "g", text), options);
  }

  private static ReadOptions text(Boolean header, String delimiter, String decimal, Integer skip) {
    return new ReadOptions(
        null, null, null, null, header, delimiter, decimal, null, skip, null, null, null, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1\t2\t1.5\n2\t30\t1200\n",
        "1,2,1.5\r\n2,30,1200",
        "1|2|1.5\r2|30|1200\r",
        "  1   2  1.5 \n\n \n2 30\t1.2e3\n",
        "1 2\t1.5\n2 30\t1200\n",
        "1 2 1,5\n2 30 1200,0\n",
        "1;2;1,5\n2;30;1.200\n;;\n",
        "1, 2, 1.5,\n2, 30, \"1,200\",\n",
        "\ufeff\"Source\",\"TARGET\",\"Weight\"\n\"1\",\"2\",\"1.5\"\n\"2\",\"30\",\"1200\"\n",
        "flow;note;Destination;Origin\n1,5;\"x;\ny\";2;1\n1\u00a0200;;30;2\n",
        ",from,to,count\n0,1,2,1.5\n1,2,30,1200\n",
        "sep=;\nsrc;dst;value\n1;2;1,5\n2;30;1200\n",
        "u,v,w\n1,2,1.5\n2,30,1200\n",
        "# Directed graph\n# FromNodeId\tToNodeId\n1\t2\t1.5\n# a \"remark\n2\t30\t1200\n",
        "# weight target source\n1.5 2 1\n1200 30 2\n",
        "#target,source,weight\n2,1,1.5\n30,2,1200\n",
        "% asym posweighted\n% 2 3 3\n1 2 1.5 1100000000\n2\t30 1200 1100000001 \n",
        "from to weight\n\"1\" \t\"2\" 1.5\n2 30 1200\n"
      })
  void readsTheSameGraphHoweverItWasSaved(String text) throws IOException {
    Inputs.Read read = read(text, ReadOptions.AUTO);
    assertThat(read.rows()).containsExactly("1>2=1.5", "2>30=1200.0");
    assertThat(read.warnings()).isEmpty();
    assertThat(read.undirected()).isFalse();
  }

  static Stream<Arguments> textIds() {
    return Stream.of(
        arguments("7\t007\n-0\t+7\n", "-0>+7=1.0 / 7>007=1.0"),
        arguments(
            "9223372036854775807 -9223372036854775808\n9223372036854775808 1\n",
            "9223372036854775807>-9223372036854775808=1.0 / 9223372036854775808>1=1.0"),
        arguments(
            "# links\n%C3%89ire\tBede\nBede\t%E2\n% a remark\n",
            "%C3%89ire>Bede=1.0 / Bede>%E2=1.0"),
        arguments("Node 1,Node 2\nNode 2,Node 3\n", "Node 1>Node 2=1.0 / Node 2>Node 3=1.0"),
        arguments("Route 1\t5\nRoute 2\t5\n", "Route 1>5=1.0 / Route 2>5=1.0"),
        arguments("Doe, J;Roe, K;2\nRoe, K;Doe, J;3\n", "Doe, J>Roe, K=2.0 / Roe, K>Doe, J=3.0"),
        arguments("a;x,b,2\nb;y,c,3\n", "a;x>b=2.0 / b;y>c=3.0"),
        arguments("a,\"say \"\"hi\"\", b\"\n5\" pipe,a\n", "5\" pipe>a=1.0 / a>say \"hi\", b=1.0"),
        arguments("\"Weird Al\" Y\tb\nb\tc\n", "\"Weird Al\" Y>b=1.0 / b>c=1.0"),
        arguments("node1 node2\nnode2 node3\n", "node1>node2=1.0 / node2>node3=1.0"),
        arguments("go from 2\nfrom to 3\n", "from>to=3.0 / go>from=2.0"),
        arguments("follower,followee\n1,2\n", "1>2=1.0"),
        arguments("src,dst,weight\nsrc,dst,2\n", "src>dst=2.0"));
  }

  @ParameterizedTest
  @MethodSource("textIds")
  void keepsIdsAsGiven(String text, String rows) throws IOException {
    assertThat(String.join(" / ", read(text, ReadOptions.AUTO).rows())).isEqualTo(rows);
  }

  @Test
  void aFirstRowIsNoCountLineUnlessBothCountsFit() throws IOException {
    assertThat(read("3 2\n1 2\n2 3\n3 1\n", ReadOptions.AUTO).warnings()).isEmpty();
    assertThat(read("2 3\n1 2\n2 1\n3 1\n", ReadOptions.AUTO).warnings()).isEmpty();
    String counted = "3 3\n1 2\n2 3\n3 1\n";
    assertThat(read(counted, text(false, null, null, null)).warnings()).isEmpty();
    assertThat(read(counted, text(null, null, null, 1)).rows())
        .containsExactly("1>2=1.0", "2>3=1.0", "3>1=1.0");
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("1 2 1289241912\n2 3 1289241999\n", 2, "look like times"),
        arguments("# a ring\n3 3\n1 2\n2 3\n3 1\n", 4, "line 2: this row was read as an arc"),
        arguments("1 2 20240131\n2 3 20240201\n", 2, "look like times"),
        arguments(
            "Trips, by day\n\nfrom,to,count\na,b,1\n",
            1,
            "line 1: \"Trips by day\" was skipped as a title"),
        arguments("My graph\n1\t2\n2\t3\n", 2, "line 1: \"My graph\" was skipped as a title"),
        arguments("from,to,year\na,b,2020\n", 1, "\"year\", give it with --weight-col"),
        arguments("from,to,w\n#a,#b,1\nc,#a,2\n", 2, "line 2: \"#a,#b,1\" begins like a comment"),
        arguments("#a,#b\n#b,#c\n", 2, "line 1: \"#a,#b\" begins like a comment"),
        arguments("1,2\n#2,3\n3,4\n", 2, "line 2: \"#2,3\" has the shape of a row"),
        arguments("a,b,1\n# of cars,b,2\n", 1, "line 2: \"# of cars,b,2\" has the shape of a row"),
        arguments("src,dst\na,b\nsrc,dst\nb,c\n", 2, "line 3: \"src,dst\" repeats the header"),
        arguments("1,2\n2,3\n3,4\n4,5\nsum,14\n", 5, "line 5: the id \"sum\" is a text among"),
        arguments("a,b,1\nTotal,all,1\n", 2, "row of totals"),
        arguments("1e+05 2\n100000 2\n", 2, "formatted number"),
        arguments("a,\"b\nc,d\"\nb,a\n", 2, "line 1: the id \"b\\nc,d\" holds a line break"),
        arguments("Ann,Bob\nBob,ANN\n", 2, "line 2: the id \"ANN\" differs"),
        arguments("a,b\nb,Zoe\u0308\n", 2, "separate accent"),
        arguments("boss,clerk\nann,bob\nbob,cy\ncy,ann\n", 4, "give --header"),
        arguments("Source,Target,Type\na,b,Undirected\n", 1, "--undirected"),
        arguments("", 0, "holds no rows"),
        arguments("src\tdst\tweight\n", 0, "holds no rows"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void warnsWhereTheFileCouldMeanSomethingElse(String text, int rows, String warning)
      throws IOException {
    Inputs.Read read = read(text, ReadOptions.AUTO);
    assertThat(read.rows()).hasSize(rows);
    assertThat(read.warnings()).anySatisfy(given -> assertThat(given).contains(warning));
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("1,2,3,99\r\n2,3,-1,99\r\n", "line 2: the weight -1 is negative"),
        arguments("1 2 NaN\n2 3 1\n", "line 1: the weight \"NaN\" is not finite"),
        arguments("a,b,n/a\nc,d,1\n", "line 1: the weight \"n/a\" is not a number"),
        arguments("1 2 1\n2 3 1e999\n", "line 2: the weight Infinity is not finite"),
        arguments("1 2 1\n2 3 1e-999\n", "line 2: the weight \"1e-999\" is too small"),
        arguments("1 2 1\n2 3 1d\n", "line 2: the weight \"1d\" is not a number"),
        arguments("1\t2\t1,234\n", "--decimal"),
        arguments("1;2;1.234\n", "--decimal"),
        arguments("1;2;1,5\n2;3;2.5\n", "line 2: the weight \"2.5\""),
        arguments("paris\tcapital_of\tfrance\n", "--weight-col"),
        arguments("src,dst,w\na,b,1\nDoe, J,b,2\n", "line 3: \"Doe, J,b,2\" has 4 fields"),
        arguments("1 2 3\n2 3 4\n3 4\n", "line 3: \"3 4\" has 2 fields"),
        arguments("3 2\n1 2 5\n2 3 5\n", "--skip-lines"),
        arguments("1\t\t5\n2\t\t6\n", "line 1: the id in column 2 is empty"),
        arguments("src,dst\na,b\n\"c,d\ne,f\n", "line 3: a quote opens here and is never closed"),
        arguments("src,dst\n\"a\"x,b\n", "line 2: text follows the closing quote"),
        arguments("id,a,b\nx,1,2\n", "--src-col and --dst-col"),
        arguments("src,dst,count,value\na,b,1,2\n", "--weight-col"),
        arguments("origin,dest,2019\na,b,5\n", "--header or --no-header"),
        arguments("a,b\nfrom,to\nc,d\n", "line 2: \"from to\" could be a header or a row"),
        arguments(
            "# edges from to\n1 2 3\n", "line 1: the comment \"edges from to\" may or may not"),
        arguments("% bip unweighted\n1 1\n", "bipartite"),
        arguments("<?xml version=\"1.0\"?>\n<svg>\n", "XML other than GraphML"),
        arguments("digraph g {\na -> b\n}\n", "DOT"),
        arguments("PK\3\4 and so on", "zip data ends early"),
        arguments("a," + "b".repeat(Values.MAX_ID_LENGTH + 1), "the limit is 32768"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void refusesWithCauseAndPlace(String text, String message) {
    assertThatThrownBy(() -> read(text, ReadOptions.AUTO))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("g").toString())
        .hasMessageContaining(message);
  }

  @Test
  void refusesAnEndlessLine() {
    assertThatThrownBy(() -> read("1 2\n" + "3".repeat(Lines.MAX_BYTES + 1), ReadOptions.AUTO))
        .hasMessageContaining("line 2: the line is longer than the limit of 4 MiB");
  }

  @Test
  void optionsSettleEachDoubt() throws IOException {
    assertThat(read("1\t2\t1,234\n", text(null, null, "point", null)).rows())
        .containsExactly("1>2=1234.0");
    assertThat(read("1\t2\t1,234\n", text(null, null, "comma", null)).rows())
        .containsExactly("1>2=1.234");
    assertThat(read("3 2\n1 2 5\n", text(null, null, null, 1)).rows()).containsExactly("1>2=5.0");
    assertThat(read("a,1:b\n", text(null, ":", null, null)).rows()).containsExactly("a,1>b=1.0");
    assertThat(read("from,to\n", text(false, null, null, null)).rows())
        .containsExactly("from>to=1.0");
    assertThat(read("boss,clerk\na,b\n", text(true, null, null, null)).rows())
        .containsExactly("a>b=1.0");
    assertThat(read("1 2 1289241912\n", ReadOptions.columns(null, null, "none")).rows())
        .containsExactly("1>2=1.0");
    assertThat(read("1 2 1289241912\n", ReadOptions.columns(null, null, "3")).warnings()).isEmpty();
    assertThat(read("5 x y\n", ReadOptions.columns("3", "2", "1")).rows())
        .containsExactly("y>x=5.0");
    Inputs.Read named = read("id,a,b,km\nx,1,2,7\n", ReadOptions.columns("B", "a", "km"));
    assertThat(named.rows()).containsExactly("2>1=7.0");
    assertThat(named.description()).endsWith("source \"b\", target \"a\", weight \"km\"");
    assertThatThrownBy(() -> read("src,dst\na,b\n", ReadOptions.columns(null, null, "km")))
        .hasMessageContaining(
            "--weight-col \"km\" is no column. The columns are \"src\", \"dst\".");
  }

  @ParameterizedTest
  @ValueSource(strings = {"% sym unweighted\n1 2\n", "# Undirected graph: g.txt\n1\t2\n"})
  void takesTheFilesWordThatItIsUndirected(String text) throws IOException {
    assertThat(read(text, ReadOptions.AUTO).undirected()).isTrue();
  }
}
