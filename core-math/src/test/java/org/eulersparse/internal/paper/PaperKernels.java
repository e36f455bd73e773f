package org.eulersparse.internal.paper;

import org.eulersparse.internal.thin.BlockRule;

/** Hands the benchmarks a kernel that is private to this package. */
public final class PaperKernels {
  private PaperKernels() {}

  /** One round of coin tosses among the pieces whose leverage is at most the threshold. */
  public static BlockRule cycleSparsifyOnce(double threshold) {
    return new CycleSparsifyOnce(new Level(threshold, threshold), new CycleFinder(null));
  }
}
