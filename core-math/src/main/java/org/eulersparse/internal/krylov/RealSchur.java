package org.eulersparse.internal.krylov;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.linalg.Lapack;
import org.eulersparse.internal.solve.NotConvergedException;
import org.netlib.lapack.Dgehrd;
import org.netlib.lapack.Dhseqr;
import org.netlib.lapack.Dorghr;
import org.netlib.lapack.Dtrexc;
import org.netlib.lapack.Dtrsyl;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/**
 * {@code A = U T U'}, with U orthogonal and T triangular but for a block of order 2 for each
 * complex pair. The algebra is netlib's in plain Java, which gives the same bits on every machine.
 */
record RealSchur(SmallMatrix t, SmallMatrix u) {
  static RealSchur of(SmallMatrix a) {
    int n = a.rows();
    double[] t = a.entries().clone();
    double[] u;
    double[] reflectors = new double[n];
    double[] work = new double[64 * n];
    intW status = new intW(0);
    if (!Double.isFinite(a.norm())) {
      throw new NotConvergedException("The walk's timescales lie too far apart for 64-bit floats.");
    }
    synchronized (Lapack.LOCK) {
      Dgehrd.dgehrd(n, 1, n, t, 0, n, reflectors, 0, work, 0, work.length, status);
      u = t.clone();
      Dorghr.dorghr(n, 1, n, u, 0, n, reflectors, 0, work, 0, work.length, status);
      Dhseqr.dhseqr(
          "S",
          "V",
          n,
          1,
          n,
          t,
          0,
          n,
          new double[n],
          0,
          new double[n],
          0,
          u,
          0,
          n,
          work,
          0,
          work.length,
          status);
    }
    if (status.val != 0) {
      throw new NotConvergedException("The QR iteration for a small matrix did not converge.");
    }
    return new RealSchur(new SmallMatrix(n, n, t), new SmallMatrix(n, n, u));
  }

  int order() {
    return t.rows();
  }

  /** The end of the diagonal block that begins at a position. */
  int next(int at) {
    return at + 1 < order() && t.get(at + 1, at) != 0 ? at + 2 : at + 1;
  }

  /** The eigenvalue of the block that begins at a position, with no negative imaginary part. */
  ComplexNumber value(int at) {
    return new ComplexNumber(
        t.get(at, at),
        next(at) == at + 1
            ? 0
            : Math.sqrt(Math.abs(t.get(at + 1, at))) * Math.sqrt(Math.abs(t.get(at, at + 1))));
  }

  /** The eigenvalue of each block. */
  List<ComplexNumber> values() {
    return IntStream.iterate(0, at -> at < order(), this::next).mapToObj(this::value).toList();
  }

  /** Reorders the blocks in place, by selection, so the order need not be transitive. */
  RealSchur sorted(Comparator<ComplexNumber> order) {
    int n = order();
    for (int at = 0; at < n; at = next(at)) {
      int best = at;
      for (int other = next(at); other < n; other = next(other)) {
        best = order.compare(value(other), value(best)) < 0 ? other : best;
      }
      synchronized (Lapack.LOCK) {
        // It declines only to exchange blocks that are too close to tell apart.
        Dtrexc.dtrexc(
            "V",
            n,
            t.entries(),
            0,
            n,
            u.entries(),
            0,
            n,
            new intW(best + 1),
            new intW(at + 1),
            new double[n],
            0,
            new intW(0));
      }
    }
    return this;
  }

  /**
   * A basis of the invariant subspace of T for the blocks between two positions. Its rows there are
   * those of the identity, and the later ones zero.
   */
  SmallMatrix rightSubspace(int from, int to) {
    return SmallMatrix.zero(order(), to - from)
        .put(0, 0, sylvester(0, from, to).times(-1))
        .put(from, 0, SmallMatrix.identity(to - from));
  }

  /** The norm of the left basis that is dual to {@link #rightSubspace}, or up to √2 times that. */
  double leftNorm(int from, int to) {
    return StrictMath.hypot(1, sylvester(from, to, order()).norm());
  }

  /** The X with {@code T11 X - X T22 = T12}, for two consecutive ranges of positions. */
  private SmallMatrix sylvester(int from, int middle, int to) {
    int n = order();
    SmallMatrix x = t.block(from, middle, middle - from, to - middle);
    doubleW scale = new doubleW(1);
    if (x.entries().length > 0) {
      synchronized (Lapack.LOCK) {
        Dtrsyl.dtrsyl(
            "N",
            "N",
            -1,
            x.rows(),
            x.columns(),
            t.entries(),
            from * (n + 1),
            n,
            t.entries(),
            middle * (n + 1),
            n,
            x.entries(),
            0,
            x.rows(),
            scale,
            new intW(0));
      }
    }
    return x.times(1 / scale.val);
  }
}
