package org.eulersparse.cycles;

/** The standard decomposition: see {@link PeelAndSearch}. */
record BreadthFirstDecomposition() implements CycleDecomposition {
  @Override
  public Guarantee guarantee(int vertices) {
    return new Guarantee(2L * vertices, EdgeArrays.logarithmicLength(2, vertices));
  }

  @Override
  public ShortCycles decompose(int vertices, int[] first, int[] second) {
    ShortCycles.Builder cycles = new ShortCycles.Builder();
    new PeelAndSearch(EdgeArrays.checked(vertices, first, second), cycles).run();
    return cycles.build();
  }
}
