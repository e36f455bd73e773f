package org.eulersparse.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eulersparse.internal.graph.Panel;

/**
 * One run of block Arnoldi with Krylov-Schur restarts (Stewart, 2001). It adds to a basis the Schur
 * vectors for the next eigenvalues nearest 0, as far as it can be sure of them: it stops before one
 * that the errors of the solves hide, and after one that may have more copies than a block can
 * find.
 */
final class KrylovSchur {
  private static final int BLOCK = 4;

  /** The basis holds twice the wanted vectors, and so many more. */
  private static final int SPARE = 48;

  /** Residuals must fall to this share of the aim, since later runs build on them. */
  static final double MARGIN = 0.01;

  /** Solves are asked for this share of it. As a rule they end far below what is asked. */
  private static final double SOLVE_MARGIN = 0.1;

  static final double TIGHTEST_SOLVE = 1e-14;
  private static final double LOOSEST_SOLVE = 1e-4;

  /** A block may not tell apart eigenvalues within this share of each other. */
  private static final double CROWDED = 1e-5;

  /**
   * A shift is this share of the eigenvalue that it is for, which keeps the later ones in order.
   */
  private static final double SHIFT_SHARE = 0.25;

  /** The run gives up after so many restarts that gain no digit. */
  private static final int MOST_STALLS = 6;

  private final ColumnList basis;
  private final Arnoldi arnoldi;
  private final Supplier<Panel> probes;
  private final double shift;
  private final double tolerance;
  private final double aim;
  private final SmallMatrix lockedErrors;
  private final Closeness closeness;

  /**
   * The new vectors V, for which {@code R V = Q coupling + V block}.
   *
   * @param defects how far each column of that is off
   * @param error the largest relative error of an eigenvalue
   * @param hidden about the size of the next eigenvalue, if the run could not make it out; else NaN
   */
  record SchurVectors(
      SmallMatrix coupling, SmallMatrix block, double[] defects, double error, double hidden) {}

  /**
   * The Ritz values between two positions, which are copies of one.
   *
   * @param size about that of the eigenvalue of A, or less if noise hides it
   * @param residual its share in the error
   * @param error relative to the eigenvalue of A
   * @param excess the factor by which the residual has yet to fall
   */
  private record RitzCluster(
      int from, int to, double size, double residual, double error, double excess) {
    boolean isSettled() {
      return !(excess > 1);
    }
  }

  /**
   * @param basis spans an invariant subspace
   * @param lockedErrors times the coupling of a new vector, the errors that it takes on from those
   * @param probes gives a fresh random column each time
   * @param aim at most the tolerance: the accuracy that solves and residuals work towards
   */
  KrylovSchur(
      ColumnList basis,
      SmallMatrix lockedErrors,
      ShiftedInverse inverse,
      Supplier<Panel> probes,
      double tolerance,
      double aim) {
    this.basis = basis;
    this.arnoldi = new Arnoldi(basis, inverse);
    this.probes = probes;
    this.shift = inverse.shift();
    this.tolerance = tolerance;
    this.aim = aim;
    this.lockedErrors = lockedErrors;
    this.closeness = new Closeness(tolerance / 4, value -> value.unshifted(inverse.shift()));
  }

  /**
   * The shift for a run that begins with an eigenvalue of some size: the present one, if it is
   * near.
   */
  static double shiftFor(double size, double present) {
    return SHIFT_SHARE * size > 2 * present ? SHIFT_SHARE * size : present;
  }

