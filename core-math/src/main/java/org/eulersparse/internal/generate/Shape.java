package org.eulersparse.internal.generate;

/** A graph, told one vertex at a time. Each arc is told by exactly one of its two ends. */
@FunctionalInterface
interface Shape {
  void emit(int vertex, Emitter out);
}
