package org.eulersparse.internal.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eulersparse.internal.components.Components;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Reduction;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.linalg.Lapack;
import org.eulersparse.internal.solve.Laplacian;
import org.eulersparse.internal.solve.LaplacianSolver;

/**
 * The least eigenvalues of a normalised Laplacian, by block LOBPCG (Knyazev, 2001). The constants
 * on each component of an ungrounded graph are left out.
 *
 * @param values rising; fewer than {@link #COUNT} if the graph has no more
 * @param vectors persisted, with a column for each of {@link #COUNT}
 */
record SlowModes(double[] values, Panel vectors, boolean converged) implements Persisted {
  static final int COUNT = 12;

  /** The further columns keep the last modes from converging slowly. */
  private static final int BLOCK = 16;

  /** The vectors, their last steps, and their preconditioned residuals. */
  private static final int BASIS = 3 * BLOCK;

  private static final int LEAST_STEPS = 10;
  private static final int MOST_STEPS = 300;

  /** The fall over the last quarter of the steps at which a value counts as settled. */
  private static final double SETTLED = 1e-3;

  /** A direction with less than this share of its square outside the others is dropped. */
  private static final double DEPENDENT = 1e-9;

  /** An eigenvalue below this has too few digits to be compared. */
  static final double NEGLIGIBLE = 1e-9;

  /**
   * @param solver of this Laplacian, or of one on the same vertices that is close to it
   */
  static SlowModes of(
      Laplacian laplacian, LaplacianSolver solver, long seed, Consumer<String> listener) {
    Panel degree = laplacian.degree();
    Panel residual = Panel.noise(degree.vertexSet(), BLOCK, seed).times(degree.map(Math::sqrt));
    Panel state = Panel.compute(2 * BLOCK, (first, in, out) -> {}, degree).persist();
    Panel image = state.persist();
    List<double[]> history = new ArrayList<>();
    while (history.size() < MOST_STEPS && !isSettled(history)) {
      listener.accept("step " + (history.size() + 1));
      try (Panel fresh = directions(residual, degree, solver);
          Panel product = laplacian.times(fresh)) {
        Lapack.Spectrum best =
            ritz(
                Panel.reduce(
                    Reduction.SUM, (first, in) -> grams(in), state, fresh, image, product, degree));
        double[] mix = best.vectors();
        Panel.Fill advance = (first, in, out) -> advance(in[0], in[1], mix, out);
        state = Scope.replace(state, Panel.compute(2 * BLOCK, advance, state, fresh).persist());
        image = Scope.replace(image, Panel.compute(2 * BLOCK, advance, image, product).persist());
        double[] shifts =
            Arrays.stream(Arrays.copyOf(best.values(), BLOCK)).map(value -> -value).toArray();
        residual = image.columns(0, BLOCK).plus(state.columns(0, BLOCK).times(degree), shifts);
        history.add(Arrays.copyOf(best.values(), Math.min(COUNT, best.values().length)));
      }
    }
    image.close();
    try (Panel last = state) {
      return new SlowModes(
          history.get(history.size() - 1), last.columns(0, COUNT).persist(), isSettled(history));
    }
  }

  @Override
  public void close() {
    vectors.close();
  }

  private static boolean isSettled(List<double[]> history) {
    if (history.size() < LEAST_STEPS) {
      return false;
    }
    double[] now = history.get(history.size() - 1);
    double[] before = history.get(3 * (history.size() - 1) / 4);
    return now.length == before.length
        && IntStream.range(0, now.length)
            .allMatch(i -> now[i] < NEGLIGIBLE || before[i] <= now[i] * (1 + SETTLED));
  }

  /** The persisted preconditioned residuals, free of null vectors. */
  private static Panel directions(Panel residual, Panel degree, LaplacianSolver solver) {
    if (!solver.laplacian().floating()) {
      return solver.preconditioner().times(residual);
    }
    Components components = solver.components();
    try (Panel density = components.centre(residual.dividedBy(degree), degree);
        Panel smoothed = solver.preconditioner().times(density.times(degree));
        Panel centred = components.centre(smoothed, degree)) {
      // A factor magnifies the rounding in the constants, and one centring leaves its own.
      return components.centre(centred, degree);
    }
  }

