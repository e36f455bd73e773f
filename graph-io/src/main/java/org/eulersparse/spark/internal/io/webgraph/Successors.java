package org.eulersparse.spark.internal.io.webgraph;

import java.util.Arrays;
import org.eulersparse.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the successor lists of consecutive vertices. A list is the union of blocks copied from a
 * recent list, intervals, and residuals given by their gaps.
 */
final class Successors {
  private final BvProperties graph;
  private final Bits bits;
  private final int[] @Nullable [] recent;
  private int[] list = new int[16];
  private int size;
  private long degree;

  Successors(BvProperties graph, Bits bits) {
    this.graph = graph;
    this.bits = bits;
    this.recent = new int[graph.window() + 1][];
  }

  /** The list of the vertex at the current position, or null if it refers to one not decoded. */
  int @Nullable [] decode(long vertex) {
    int[] decoded = read(vertex);
    recent[(int) (vertex % recent.length)] = decoded;
    return decoded;
  }

  private int @Nullable [] read(long vertex) {
    size = 0;
    degree = bits.read(graph.outdegrees());
    require(degree <= Math.min(graph.nodes(), graph.arcs()), "an out-degree is too large");
    long back = degree > 0 && graph.window() > 0 ? bits.read(graph.references()) : 0;
    if (back > 0) {
      require(back <= Math.min(graph.window(), vertex), "a reference leaves the window");
      int[] model = recent[(int) ((vertex - back) % recent.length)];
      if (model == null) {
        return null;
      }
      copyBlocks(model);
    }
    if (size < degree && graph.leastInterval() > 0) {
      addIntervals(vertex);
    }
    addResiduals(vertex);
    int[] sorted = Arrays.copyOf(list, size);
    Arrays.sort(sorted);
    for (int i = 1; i < size; i++) {
      require(sorted[i - 1] < sorted[i], "a successor is repeated");
    }
    return sorted;
  }

  /** Blocks are copied and skipped in turn; the last one is implicit. */
  private void copyBlocks(int[] model) {
    long count = bits.read(graph.blockCounts());
    int at = 0;
    for (long block = 0; block <= count; block++) {
      long length =
          block == count ? model.length - at : bits.read(graph.blocks()) + Math.min(block, 1);
      require(length <= model.length - at, "a copied block is too long");
      for (int i = 0; block % 2 == 0 && i < length; i++) {
        add(model[at + i]);
      }
      at += (int) length;
    }
  }

  private void addIntervals(long vertex) {
    long count = bits.read(Bits.Code.GAMMA);
    long end = 0;
    for (long interval = 0; interval < count; interval++) {
      long gap = bits.read(Bits.Code.GAMMA);
      long start = interval == 0 ? vertex + signed(gap) : end + gap + 1;
      end = start + bits.read(Bits.Code.GAMMA) + graph.leastInterval();
      for (long successor = start; successor < end; successor++) {
        add(successor);
      }
    }
  }

  private void addResiduals(long vertex) {
    long successor = 0;
    for (boolean first = true; size < degree; first = false) {
      long gap = bits.read(graph.residuals());
      successor = first ? vertex + signed(gap) : successor + gap + 1;
      add(successor);
    }
  }

  private void add(long successor) {
    require(
        size < degree && successor >= 0 && successor < graph.nodes(),
        "a successor is out of range");
    if (size == list.length) {
      list = Arrays.copyOf(list, 2 * size);
    }
    list[size++] = (int) successor;
  }

  private static long signed(long natural) {
    return (natural >>> 1) ^ -(natural & 1);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadInputException(otherwise);
    }
  }
}
