package org.eulersparse.cycles;

/**
 * The almost-linear decomposition, which contracts low-diameter clusters once.
 *
 * <p>It holds a window of at most 4n edges. A pass grows a {@link ClusterForest} on the window and
 * takes cycles from the {@link ContractedGraph}, where a collision is much cheaper to find; then
 * the window is filled up again. A pass is a few sweeps over the window and takes a constant share
 * of it. If one takes too little, {@link PeelAndSearch} empties the window instead, so the
 * guarantee holds on every graph and only the speed depends on the clusters.
 */
record ClusterDecomposition() implements CycleDecomposition {
  private static final int WINDOW_PER_VERTEX = 4;

  /** A pass has stalled if it takes less than one edge in this many. */
  private static final int STALL = 128;

  @Override
  public Guarantee guarantee(int vertices) {
    return new Guarantee(2L * vertices, EdgeArrays.logarithmicLength(4, vertices));
  }

  @Override
  public ShortCycles decompose(int vertices, int[] first, int[] second) {
    EdgeArrays graph = EdgeArrays.checked(vertices, first, second);
    Guarantee guarantee = guarantee(vertices);
    ShortCycles.Builder cycles = new ShortCycles.Builder();
    int capacity = (int) Math.min(graph.size(), (long) WINDOW_PER_VERTEX * vertices);
    Sliding window = new Sliding(graph, capacity, cycles);
    ContractedGraph contracted = new ContractedGraph(vertices, capacity, guarantee.length());
    boolean stalled = false;
    for (int pass = 0; window.fill().size() > guarantee.leftover(); pass++) {
      EdgeArrays edges = window.edges();
      int before = cycles.size();
      if (stalled) {
        new PeelAndSearch(edges, cycles).run();
      } else {
        contracted.takeCycles(edges, pass, cycles);
      }
      stalled = !stalled && cycles.size() - before <= edges.size() / STALL;
      window.dropCyclesFrom(before);
    }
    return cycles.build();
  }

  /** The edges at hand. Cycles are found by position in the window and renumbered afterwards. */
  private static final class Sliding {
    private final EdgeArrays graph;
    private final ShortCycles.Builder cycles;
    private final int[] first;
    private final int[] second;
    private final int[] number;
    private final FixedBitSet taken;
    private int size;
    private int read;

    Sliding(EdgeArrays graph, int capacity, ShortCycles.Builder cycles) {
      this.graph = graph;
      this.cycles = cycles;
      first = new int[capacity];
      second = new int[capacity];
      number = new int[capacity];
      taken = new FixedBitSet(capacity);
    }

    EdgeArrays edges() {
      return new EdgeArrays(graph.vertices(), first, second, size);
    }

    EdgeArrays fill() {
      for (; size < first.length && read < graph.size(); read++) {
        if (graph.first()[read] == graph.second()[read]) {
          cycles.add(read);
        } else {
          first[size] = graph.first()[read];
          second[size] = graph.second()[read];
          number[size++] = read;
        }
      }
      return edges();
    }

    void dropCyclesFrom(int position) {
      taken.clear();
      cycles.renumber(
          position,
          edge -> {
            taken.add(edge);
            return number[edge];
          });
      int kept = 0;
      for (int edge = 0; edge < size; edge++) {
        first[kept] = first[edge];
        second[kept] = second[edge];
        number[kept] = number[edge];
        kept += 1 - taken.bit(edge);
      }
      size = kept;
    }
  }
}