  /**
   * The upper triangles of S'DS and of S'LS.
   *
   * @param in the state and the fresh directions, which together are S; their products; the degrees
   */
  private static double[] grams(double[][] in) {
    double[] grams = new double[2 * BASIS * BASIS];
    double[] basis = new double[BASIS];
    double[] image = new double[BASIS];
    for (int row = 0; row < in[4].length; row++) {
      copyRow(in[0], in[1], row, basis);
      copyRow(in[2], in[3], row, image);
      for (int j = 0; j < BASIS; j++) {
        double mass = in[4][row] * basis[j];
        double energy = image[j];
        for (int i = 0; i <= j; i++) {
          grams[j * BASIS + i] += basis[i] * mass;
          grams[(BASIS + j) * BASIS + i] += basis[i] * energy;
        }
      }
    }
    return grams;
  }

  /** The least Ritz values, at most a block of them, and their coordinates in the basis. */
  private static Lapack.Spectrum ritz(double[] grams) {
    double[] scale = new double[BASIS];
    Arrays.setAll(
        scale,
        i -> grams[i * BASIS + i] > Double.MIN_NORMAL ? 1 / Math.sqrt(grams[i * BASIS + i]) : 0);
    double[] mass = new double[BASIS * BASIS];
    double[] energy = new double[BASIS * BASIS];
    for (int j = 0; j < BASIS; j++) {
      for (int i = 0; i < BASIS; i++) {
        int upper = Math.max(i, j) * BASIS + Math.min(i, j);
        mass[j * BASIS + i] = grams[upper] * scale[i] * scale[j];
        energy[j * BASIS + i] = grams[BASIS * BASIS + upper];
      }
    }
    Lapack.Spectrum overlap = Lapack.symmetric(mass, BASIS);
    int rank = (int) Arrays.stream(overlap.values()).filter(value -> value > DEPENDENT).count();
    if (rank == 0) {
      return new Lapack.Spectrum(new double[0], new double[0]);
    }
    int dropped = BASIS - rank;
    double[] orthonormal = new double[BASIS * rank];
    Arrays.setAll(
        orthonormal,
        at ->
            overlap.vectors()[dropped * BASIS + at]
                * scale[at % BASIS]
                / Math.sqrt(overlap.values()[dropped + at / BASIS]));
    Lapack.Spectrum small =
        Lapack.symmetric(
            Lapack.transposedTimes(orthonormal, BASIS, Lapack.times(energy, BASIS, orthonormal)),
            rank);
    int kept = Math.min(BLOCK, rank);
    return new Lapack.Spectrum(
        Arrays.copyOf(small.values(), kept),
        Lapack.times(orthonormal, BASIS, Arrays.copyOf(small.vectors(), rank * kept)));
  }

  /** Writes the next state: the Ritz vectors, and their parts outside the old vectors. */
  private static void advance(double[] state, double[] fresh, double[] mix, double[] next) {
    double[] basis = new double[BASIS];
    for (int row = 0; row * BLOCK < fresh.length; row++) {
      copyRow(state, fresh, row, basis);
      for (int c = 0; c * BASIS < mix.length; c++) {
        double kept = 0;
        double carried = 0;
        double added = 0;
        for (int i = 0, at = c * BASIS; i < BLOCK; i++, at++) {
          kept += basis[i] * mix[at];
          carried += basis[BLOCK + i] * mix[at + BLOCK];
          added += basis[2 * BLOCK + i] * mix[at + 2 * BLOCK];
        }
        next[2 * BLOCK * row + c] = kept + (carried + added);
        next[2 * BLOCK * row + BLOCK + c] = carried + added;
      }
    }
  }

  private static void copyRow(double[] state, double[] fresh, int row, double[] into) {
    System.arraycopy(state, 2 * BLOCK * row, into, 0, 2 * BLOCK);
    System.arraycopy(fresh, BLOCK * row, into, 2 * BLOCK, BLOCK);
  }
}
