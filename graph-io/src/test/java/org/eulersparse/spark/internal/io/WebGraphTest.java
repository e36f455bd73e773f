package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.webgraph.WebGraphSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the reader on graphs that WebGraph itself compressed. */
public class WebGraphTest {
  private static final int NODES = 150;

  @TempDir Path folder;

  /** Stores a graph whose lists resemble their neighbours and hold runs, and returns its rows. */
  public static List<String> store(
      Path base, int window, int chain, int interval, int zeta, int flags) throws IOException {
    Random random = new Random(1);
    ArrayListMutableGraph graph = new ArrayListMutableGraph(NODES);
    TreeSet<Integer> list = new TreeSet<>();
    List<String> rows = new ArrayList<>();
    for (int vertex = 0; vertex < NODES; vertex++) {
      list.removeIf(successor -> random.nextInt(5) == 0);
      int start = random.nextInt(NODES - 6);
      IntStream.range(start, start + random.nextInt(7)).forEach(list::add);
      for (int successor : vertex % 11 == 3 ? Set.<Integer>of() : list) {
        graph.addArc(vertex, successor);
        rows.add(vertex + ">" + successor + "=1.0");
      }
    }
    BVGraph.store(graph.immutableView(), base.toString(), window, chain, interval, zeta, flags, 1);
    return rows.stream().sorted().toList();
  }

  public static GraphInput inRanges(Path base, long bits) throws IOException {
    return new GraphInput(
        "g",
        new WebGraphSource(Inputs.NO_SPARK.resolve(base.toString()), bits),
        ReadOptions.AUTO,
        List.of(),
        List.of());
  }

  @ParameterizedTest
  @CsvSource({
    "7,3,4,3,false",
    "0,0,0,1,false",
    "1,9,2,5,false",
    "3,2147483647,0,2,false",
    "4,2,3,3,true"
  })
  void everyRangeSizeGivesTheStoredGraph(
      int window, int chain, int interval, int zeta, boolean otherCodes) throws IOException {
    int flags =
        otherCodes
            ? BVGraph.OUTDEGREES_DELTA
                | BVGraph.RESIDUALS_GAMMA
                | BVGraph.REFERENCES_GAMMA
                | BVGraph.BLOCK_COUNT_UNARY
                | BVGraph.BLOCKS_DELTA
                | BVGraph.OFFSETS_DELTA
            : 0;
    List<String> rows = store(folder.resolve("g"), window, chain, interval, zeta, flags);
    for (long bits : new long[] {1, 500, 1 << 20}) {
      assertThat(Inputs.read(inRanges(folder.resolve("g"), bits)).rows()).isEqualTo(rows);
    }
  }

  @Test
  void opensByAnyOfItsNamesAndWithoutOffsets() throws IOException {
    List<String> rows = store(folder.resolve("g"), 7, 3, 4, 3, 0);
    for (String name : List.of("g", "g.graph", "g.properties", "g.offsets")) {
      assertThat(Inputs.read(folder.resolve(name)).rows()).isEqualTo(rows);
    }
    Files.delete(folder.resolve("g.offsets"));
    assertThat(Inputs.read(folder.resolve("g")).rows()).isEqualTo(rows);
  }

  @Test
  void refusesAGraphCutShort() throws IOException {
    store(folder.resolve("g"), 7, 3, 4, 3, 0);
    Path graph = folder.resolve("g.graph");
    Files.write(graph, Arrays.copyOf(Files.readAllBytes(graph), 200));
    assertThatThrownBy(() -> Inputs.read(graph))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cut short");
    Files.delete(folder.resolve("g.offsets"));
    assertThatThrownBy(() -> Inputs.read(graph))
        .hasMessageContainingAll("g.graph is damaged at vertex", "ends early");
  }
}
