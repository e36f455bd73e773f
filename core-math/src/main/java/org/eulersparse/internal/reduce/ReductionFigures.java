package org.eulersparse.internal.reduce;

import org.eulersparse.internal.run.Figures;
import org.jspecify.annotations.Nullable;

/**
 * What a reduction did.
 *
 * @param arcs those of the result, with an edge counted as two
 * @param edges whether the result lists each edge once
 */
public record ReductionFigures(
    Figures.Size input,
    int vertices,
    long arcs,
    boolean edges,
    ReductionFigures.Loss loss,
    ReductionFigures.Derivation work) {
  /** How the result was found. */
  public enum Technique {
    ELIMINATION,
    SOLVES,
    SAMPLING
  }

  /**
   * The walks that never come back to a kept vertex.
   *
   * @param vertices the kept vertices from which that can happen
   * @param largestShare the most that one of them loses of its out-weight
   */
  public record Loss(int vertices, double largestShare) {}

  /**
   * How the result was found.
   *
   * @param levels of elimination
   * @param parts the most tasks of one level
   * @param attempts the samples that were drawn
   * @param error null unless an error was allowed
   */
  public record Derivation(
      Technique route, int levels, int parts, int attempts, Figures.@Nullable Measurement error) {}
}
