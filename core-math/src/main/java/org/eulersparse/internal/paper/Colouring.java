package org.eulersparse.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cycles with a colour in [-1, 1] each. A cycle is <em>full</em> if its colour is 1 or -1, and
 * <em>partial</em> otherwise. Immutable.
 */
record Colouring(List<Cycle> cycles, double[] colours) {
  static final Colouring EMPTY = blank(List.of());

  static Colouring blank(List<Cycle> cycles) {
    return new Colouring(cycles, new double[cycles.size()]);
  }

  int size() {
    return colours.length;
  }

  long mass() {
    return Cycle.mass(cycles);
  }

  boolean isFull(int cycle) {
    return Math.abs(colours[cycle]) == 1;
  }

  Colouring full() {
    return where(this::isFull);
  }

  Colouring partial() {
    return where(cycle -> !isFull(cycle));
  }

  Colouring negated() {
    return new Colouring(cycles, Arrays.stream(colours).map(colour -> -colour).toArray());
  }

  Colouring plus(Colouring other) {
    return new Colouring(
        Stream.concat(cycles.stream(), other.cycles.stream()).toList(),
        DoubleStream.concat(Arrays.stream(colours), Arrays.stream(other.colours)).toArray());
  }

  private Colouring where(IntPredicate test) {
    int[] chosen = IntStream.range(0, size()).filter(test).toArray();
    return new Colouring(
        Arrays.stream(chosen).mapToObj(cycles::get).toList(),
        Arrays.stream(chosen).mapToDouble(cycle -> colours[cycle]).toArray());
  }
}
