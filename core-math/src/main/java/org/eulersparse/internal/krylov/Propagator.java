package org.eulersparse.internal.krylov;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Panel;

/**
 * {@code exp(-time A) x} by shift-and-invert Arnoldi (van den Eshof and Hochbruck, 2006), for an A
 * whose exponential lengthens no vector in L1. The steps needed do not grow with the stiffness of
 * A, and one basis serves for times within some ten times of each other.
 *
 * <p>The error is estimated, by how far the result has moved in the latest steps and how far it
 * moves when the small matrix is perturbed by the errors of the solves.
 */
public final class Propagator implements Persisted {
  public static final int MOST_STEPS = 96;

  private static final double LOOSEST_SOLVE = 1e-4;
  private static final double TIGHTEST_SOLVE = 1e-14;

  /** The slowest rate among the decayed modes is steady if it has kept this share of itself. */
  private static final double STEADY = 0.75;

  private final ColumnList basis;
  private final Arnoldi arnoldi;
  private final double shift;
  private final double length;

  /** The Ritz values of A, by the number of steps. */
  private final Map<Integer, List<ComplexNumber>> spectra = new HashMap<>();

  /** A persisted result, and the estimate of its error in L1. */
  public record Propagated(Panel x, double error) {}

  /** Takes no step yet. The single column x is not zero. */
  public Propagator(ShiftedInverse inverse, Panel x) {
    this.basis = new ColumnList(x.vertexSet());
    this.arnoldi = new Arnoldi(basis, inverse);
    this.shift = inverse.shift();
    this.length = arnoldi.include(x).get(0, 0);
  }

  /** The solves so far. */
  private int steps() {
    return arnoldi.size();
  }

  /**
   * The result at a time, or nothing if the tolerance is not met before the steps run out.
   *
   * @param horizon the latest time that will be asked for
   * @param goOn is asked before each step
   */
  public Optional<Propagated> at(
      double time, double horizon, double tolerance, BooleanSupplier goOn) {
    Map<Integer, SmallMatrix> known = new HashMap<>();
    while (true) {
      double movement = movement(time, known);
      if (movement <= tolerance / 2) {
        SmallMatrix result = result(steps(), time, known);
        double error = movement + sizeInL1(perturbed(time).plus(result, -1));
        return error <= tolerance
            ? Optional.of(new Propagated(basis.times(result).persist(), error))
            : Optional.empty();
      } else if (steps() >= MOST_STEPS || !goOn.getAsBoolean()) {
        return Optional.empty();
      }
      // A late vector has a small part in the result, so its solve may be rough.
      double weight =
          horizon > time ? Math.max(movement, movement(horizon, new HashMap<>())) : movement;
      double needed = tolerance / (shift * horizon) / Math.min(1, weight);
      // A test costs the cube of the steps, so tests become rarer.
      for (int more = Math.max(1, steps() / 16); more > 0 && arnoldi.frontier() > 0; more--) {
        arnoldi.step(Math.max(TIGHTEST_SOLVE, Math.min(LOOSEST_SOLVE, needed)));
      }
    }
  }

  @Override
  public void close() {
    basis.close();
  }

  /** How far the result has moved lately; infinite while that says nothing about its error. */
  private double movement(double time, Map<Integer, SmallMatrix> known) {
    int steps = steps();
    int earlier = steps - Math.max(2, steps / 8);
    if (arnoldi.frontier() == 0) {
      return 0;
    } else if (earlier < 2 || slowestDead(steps, time) < STEADY * slowestDead(earlier, time)) {
      // An oscillation that lasts shows first as a mode that seems to have decayed, then ever less.
      return Double.POSITIVE_INFINITY;
    }
    SmallMatrix now = result(steps, time, known);
    double moved =
        sizeInL1(
            now.plus(result(steps - 1, time, known).padded(steps, 1), -1)
                .beside(now.plus(result(earlier, time, known).padded(steps, 1), -1)));
    return Double.isNaN(moved) ? Double.POSITIVE_INFINITY : moved;
  }

  /** The least rate of decay among the oscillating Ritz values that no longer count at a time. */
  private double slowestDead(int steps, double time) {
    return spectrum(steps).stream()
        .filter(value -> value.imaginary() > Math.abs(value.real()))
        .mapToDouble(value -> Math.abs(value.real()))
        .filter(rate -> rate * time >= SmallExponential.DEAD / 2)
        .reduce(Double.MAX_VALUE, Math::min);
  }

  private List<ComplexNumber> spectrum(int steps) {
    return spectra.computeIfAbsent(
        steps,
        m ->
            RealSchur.of(arnoldi.projection().block(0, 0, m, m)).values().stream()
                .map(value -> value.unshifted(shift))
                .toList());
  }

  /** The coordinates of the result as it was after some steps. */
  private SmallMatrix result(int steps, double time, Map<Integer, SmallMatrix> known) {
    return known.computeIfAbsent(
        steps, m -> exponential(arnoldi.projection().block(0, 0, m, m), time));
  }

  /**
   * The present result with each column of the small matrix off by its error, in some direction.
   */
  private SmallMatrix perturbed(double time) {
    SmallMatrix h = arnoldi.projection();
    int m = steps();
    for (int i = 0; i < m * m; i++) {
      double sign = Hashing.mix(0, i) < 0 ? -1 : 1;
      h.entries()[i] += sign * arnoldi.error(i / m) / Math.sqrt(m);
    }
    return exponential(h, time);
  }

  private SmallMatrix exponential(SmallMatrix h, double time) {
    return SmallExponential.firstColumn(h, shift, time, spectrum(h.rows())).times(length);
  }

  /** The largest L1 norm among the vectors with some columns of coordinates. */
  private double sizeInL1(SmallMatrix coordinates) {
    Panel sizes = basis.times(coordinates).map(Math::abs);
    return Arrays.stream(sizes.dots(sizes.map(entry -> 1))).reduce(0, Math::max);
  }
}
