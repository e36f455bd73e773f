package org.eulersparse.internal.walk;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.factor.Factor;
import org.eulersparse.internal.factor.Plan;
import org.eulersparse.internal.factor.Side;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Tile;

/**
 * Solves for a walk that stays in a few places for so long that a solution is constant there to
 * more digits than an iteration can see.
 *
 * <p>The most visited vertex of each such trap, its <em>pin</em>, gets a leak of 1, which makes the
 * system easy. Its solutions for the pins give the small chain of moves from pin to pin. That is
 * eliminated exactly, and the answer is a sum of solutions with no negative term.
 */
final class Traps implements Persisted {
  private static final int MOST_PINS = 16;

  private final DirectedLaplacian matrix;
  private final int[] pins;
  private final Setup pinned;
  private boolean tooDeep;

  private Traps(DirectedLaplacian matrix, int[] pins, Setup pinned) {
    this.matrix = matrix;
    this.pins = pins;
    this.pinned = pinned;
  }

  /** Pins the traps of a setup, which must stay open, unless it has too many. */
  static Optional<Traps> of(Setup trapped, Setup.Sources origin, Plan plan) {
    Setup.Sources leaking = new Setup.Sources(null, origin.atLeaks());
    DirectedLaplacian matrix = trapped.matrix();
    Setup setup = trapped;
    int[] pins = new int[0];
    while (pins.length < MOST_PINS) {
      pins = Arrays.copyOf(pins, pins.length + 1);
      pins[pins.length - 1] = setup.deepestTrap();
      Panel leak =
          matrix.leak().plus(Cells.ones(matrix.vertexSet(), 1, pins, new int[MOST_PINS]), 1);
      Setup next =
          Setup.search(matrix.withLeak(leak), leaking, setup.visits(), plan.at(-pins.length));
      if (setup != trapped) {
        setup.close();
      }
      setup = next;
      if (!setup.isTrapped()) {
        return Optional.of(new Traps(matrix, pins, setup));
      }
    }
    setup.close();
    return Optional.empty();
  }

  /** Whether a solve has converged, and found a trap deeper than its floor. */
  boolean isTooDeep() {
    return tooDeep;
  }

  /** The persisted solution of a positive problem, unless so many passes do not find it. */
  Optional<Panel> solve(Problem problem, int passes) {
    int k = problem.b().width();
    int count = pins.length;
    boolean left = problem.side() == Side.LEFT;
    // Visits below the floor of a factor's flows cannot be found, but chances can.
    double floor = Preconditioner.FLOOR * (left ? 1 : Preconditioner.FLOOR);
    // A solution of the small chain is a ratio of products with a factor for each pin.
    int terms = 2 * count + 2;
    Panel atPins = Cells.ones(matrix.vertexSet(), count, pins, IntStream.range(0, count).toArray());
    try (Scope scope = new Scope()) {
      Panel b = Panel.beside(problem.b(), left ? atPins : Panel.beside(atPins, matrix.leak()));
      Problem easy =
          Problem.positive(
              problem.side(), scope.own(b.persist()), problem.tolerance() / terms, floor);
      Optional<Refinement.Outcome> found = pinned.iterate(easy, null, passes);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      Panel parts = scope.own(found.get().x());
      double[] weights = atPins(parts, k, problem.side());
      Panel sums = scope.own(combined(parts, k, weights).persist());
      Panel x = sums.columns(0, k);
      // Every part may be off by its floor, and the last column tells how far that spreads.
      double[] largest = new double[k];
      Arrays.fill(largest, floor);
      for (int i = 0; i < count * k; i++) {
        largest[i % k] += floor * weights[i / k * (k + 1) + i % k];
      }
      Panel unseen = Cells.scaled(x.combine(sums.column(k), (own, gain) -> 1 + gain), largest);
      tooDeep = !(unseen.combine(scope.own(problem.unitsAt(x)), (a, unit) -> a / unit).max() <= 1);
      if (tooDeep) {
        return Optional.empty();
      }
      matrix.work().accepted(found.get().error() * terms);
      return Optional.of(x.persist());
    }
  }

  @Override
  public void close() {
    pinned.close();
  }

  /**
   * Solves the chain among the pins. A row for each pin has its value for each of the k right-hand
   * sides, and then for one of ones.
   */
  private double[] atPins(Panel parts, int k, Side side) {
    int count = pins.length;
    int width = parts.width();
    double[] rows =
        Cells.read(
            parts,
            IntStream.range(0, count * width).map(i -> pins[i / width]).toArray(),
            IntStream.range(0, count * width).map(i -> i % width).toArray());
    int[] pin = IntStream.range(0, count * count).map(i -> i / count).toArray();
    int[] column = IntStream.range(0, count * count).map(i -> i % count).toArray();
    double[] chance = new double[count * count];
    Arrays.setAll(chance, i -> rows[pin[i] * width + k + column[i]]);
    double[] leak =
        side == Side.LEFT
            ? Cells.sums(parts.columns(k, count).times(matrix.leak()))
            : IntStream.range(0, count).mapToDouble(p -> rows[p * width + k + count]).toArray();
    double[] values = new double[count * (k + 1)];
    Arrays.setAll(values, i -> i % (k + 1) == k ? 1 : rows[i / (k + 1) * width + i % (k + 1)]);
    Arrays.setAll(leak, p -> Math.max(leak[p], Factor.LEAST_WEIGHT));
    Tile moves = Tile.of(pin, column, chance);
    return Factor.solveSmall(side == Side.LEFT ? moves.reversed() : moves, leak, values, side);
  }

  /** A view of the first k parts, and a column of zeros, plus the pins' parts by their weights. */
  private Panel combined(Panel parts, int k, double[] weights) {
    int count = pins.length;
    int width = parts.width();
    Panel.Fill fill =
        (first, in, out) -> {
          for (int i = 0; i < out.length; i++) {
            int row = i / (k + 1) * width;
            int c = i % (k + 1);
            out[i] = c < k ? in[0][row + c] : 0;
            for (int p = 0; p < count; p++) {
              out[i] += in[0][row + k + p] * weights[p * (k + 1) + c];
            }
          }
        };
    return Panel.compute(k + 1, fill, parts);
  }
}
