package org.eulersparse.internal.krylov;

import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Primitives;

/**
 * The relation {@code R V = [Q V F] H} for a shifted inverse R and orthonormal vectors: Q were
 * there before, V have been multiplied by R, and the frontier F is next. Each vector is
 * orthogonalised by classical Gram-Schmidt, twice.
 */
final class Arnoldi {
  private final ColumnList basis;
  private final ShiftedInverse inverse;
  private final int locked;
  private SmallMatrix h;
  private double[] errors = new double[0];

  /** Begins with no vectors but those of the basis, which stays the caller's. */
  Arnoldi(ColumnList basis, ShiftedInverse inverse) {
    this.basis = basis;
    this.inverse = inverse;
    this.locked = basis.size();
    this.h = SmallMatrix.zero(locked, 0);
  }

  /** The number of vectors in V. */
  int size() {
    return h.columns();
  }

  int frontier() {
    return basis.size() - locked - size();
  }

  /** The rows of H for Q. */
  SmallMatrix coupling() {
    return h.block(0, 0, locked, size());
  }

  /** The rows of H for V. */
  SmallMatrix projection() {
    return h.block(locked, 0, size(), size());
  }

  /** The rows of H for F. */
  SmallMatrix residuals() {
    return h.block(locked + size(), 0, frontier(), size());
  }

  /** About how far inexact solves have put a column of the relation off. */
  double error(int column) {
    return errors[column];
  }

  /**
   * Adds to the frontier what is new in a column, unless that is only rounding.
   *
   * @return the column's coordinates in the basis
   */
  SmallMatrix include(Panel column) {
    int known = basis.size();
    SmallMatrix along = SmallMatrix.zero(known, 1);
    try (Scope scope = new Scope()) {
      Panel rest = scope.own(column.persist());
      double square = 0;
      for (int round = 0; round < 2 && known > 0; round++) {
        SmallMatrix dots = basis.dots(rest);
        SmallMatrix part = dots.block(0, 0, known, 1);
        square = dots.get(known, 0);
        along = along.plus(part, 1);
        rest = scope.own(rest.plus(basis.times(part), -1).persist());
      }
      double length = Math.sqrt(rest.dots(rest)[0]);
      // What the second round still shortens by much lay in the basis (Kahan and Parlett).
      if (length <= Math.sqrt(square) / 2 || known == column.vertexSet().vertices()) {
        return along;
      }
      basis.add(rest.map(entry -> entry / length));
      h = h.padded(known + 1, size());
      along = along.padded(known + 1, 1);
      along.set(known, 0, length);
      return along;
    }
  }

  /** Multiplies the frontier by R, and makes the next one of what is new in that. */
  void step(double tolerance) {
    int first = size();
    int width = frontier();
    try (ShiftedInverse.Image image =
        inverse.times(basis.columns(locked + first, width), tolerance)) {
      h = h.padded(h.rows(), first + width);
      errors = Primitives.concat(List.of(errors, image.errors()));
      for (int c = 0; c < width; c++) {
        SmallMatrix coordinates = include(image.x().column(c));
        h.put(0, first + c, coordinates);
      }
    }
  }

  /** Keeps the frontier, and of V the first Schur vectors of the projection (Stewart, 2001). */
  void restart(RealSchur schur, int count) {
    int width = frontier();
    SmallMatrix kept = schur.u().block(0, 0, size(), count);
    SmallMatrix shorter =
        SmallMatrix.zero(locked + count + width, count)
            .put(0, 0, coupling().times(kept))
            .put(locked, 0, schur.t().block(0, 0, count, count))
            .put(locked + count, 0, residuals().times(kept));
    basis.recombine(
        locked,
        kept.padded(size() + width, count + width).put(size(), count, SmallMatrix.identity(width)));
    errors = IntStream.range(0, count).mapToDouble(c -> error(kept.column(c))).toArray();
    h = shorter;
  }

  /** The error of some combinations of the relation's columns, whose own are independent. */
  double error(SmallMatrix factors) {
    double square = 0;
    for (int i = 0; i < factors.entries().length; i++) {
      double term = factors.entries()[i] * errors[i % size()];
      square += term * term;
    }
    return Math.sqrt(square);
  }
}
