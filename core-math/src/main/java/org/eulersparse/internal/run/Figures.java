package org.eulersparse.internal.run;

import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.Balance;
import org.eulersparse.Deviation;
import org.jspecify.annotations.Nullable;

/** The figures that runs report. Arcs are distinct pairs; an undirected edge counts both ways. */
public final class Figures {
  private Figures() {}

  /** The size of a graph. */
  public record Size(long vertices, long arcs, long selfLoops, double totalWeight) {}

  /**
   * How a graph is spread over tasks.
   *
   * @param cutShare the share of the arcs whose two ends lie in different groups of vertices
   */
  public record Partitioning(Layout layout, int tiles, double cutShare) {}

  /** The balance that a run used, never {@code AUTO}, and a sentence on why. */
  public record Balancing(Balance mode, String reason) {}

  /**
   * A measured spectral error.
   *
   * @param value the figure, which the iteration approaches from below
   * @param method how it was obtained, in words
   */
  public record Measurement(double value, boolean converged, int iterations, String method) {}

  /** One round of thinning: the arcs left after it, and its duration. */
  public record Round(long arcs, double seconds) {}

  /** The time spent in one stage, summed over its visits. */
  public record StageTime(String stage, double seconds) {}

  /** The error at a size, either measured or predicted. */
  public record Point(long arcs, double error, boolean measured) {}

  /** How many values lie in {@code [2^exponent, 2^(exponent+1))}. */
  public record Bin(int exponent, long count) {
    /** The bins that are not empty, from counts by rising exponent. */
    public static List<Bin> of(long[] counts, int leastExponent) {
      return IntStream.range(0, counts.length)
          .filter(i -> counts[i] > 0)
          .mapToObj(i -> new Bin(leastExponent + i, counts[i]))
          .toList();
    }
  }

  /**
   * What a sparsification did.
   *
   * @param curve error against size, by rising size, this run's result included
   * @param leverages the input arcs by leverage score; empty if no resistances were needed
   * @param weightClasses the input arcs by weight, in the user's units
   * @param answers null unless a comparison was asked for
   */
  public record Sparsification(
      Options options,
      Tuning tuning,
      String engine,
      Size input,
      Partitioning partitioning,
      long arcsOut,
      Balancing balancing,
      Measurement error,
      List<Round> rounds,
      List<Point> curve,
      List<Bin> leverages,
      List<Bin> weightClasses,
      @Nullable Answers answers,
      List<String> warnings) {}

  /**
   * What a graph is like, before any thinning.
   *
   * @param imbalance the largest {@code |out - in| / max(out, in)} of a vertex's weights
   * @param components the number of weakly connected components
   * @param smallestArcs about the smallest size that exact degrees allow
   * @param expected the error that {@code --effort fast} is predicted to give at a few sizes
   */
  public record Profile(
      Size size,
      long maxOutDegree,
      long maxInDegree,
      long sources,
      long sinks,
      boolean symmetric,
      double imbalance,
      long components,
      Balancing balancing,
      long smallestArcs,
      List<Point> expected,
      List<String> warnings) {}

  /** The numbers of strong components of a graph and of its sparsifier. */
  public record ComponentCounts(long original, long sparsifier) {}

  /**
   * One answer on a sparsifier, beside the same on its original.
   *
   * @param deviation null if the answer cannot be had
   * @param note what the errors were taken over, or else why there are none
   */
  public record Answer(AnswerKind kind, @Nullable Deviation deviation, String note) {}

  /** The answers that were asked for, and the strong components of both graphs. */
  public record Answers(List<Answer> entries, ComponentCounts strongComponents) {}

  /** Anyone's sparsifier beside its original. */
  public record Compared(
      Size original, long arcsOut, Balancing balancing, Answers answers, List<String> warnings) {}

  /**
   * How a sparsifier compares with its original. Drifts are the largest relative change at a
   * vertex.
   *
   * @param newArcs arcs that the original lacks
   * @param pageRankL1 the distance of the two PageRank vectors; null unless balanced by PageRank
   * @param strongComponents how many each graph has, which decides nothing
   * @param broken a sentence for each broken promise; empty if the sparsifier is accepted
   */
  public record Verification(
      Size original,
      long arcsOut,
      Balancing balancing,
      Measurement error,
      double outDrift,
      double inDrift,
      double differenceDrift,
      long newArcs,
      @Nullable Double pageRankL1,
      ComponentCounts strongComponents,
      List<String> broken) {}
}
