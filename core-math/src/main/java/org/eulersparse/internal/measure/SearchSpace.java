package org.eulersparse.internal.measure;

import org.jspecify.annotations.Nullable;

/**
 * The rows of one group in a step of LOBPCG: for u and for v, the current vector, its last step and
 * a fresh direction, each with its products. The loops here are most of the cost of measuring.
 *
 * @param state per vertex (u, Lu, Delta'u, v, Lv, Delta v), then the same for the last step
 * @param fresh per vertex (u, v)
 * @param sums the fresh directions' {@link Difference#products}
 * @param ground what each vertex adds to the diagonal of L
 * @param drift what it adds to that of Delta', if anything
 */
record SearchSpace(
    double[] state, double[] fresh, double[] sums, double[] ground, double @Nullable [] drift) {
  static final int COLUMNS = 12;

  /** The three 3-by-3 matrices U'LU, V'LV and U'(Delta V). */
  double[] grams() {
    double[] grams = new double[27];
    // A stretch of rows stays in the cache for all three, and each has few enough sums for the
    // registers.
    for (int from = 0; from < ground.length; from += 512) {
      int to = Math.min(ground.length, from + 512);
      addEnergies(0, from, to, grams);
      addEnergies(1, from, to, grams);
      addCross(from, to, grams);
    }
    return grams;
  }

  /** Writes the next state: the best vectors, and the steps to them. */
  void advance(RitzPair best, double[] next) {
    double[] left = best.left();
    double[] right = best.right();
    for (int row = 0; row < ground.length; row++) {
      int at = COLUMNS * row;
      double u = fresh[2 * row];
      double v = fresh[2 * row + 1];
      advance(
          at,
          left,
          u,
          sums[4 * row] + ground[row] * u,
          sums[4 * row + 2] + (drift == null ? 0 : drift[row] * u),
          next);
      advance(at + 3, right, v, sums[4 * row + 1] + ground[row] * v, sums[4 * row + 3], next);
    }
  }

  /** Writes the residuals {@code Delta v - value Lu} and {@code Delta'u - value Lv}. */
  static void residuals(double[] state, double value, double[] out) {
    for (int i = 0, at = 0; i < out.length; i += 2, at += COLUMNS) {
      out[i] = state[at + 5] - value * state[at + 1];
      out[i + 1] = state[at + 2] - value * state[at + 4];
    }
  }

  private void advance(int at, double[] mix, double x, double lx, double deltaX, double[] next) {
    double step0 = mix[1] * state[at + 6] + mix[2] * x;
    double step1 = mix[1] * state[at + 7] + mix[2] * lx;
    double step2 = mix[1] * state[at + 8] + mix[2] * deltaX;
    next[at] = mix[0] * state[at] + step0;
    next[at + 1] = mix[0] * state[at + 1] + step1;
    next[at + 2] = mix[0] * state[at + 2] + step2;
    next[at + 6] = step0;
    next[at + 7] = step1;
    next[at + 8] = step2;
  }

  /** Adds to U'LU for side 0, or to V'LV for side 1. Both are symmetric. */
  private void addEnergies(int side, int from, int to, double[] grams) {
    double xx = 0;
    double xp = 0;
    double xw = 0;
    double pp = 0;
    double pw = 0;
    double ww = 0;
    for (int row = from; row < to; row++) {
      int at = COLUMNS * row + 3 * side;
      double x = state[at];
      double p = state[at + 6];
      double lp = state[at + 7];
      double w = fresh[2 * row + side];
      double lw = sums[4 * row + side] + ground[row] * w;
      xx += x * state[at + 1];
      xp += x * lp;
      xw += x * lw;
      pp += p * lp;
      pw += p * lw;
      ww += w * lw;
    }
    add(grams, 9 * side, xx, xp, xw, xp, pp, pw, xw, pw, ww);
  }

  private void addCross(int from, int to, double[] grams) {
    double xx = 0;
    double xp = 0;
    double xw = 0;
    double px = 0;
    double pp = 0;
    double pw = 0;
    double wx = 0;
    double wp = 0;
    double ww = 0;
    for (int row = from; row < to; row++) {
      int at = COLUMNS * row;
      double x = state[at];
      double p = state[at + 6];
      double w = fresh[2 * row];
      double ofX = state[at + 5];
      double ofP = state[at + 11];
      double ofW = sums[4 * row + 3];
      xx += x * ofX;
      xp += x * ofP;
      xw += x * ofW;
      px += p * ofX;
      pp += p * ofP;
      pw += p * ofW;
      wx += w * ofX;
      wp += w * ofP;
      ww += w * ofW;
    }
    add(grams, 18, xx, xp, xw, px, pp, pw, wx, wp, ww);
  }

  private static void add(double[] grams, int offset, double... entries) {
    for (int i = 0; i < entries.length; i++) {
      grams[offset + i] += entries[i];
    }
  }
}
