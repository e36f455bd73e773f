package org.eulersparse.internal.walk;

import java.util.ArrayList;
import java.util.Arrays;
import org.eulersparse.Eigenvalue;
import org.eulersparse.internal.components.Classes;
import org.eulersparse.internal.components.StrongComponents;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.VertexIds;
import org.eulersparse.internal.krylov.ColumnList;
import org.eulersparse.internal.krylov.ComplexNumber;
import org.eulersparse.internal.krylov.InvariantSubspace;
import org.eulersparse.internal.solve.NotConvergedException;

/**
 * The eigenvectors of a walk whose eigenvalues are nearest the trivial one. Time is counted so that
 * the fastest vertex is left at rate 1.
 *
 * <p>A walk with a drift has eigenvalues that are too ill-conditioned to be found as they stand. It
 * gets a second attempt, with the vertices weighted so that a reversible walk is symmetric.
 */
final class Eigenmodes implements Persisted {
  /** No vertex is weighted by less than this, beside the heaviest of its strong component. */
  private static final double LEAST_WEIGHT = 1e-200;

  private final Systems systems;
  private final ByIds byIds;
  private final Side side;
  private final boolean rates;
  private final double tolerance;
  private final double fastest;
  private final Scope scope = new Scope();
  private final Panel stay;
  private final Decay decay;

  /**
   * @param stay a column: the out-weight of a walk in steps, and 1 for rates
   */
  Eigenmodes(Systems systems, VertexIds ids, Panel stay, Side side, boolean rates) {
    this.systems = systems;
    this.byIds = new ByIds(ids);
    this.side = side;
    this.rates = rates;
    this.tolerance = systems.work().tolerance();
    double most = systems.exits().dividedBy(stay).max();
    this.fastest = most > 0 ? most : 1;
    this.stay = stay.map(own -> most > 0 ? own * most : own);
    this.decay =
        scope.own(new Decay(systems, this.stay, side, InvariantSubspace.innerTolerance(tolerance)));
  }

  /** The result of {@link MarkovChain#modes}. */
  MarkovChain.Eigensystem find(int count) {
    Panel hashes = scope.own(byIds.hashes());
    int found = 0;
    for (boolean weighted : new boolean[] {false, true}) {
      for (double aim : new double[] {tolerance, InvariantSubspace.innerTolerance(tolerance)}) {
        MarkovChain.Eigensystem modes =
            new MarkovChain.Eigensystem(new ArrayList<>(), new ColumnList(stay.vertexSet()));
        boolean tryStricter = false;
        try (Panel gauge = weighted ? symmetrising() : stay.map(own -> 1).persist()) {
          addTrivial(modes, count);
          tryStricter =
              modes.values().size() < count && addOthers(modes, count, hashes, gauge, aim);
        } catch (NotConvergedException failure) {
          if (!weighted) {
            modes.close();
            throw failure;
          }
        }
        if (modes.values().size() == count) {
          return modes;
        }
        found = Math.max(found, modes.values().size());
        modes.close();
        if (!tryStricter) {
          break;
        }
      }
    }
    throw new NotConvergedException(
        "Only "
            + found
            + " of the "
            + count
            + " modes can be found to an error of "
            + tolerance
            + ": the next eigenvalue is too sensitive to rounding, lies in a crowd of others, or is"
            + " repeated and has too few eigenvectors.");
  }

  @Override
  public void close() {
    scope.close();
  }

  /** Adds the mode of each closed class, in the order of their least ids. */
  private void addTrivial(MarkovChain.Eigensystem modes, int count) {
    Panel remaining = systems.inClass().persist();
    try (Scope own = new Scope()) {
      while (modes.values().size() < count && own.own(remaining).max() > 0) {
        double label =
            Cells.read(systems.classes(), new int[] {byIds.least(remaining)}, new int[1])[0];
        Panel members = systems.classes().map(other -> other == label ? 1 : 0);
        try (Panel vector = decay.nullVector(members)) {
          if (!add(modes, Panel.beside(vector, vector.map(x -> 0)), new ComplexNumber(0, 0), 0)) {
            throw new NotConvergedException(
                "The answer is withheld, because a trivial mode failed its check.");
          }
        }
        remaining = Scope.replace(remaining, own.own(remaining.plus(members, -1).persist()));
      }
    }
  }

