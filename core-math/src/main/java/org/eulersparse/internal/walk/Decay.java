package org.eulersparse.internal.walk;

import java.util.List;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.krylov.ShiftedInverse;
import org.eulersparse.internal.linalg.Products;
import org.jspecify.annotations.Nullable;

/**
 * The matrix {@code L = (D - W) / stay}, by which functions of the vertices decay or, on the left,
 * masses. Each closed class gives it a null vector. This class knows those, and inverts L without
 * them.
 */
final class Decay implements Persisted {
  private final Systems systems;
  private final Panel stay;
  private final Side side;
  private final Panel inClass;
  private final Panel outside;
  private final boolean hasOutside;
  private final double tolerance;
  private final Panel stationary;
  private @Nullable Resolvent shifted;

  /**
   * @param stay a column, which stays the caller's
   * @param tolerance that of the null vectors
   */
  Decay(Systems systems, Panel stay, Side side, double tolerance) {
    this.systems = systems;
    this.stay = stay;
    this.side = side;
    this.inClass = systems.inClass();
    this.outside = inClass.map(in -> 1 - in);
    this.hasOutside = outside.max() > 0;
    this.tolerance = tolerance;
    DirectedSolver closed = systems.recurrent();
    try (Panel visits = closed.stationary(tolerance, Preconditioner.FLOOR);
        Panel held = visits.times(closed.matrix().rowScale()).times(stay).times(inClass).persist();
        Panel totals = systems.byClass(Reduction.SUM, held)) {
      this.stationary = held.combine(totals, (own, total) -> total > 0 ? own / total : 0).persist();
    }
  }

  /**
   * The persisted null vector of a closed class: the chance of ending there, or on the left its
   * stationary distribution.
   *
   * @param members a column of 0 and 1
   */
  Panel nullVector(Panel members) {
    if (side == Side.LEFT || !hasOutside) {
      return (side == Side.LEFT ? stationary.times(members) : members).persist();
    }
    DirectedSolver open = systems.among(outside);
    try (Panel entering = ahead(members);
        Panel b = entering.times(open.matrix().rowScale()).persist();
        Panel chances = open.solve(Problem.positive(side, b, tolerance, 1))) {
      return chances.plus(members, 1).map(chance -> Math.min(chance, 1)).persist();
    }
  }

  /**
   * The inverse of {@code L + shift} with the null vectors taken out, on vectors that were
   * multiplied by a positive column. It lasts until the next is asked for.
   */
  ShiftedInverse inverse(double shift, Panel gauge) {
    forgetShifted();
    Resolvent whole =
        shift == 0 ? null : Resolvent.shifted(systems.arcs(), stay, side, shift, systems.work());
    shifted = whole;
    return new ShiftedInverse() {
      @Override
      public double shift() {
        return shift;
      }

      @Override
      public Image times(Panel x, double allowed) {
        try (Panel b = centred(x.dividedBy(gauge));
            Image image =
                whole == null ? byParts(b, gauge, allowed) : whole.times(b, gauge, allowed);
            Panel result = centred(image.x())) {
          return new Image(result.times(gauge).persist(), image.errors());
        }
      }
    };
  }

  /**
   * Persisted eigenvectors of L from those of an {@link #inverse}. On the left those sum to 0 on
   * each closed class, which must also cancel the mass that is yet to arrive there.
   */
  Panel completed(Panel x) {
    if (side == Side.RIGHT || !hasOutside) {
      return x.persist();
    }
    try (ShiftedInverse.Image times = open().times(x, tolerance);
        Panel arriving = behind(times.x());
        Panel totals = systems.byClass(Reduction.SUM, arriving)) {
      return x.plus(totals.times(stationary), -1).persist();
    }
  }

  @Override
  public void close() {
    forgetShifted();
    stationary.close();
  }

  /** Solves without a shift, on the factors of the closed classes and of the other vertices. */
  private ShiftedInverse.Image byParts(Panel b, Panel gauge, double allowed) {
    Resolvent closed = new Resolvent(systems.recurrent(), stay.times(inClass), side, 0);
    if (!hasOutside) {
      return closed.times(b, gauge, allowed);
    }
    try (Scope scope = new Scope()) {
      ShiftedInverse.Image first =
          scope.own((side == Side.LEFT ? open() : closed).times(b, gauge, allowed));
      Panel known = scope.own(centred(first.x()));
      Panel passed =
          side == Side.LEFT ? scope.own(behind(known)) : scope.own(ahead(known)).dividedBy(stay);
      Panel rest = scope.own(centred(b.plus(passed, 1)));
      ShiftedInverse.Image second =
          scope.own((side == Side.LEFT ? closed : open()).times(rest, gauge, allowed));
      return new ShiftedInverse.Image(
          known.plus(second.x(), 1).persist(),
          Reduction.SUM.fold(List.of(first.errors(), second.errors())));
    }
  }

  private Resolvent open() {
    return new Resolvent(systems.among(outside), stay.times(outside), side, 0);
  }

  /**
   * The persisted x less a null vector in each closed class, so that its mean or mass there is 0.
   */
  private Panel centred(Panel x) {
    Panel weights = side == Side.LEFT ? inClass : stationary;
    try (Panel totals = systems.byClass(Reduction.SUM, x.times(weights))) {
      return x.plus(totals.times(side == Side.LEFT ? stationary : inClass), -1).persist();
    }
  }

  /** The persisted {@code W x} outside the closed classes, for an x that is 0 there. */
  private Panel ahead(Panel x) {
    systems.work().passed();
    try (Panel product = Products.laplacian(systems.arcs(), x, Pass.Ends.SOURCES)) {
      return product.times(outside).map(sum -> 0 - sum).persist();
    }
  }

  /**
   * The persisted mass that enters the closed classes, from the time spent at the other vertices.
   */
  private Panel behind(Panel times) {
    systems.work().passed();
    try (Panel inflow = Products.inflow(systems.arcs(), times.dividedBy(stay))) {
      return inflow.times(inClass).persist();
    }
  }

  private void forgetShifted() {
    if (shifted != null) {
      shifted.close();
      shifted = null;
    }
  }
}