  SchurVectors run(int wanted) {
    int most = 2 * wanted + SPARE;
    double residual = 1;
    double least = Double.POSITIVE_INFINITY;
    fillFrontier();
    for (int stalls = 0, assessed = 0; ; ) {
      // Late vectors have a small part in the result, so their solves may be rough.
      arnoldi.step(
          Math.max(TIGHTEST_SOLVE, Math.min(LOOSEST_SOLVE, SOLVE_MARGIN * aim / residual)));
      fillFrontier();
      boolean full = arnoldi.size() >= most;
      if (!full && arnoldi.frontier() > 0 && arnoldi.size() < assessed + assessed / 16) {
        continue;
      }
      RealSchur schur = RealSchur.of(arnoldi.projection()).sorted(closeness);
      List<RitzCluster> clusters = assess(schur, wanted);
      int sure = 0;
      while (sure < clusters.size() && isSure(clusters.get(sure))) {
        RitzCluster last = clusters.get(sure++);
        if (last.to() >= wanted
            || (arnoldi.frontier() > 0 && copies(schur, last.from()) >= BLOCK)) {
          return finish(schur, clusters.subList(0, sure), Double.NaN);
        }
      }
      List<RitzCluster> open = clusters.stream().filter(one -> !one.isSettled()).toList();
      if (full) {
        double lacking = open.stream().mapToDouble(one -> StrictMath.log10(one.excess())).sum();
        stalls = lacking <= least - 1 ? 0 : stalls + 1;
        least = stalls == 0 ? lacking : least;
      }
      if (stalls == MOST_STALLS || (sure < clusters.size() && clusters.get(sure).isSettled())) {
        // Errors in these vectors would pass into the next run, which can find them better itself.
        int kept = shiftFor(clusters.get(0).size(), shift) > shift ? 0 : Math.min(sure, 1);
        while (kept < sure && clusters.get(kept).error() <= MARGIN * aim) {
          kept++;
        }
        return finish(schur, clusters.subList(0, kept), clusters.get(kept).size());
      } else if (full) {
        arnoldi.restart(schur, schur.next((wanted + most) / 2));
      }
      residual =
          schur.order() < wanted
              ? 1
              : Math.min(1, open.stream().mapToDouble(RitzCluster::residual).max().orElse(1));
      assessed = arnoldi.size();
    }
  }

  private boolean isSure(RitzCluster cluster) {
    return cluster.isSettled() && cluster.error() <= tolerance / 2;
  }

  /** Leaves in the basis only the Schur vectors of some first clusters. */
  private SchurVectors finish(RealSchur schur, List<RitzCluster> kept, double hidden) {
    double[] defects = new double[kept.isEmpty() ? 0 : kept.get(kept.size() - 1).to()];
    for (int at = 0; at < defects.length; at++) {
      SmallMatrix vector = schur.u().column(at);
      defects[at] =
          arnoldi.residuals().times(vector).norm() + arnoldi.error(vector) + rounding(schur);
    }
    arnoldi.restart(schur, defects.length);
    double error = kept.stream().mapToDouble(RitzCluster::error).max().orElse(0);
    SchurVectors found =
        new SchurVectors(arnoldi.coupling(), arnoldi.projection(), defects, error, hidden);
    basis.recombine(basis.size() - arnoldi.frontier(), SmallMatrix.zero(0, 0));
    return found;
  }

  private void fillFrontier() {
    for (int lacking = BLOCK - arnoldi.frontier(); lacking > 0; lacking--) {
      arnoldi.include(probes.get());
    }
  }

  /**
   * An eigenvalue's error is its condition number times its residual and the errors of the solves.
   */
  private List<RitzCluster> assess(RealSchur schur, int wanted) {
    SmallMatrix inherited = lockedErrors.times(arnoldi.coupling());
    double rounding = rounding(schur);
    List<RitzCluster> clusters = new ArrayList<>();
    for (int from = 0, to; from < Math.min(wanted, schur.order()); from = to) {
      to = closeness.end(schur, from);
      SmallMatrix vectors = schur.u().times(schur.rightSubspace(from, to));
      double residual = arnoldi.residuals().times(vectors).norm();
      double noise =
          arnoldi.error(vectors) + rounding * vectors.norm() + inherited.times(vectors).norm();
      double ritz = schur.value(from).modulus();
      double size = schur.value(from).unshifted(shift).modulus();
      double gain = schur.leftNorm(from, to) / ritz / (ritz * size);
      double excess = Math.min(residual / noise, residual * gain / (MARGIN * aim));
      clusters.add(
          new RitzCluster(
              from,
              to,
              Math.min(size, 1 / noise),
              residual * gain,
              (residual + noise) * gain,
              excess));
    }
    return clusters;
  }

  /** What the arithmetic on the small matrices can add to a residual. */
  private double rounding(RealSchur schur) {
    return Math.ulp(1.0) * (schur.t().norm() + arnoldi.coupling().norm());
  }

  /** How many Ritz values crowd around the one at a position. */
  private int copies(RealSchur schur, int position) {
    Closeness crowd = new Closeness(Math.max(CROWDED, closeness.share()), closeness.meaning());
    int copies = 0;
    for (int at = 0; at < schur.order(); at = schur.next(at)) {
      if (crowd.same(schur.value(position), schur.value(at))) {
        copies += crowd.isReal(schur.value(at)) ? schur.next(at) - at : 1;
      }
    }
    return copies;
  }
}