  /**
   * Adds the modes that decay, up to a count or to the first that cannot be found.
   *
   * @param aim the accuracy to work towards
   * @return whether a stricter aim might find more
   */
  private boolean addOthers(
      MarkovChain.Eigensystem modes, int count, Panel hashes, Panel gauge, double aim) {
    try (InvariantSubspace subspace =
        new InvariantSubspace(number -> ByIds.noise(hashes, number), tolerance)) {
      subspace.grow(count - modes.values().size(), shift -> decay.inverse(shift, gauge), 2, aim);
      for (InvariantSubspace.Eigenpair pair : subspace.eigenpairs()) {
        ComplexNumber value = pair.value();
        try (Panel raw =
                decay.completed(subspace.basis().times(pair.coordinates()).dividedBy(gauge));
            Panel vector = normalised(raw)) {
          if (!add(modes, vector, value, subspace.error())) {
            return true;
          } else if (value.imaginary() != 0 && modes.values().size() < count) {
            Panel conjugate = Panel.beside(vector.column(0), vector.column(1).map(x -> 0 - x));
            add(
                modes,
                conjugate,
                new ComplexNumber(value.real(), -value.imaginary()),
                subspace.error());
          }
        }
        if (modes.values().size() == count) {
          systems.work().accepted(subspace.error());
          break;
        }
      }
      return subspace.basis().size() > 0;
    }
  }

  /** Adds an eigenpair of L if it passes its check, and tells whether it did. */
  private boolean add(
      MarkovChain.Eigensystem modes, Panel vector, ComplexNumber value, double error) {
    double residual = Audit.mode(systems, vector, value, stay, side);
    if (!(residual <= tolerance)) {
      return false;
    }
    ComplexNumber gap = new ComplexNumber(value.real() * fastest, value.imaginary() * fastest);
    modes.vectors().add(vector);
    modes
        .values()
        .add(
            new Eigenvalue(
                (rates ? 0 : 1) - gap.real(),
                0 - gap.imaginary(),
                timescale(gap, error * gap.modulus()),
                rates ? residual : residual * fastest));
    return true;
  }

  /** The time in which a mode shrinks by e, from its eigenvalue's distance to the trivial one. */
  private double timescale(ComplexNumber gap, double error) {
    double size = gap.modulus();
    // In steps this is (1 - |1 - gap|²) / 2, without the cancellation.
    double loss = rates ? gap.real() : gap.real() - size * size / 2;
    if (loss <= error) {
      return Double.POSITIVE_INFINITY;
    } else if (rates || loss < 0.25) {
      return rates ? 1 / loss : -2 / StrictMath.log1p(-2 * loss);
    }
    double kept = StrictMath.hypot(1 - gap.real(), gap.imaginary());
    return kept <= error ? 0 : -1 / StrictMath.log(kept);
  }

  /**
   * The persisted vector, turned so that its largest entry is real and positive. That entry is 1,
   * or on the left the sum of all sizes is. Among entries that are about as large, the least id
   * counts.
   */
  private Panel normalised(Panel vector) {
    double unit = Arrays.stream(Cells.largest(vector)).max().orElseThrow();
    Panel scaled = vector.map(x -> x / unit);
    Panel sizes = scaled.squaredRows().map(Math::sqrt);
    double largest = sizes.max();
    double nearly = largest * (1 - Math.sqrt(tolerance));
    if (!(largest > 0)) {
      return scaled.persist();
    }
    int pivot = byIds.least(sizes.map(size -> size >= nearly ? 1 : 0));
    double[] at = Cells.read(scaled, new int[] {pivot, pivot}, new int[] {0, 1});
    double divisor = StrictMath.hypot(at[0], at[1]) * (side == Side.LEFT ? sizes.sum() : largest);
    Panel.Fill turn =
        (first, in, out) -> {
          for (int i = 0; i < out.length; i += 2) {
            // Adding zero turns a negative zero positive.
            out[i] = (in[0][i] * at[0] + in[0][i + 1] * at[1]) / divisor + 0.0;
            out[i + 1] = (in[0][i + 1] * at[0] - in[0][i] * at[1]) / divisor + 0.0;
          }
        };
    return Panel.compute(2, turn, scaled).persist();
  }

  /**
   * A persisted column: the root of the time that the walk would spend at each vertex if it were
   * kept in its strong component, or on the left one over that.
   */
  private Panel symmetrising() {
    SolveContext work = systems.work();
    try (Scope own = new Scope()) {
      Classes components =
          new Classes(own.own(StrongComponents.of(systems.arcs(), work.taskArcs())));
      Arcs inside = own.own(StrongComponents.inside(systems.arcs(), components.labels()).persist());
      Panel all = own.own(stay.map(entry -> 1).persist());
      DirectedSolver solver =
          own.own(
              DirectedSolver.closed(
                  DirectedLaplacian.of(inside, all, all.map(x -> 0), work), components));
      Panel visits = own.own(solver.stationary(tolerance, Preconditioner.FLOOR));
      Panel held = visits.times(solver.matrix().rowScale()).times(stay);
      Panel roots =
          held.combine(
              own.own(components.fold(Reduction.MAX, held)),
              (time, most) -> Math.sqrt(Math.max(time / most, LEAST_WEIGHT)));
      return (side == Side.LEFT ? roots.map(root -> 1 / root) : roots).persist();
    }
  }
}
