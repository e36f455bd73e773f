package org.eulersparse.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.graph.Panel;

/**
 * The eigenvalues of a matrix A that are nearest 0, and their vectors. Runs of {@link KrylovSchur}
 * extend an orthonormal basis Q with {@code A Q = Q T}. The first has no shift. An eigenvalue far
 * beyond the first ones drowns in their errors, and then gets a shift of about its own size.
 */
public final class InvariantSubspace implements Persisted {
  private final ColumnList basis;
  private final IntFunction<Panel> probes;
  private final double tolerance;
  private SmallMatrix t = SmallMatrix.zero(0, 0);

  /**
   * For each vector, how much of each run's defects it carries. They add up where vectors cancel.
   */
  private SmallMatrix defects = SmallMatrix.zero(0, 0);

  private double error;
  private int probesUsed;

  /**
   * A real eigenvalue, or of a complex pair the one whose imaginary part is negative.
   *
   * @param coordinates of the vector's real and imaginary part in the {@link #basis}
   */
  public record Eigenpair(ComplexNumber value, SmallMatrix coordinates) {}

  /**
   * Begins with an empty basis.
   *
   * @param probes for each number, a view of a random column
   * @param tolerance the error allowed in each eigenvalue, relative to itself
   */
  public InvariantSubspace(IntFunction<Panel> probes, double tolerance) {
    this.basis = new ColumnList(probes.apply(0).vertexSet());
    this.probes = probes;
    this.tolerance = tolerance;
  }

  /** The accuracy that anything needs which the solves build on. */
  public static double innerTolerance(double tolerance) {
    return Math.max(KrylovSchur.TIGHTEST_SOLVE, KrylovSchur.MARGIN * tolerance);
  }

  public ColumnList basis() {
    return basis;
  }

  /** The estimate of the largest relative error of an eigenvalue. */
  public double error() {
    return error;
  }

  /**
   * Grows the basis to at least some size, unless an eigenvalue on the way is too ill-conditioned.
   *
   * @param inverses gives the inverse for a shift. The one before is not used again.
   * @param largest a bound on the size of all eigenvalues
   * @param aim the tolerance, or less to leave the later runs smaller errors to inherit
   */
  public void grow(int size, DoubleFunction<ShiftedInverse> inverses, double largest, double aim) {
    ShiftedInverse inverse = inverses.apply(0);
    while (basis.size() < size) {
      KrylovSchur.SchurVectors found =
          new KrylovSchur(basis, defects, inverse, () -> probes.apply(probesUsed++), tolerance, aim)
              .run(size - basis.size());
      append(found, inverse.shift());
      double shift = KrylovSchur.shiftFor(Math.min(found.hidden(), largest), inverse.shift());
      if (shift > inverse.shift()) {
        inverse = inverses.apply(shift);
      } else if (found.block().rows() == 0) {
        return;
      }
    }
  }

  /**
   * The eigenpairs from 0 outwards, up to any eigenvalue that has fewer vectors than copies. The
   * vectors of a repeated one are the probes' projections, made orthogonal.
   */
  public List<Eigenpair> eigenpairs() {
    List<Eigenpair> pairs = new ArrayList<>();
    if (basis.size() == 0) {
      return pairs;
    }
    Closeness closeness = new Closeness(tolerance / 4, value -> value);
    RealSchur schur = RealSchur.of(t).sorted(closeness);
    for (int from = 0, to; from < schur.order(); from = to) {
      to = closeness.end(schur, from);
      ComplexNumber first = schur.value(from);
      ComplexNumber value = closeness.isReal(first) ? new ComplexNumber(first.real(), 0) : first;
      List<SmallMatrix> vectors = eigenvectors(schur, from, to, value);
      if (!vectors.stream().allMatch(vector -> isEigenvector(schur.t(), vector, value))) {
        break;
      }
      ComplexNumber lower = new ComplexNumber(value.real(), -value.imaginary());
      vectors.forEach(vector -> pairs.add(new Eigenpair(lower, schur.u().times(vector))));
    }
    return pairs;
  }

  @Override
  public void close() {
    basis.close();
  }

  /** Turns the new columns of the inverse's Schur form into those of A's. */
  private void append(KrylovSchur.SchurVectors found, double shift) {
    int old = t.rows();
    int added = found.block().rows();
    if (added > 0) {
      SmallMatrix inverse = found.block().solve(SmallMatrix.identity(added));
      t =
          t.padded(old + added, old + added)
              .put(0, old, t.shifted(shift).times(found.coupling()).times(inverse).times(-1))
              .put(old, old, inverse.shifted(-shift));
      SmallMatrix own = SmallMatrix.zero(added, added);
      IntStream.range(0, added).forEach(i -> own.set(i, i, found.defects()[i]));
      defects =
          defects
              .padded(old + added, old + added)
              .put(0, old, defects.times(found.coupling()).times(inverse).times(-1))
              .put(old, old, own.times(inverse));
      error = Math.max(error, found.error());
    }
  }

  /** For each copy of the eigenvalue between two positions, two columns in the Schur basis. */
  private List<SmallMatrix> eigenvectors(RealSchur schur, int from, int to, ComplexNumber value) {
    SmallMatrix space = extended(SmallMatrix.zero(schur.order(), 0), schur.rightSubspace(from, to));
    SmallMatrix taken = SmallMatrix.zero(schur.order(), 0);
    List<SmallMatrix> vectors = new ArrayList<>();
    while (taken.columns() < to - from) {
      SmallMatrix probe = basis.dots(probes.apply(vectors.size())).block(0, 0, schur.order(), 1);
      SmallMatrix along = schur.u().times(space).transposed().times(probe);
      taken = extended(taken, space.times(along));
      SmallMatrix real = taken.column(taken.columns() - 1);
      SmallMatrix imaginary = real.times(0);
      if (value.imaginary() != 0) {
        imaginary = schur.t().times(real).plus(real, -value.real()).times(1 / value.imaginary());
        taken = extended(taken, imaginary);
      }
      vectors.add(real.beside(imaginary));
    }
    return vectors;
  }

  /** Whether two columns are the parts of an eigenvector for the conjugate of a value. */
  private boolean isEigenvector(SmallMatrix matrix, SmallMatrix vector, ComplexNumber value) {
    SmallMatrix turned = vector.column(1).beside(vector.column(0).times(-1));
    SmallMatrix defect =
        matrix.times(vector).plus(vector, -value.real()).plus(turned, -value.imaginary());
    return defect.times(1 / value.modulus()).norm() <= tolerance * vector.norm();
  }

  /** Orthonormal columns, and after them what is new in some others. */
  private static SmallMatrix extended(SmallMatrix orthonormal, SmallMatrix more) {
    SmallMatrix all = orthonormal;
    for (int c = 0; c < more.columns(); c++) {
      SmallMatrix rest = more.column(c);
      for (int round = 0; round < 2; round++) {
        rest = rest.plus(all.times(all.transposed().times(rest)), -1);
      }
      all = all.beside(rest.times(1 / rest.norm()));
    }
    return all;
  }
}
