package org.eulersparse.internal.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.eulersparse.internal.engine.Task;
import org.eulersparse.internal.pack.Compact;

/**
 * The routing table of one part: where its tile keeps its ghosts, and which of its own rows are
 * ghosts in other tiles.
 *
 * @param own the first row of the part's own vertices in its tile
 * @param size the number of these
 * @param imports by rising owner
 * @param exports by rising tile
 */
record Halo(int own, int size, int rows, List<Halo.Import> imports, List<Halo.Export> exports)
    implements Compact {
  /**
   * The ghosts that one other part owns: {@code count} rows of the tile from {@code offset} on.
   *
   * @param sources whether an arc leaves one of them
   */
  record Import(int owner, int offset, int count, boolean sources) implements Serializable {}

  /** The other side of an {@link Import}: the owner's rows that a tile has as ghosts. */
  record Export(int tile, int[] rows, boolean sources) implements Serializable {}

  /** The imports of a tile, by rising owner. */
  static List<Import> imports(Parts parts, Numbering numbering) {
    int[] ghosts = numbering.ghosts();
    int[] owners = parts.ranges().groupsOf(ghosts);
    List<Import> imports = new ArrayList<>();
    for (int from = 0, to = 0; from < ghosts.length; from = to) {
      boolean sources = false;
      for (; to < ghosts.length && owners[to] == owners[from]; to++) {
        sources |= !parts.holdsArcsOf(owners[to], ghosts[to]);
      }
      int skipped = ghosts[from] < numbering.first() ? 0 : numbering.end() - numbering.first();
      imports.add(new Import(owners[from], from + skipped, to - from, sources));
    }
    return imports;
  }

  /** Tells each owner which of its rows a tile wants. */
  static void request(
      Parts parts, int tile, Numbering numbering, Task.ShuffleWriter<Export> shuffle) {
    int from = 0;
    for (Import wanted : imports(parts, numbering)) {
      int start = parts.ranges().start(wanted.owner());
      int[] rows =
          Arrays.stream(numbering.ghosts(), from, from + wanted.count())
              .map(ghost -> ghost - start)
              .toArray();
      shuffle.send(wanted.owner(), new Export(tile, rows, wanted.sources()));
      from += wanted.count();
    }
  }

  /** Sends the group's rows to the tiles that have them as ghosts. */
  void export(double[] group, int width, Pass.Ends ends, Task.ShuffleWriter<double[]> shuffle) {
    for (Export export : exports) {
      if (export.sources() || ends != Pass.Ends.SOURCES) {
        shuffle.send(export.tile(), Primitives.selectRows(group, width, export.rows()));
      }
    }
  }

  /** All rows of the tile, from the group's and what {@link #export} sent, by rising owner. */
  double[] assemble(double[] group, int width, Pass.Ends ends, List<double[]> received) {
    if (rows == size) {
      return group;
    }
    double[] all = new double[Math.multiplyExact(rows, width)];
    System.arraycopy(group, 0, all, own * width, group.length);
    Iterator<double[]> next = received.iterator();
    for (Import ghosts : imports) {
      if (ghosts.sources() || ends != Pass.Ends.SOURCES) {
        System.arraycopy(next.next(), 0, all, ghosts.offset() * width, ghosts.count() * width);
      }
    }
    return all;
  }

  /** Sends what the tile wrote to its ghosts to their owners. */
  void returnGhosts(double[] written, Pass.Output output, Task.ShuffleWriter<double[]> shuffle) {
    for (Import ghosts : imports) {
      if (ghosts.sources() || output.ends() != Pass.Ends.SOURCES) {
        int from = ghosts.offset() * output.width();
        shuffle.send(
            ghosts.owner(),
            Arrays.copyOfRange(written, from, from + ghosts.count() * output.width()));
      }
    }
  }

  /** The group's rows: what its own tile wrote, with what the others returned folded in. */
  double[] fold(double[] written, Pass.Output output, List<double[]> returned) {
    int width = output.width();
    double[] group = Arrays.copyOfRange(written, own * width, (own + size) * width);
    Iterator<double[]> next = returned.iterator();
    for (Export export : exports) {
      if (export.sources() || output.ends() != Pass.Ends.SOURCES) {
        double[] before = Primitives.selectRows(group, width, export.rows());
        Primitives.putRows(
            output.reduction().fold(List.of(before, next.next())), width, export.rows(), group);
      }
    }
    return output.rounded(group);
  }
}
