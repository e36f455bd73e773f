package org.eulersparse.internal.solve;

import java.util.Arrays;
import java.util.List;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.linalg.Kernels;

/**
 * Effective resistances: the local part exactly, and the rest from a Johnson-Lindenstrauss sketch.
 *
 * <p>With {@code L = D - A}, {@code L Z = B'W^(1/2) Q} for random signs Q, and {@code Y = D^-1 A
 * Z}, the resistance of an arc is {@code 1/Du + 1/Dv - 2 Auv/(Du Dv) + mean (Yu - Yv)^2}.
 */
public final class Resistances {
  private static final int WIDTH = Kernels.STRIDE;
  private static final double TOLERANCE = 0.01;

  /** A reverse arc below this share of its ends' degrees changes a resistance by less. */
  private static final double HEAVY = 0.02;

  /** Past this multiple of the local part, the sketch sees the leak and no longer the cut. */
  private static final double UNRESOLVED = 0x1p40;

  private Resistances() {}

  /**
   * The Laplacian's arcs with their resistances, persisted. Each batch is a solve of 16 columns.
   */
  public static Arcs of(LaplacianSolver solver, int batches, long seed) {
    Arcs arcs = solver.laplacian().arcs();
    Panel degree = solver.laplacian().degree();
    try (Scope scope = new Scope()) {
      Arcs sums = arcs;
      for (int batch = 0; batch < batches; batch++) {
        try (Panel sketch = sketch(solver, Hashing.mix(seed, batch))) {
          sums =
              scope.own(
                  Pass.rewrite(sums, sketch, (i, tile, y) -> addDistances(tile, y)).persist());
        }
      }
      Arcs heavy =
          scope.own(
              Pass.rewrite(
                      arcs,
                      degree,
                      (i, tile, degrees) ->
                          tile.filter(
                              arc ->
                                  tile.weight()[arc]
                                      > HEAVY
                                          * (degrees.ofSource(tile.src()[arc], 0)
                                              + degrees.ofTarget(tile.dst()[arc], 0))))
                  .persist());
      Shards<List<Tile>> pairs =
          sums.tiles().zip(heavy.transposed().tiles(), (i, tile, turned) -> List.of(tile, turned));
      int columns = batches * WIDTH;
      return arcs.with(
              Pass.read(
                  arcs.grid(),
                  pairs,
                  degree,
                  (i, pair, degrees) -> finish(pair.get(0), pair.get(1), degrees, columns)))
          .persist();
    }
  }

  /** Y, persisted. Since {@code L Z} is known from the residual, it takes no further pass. */
  private static Panel sketch(LaplacianSolver solver, long seed) {
    Laplacian laplacian = solver.laplacian();
    Panel toGround =
        Panel.noise(laplacian.arcs().vertexSet(), WIDTH, seed)
            .combine(laplacian.ground(), (q, ground) -> q * Math.sqrt(ground));
    try (Panel alongArcs =
            Pass.emit(
                laplacian.arcs(),
                Pass.Output.sums(WIDTH, Pass.Ends.BOTH),
                (tile, out) -> inject(tile, out, seed));
        Panel right = alongArcs.combine(toGround, Double::sum).persist();
        ConjugateGradient.Result result = solver.solve(right, TOLERANCE)) {
      Panel local = right.combine(result.residual(), (b, r) -> b - r).dividedBy(laplacian.degree());
      return result.x().combine(local, (z, own) -> z - own).persist();
    }
  }

  private static void inject(Tile tile, TileRows out, long seed) {
    double[] rows = out.rows();
    double[] columns = out.columns();
    for (int arc = 0; arc < tile.size(); arc++) {
      long root = Double.doubleToRawLongBits(Math.sqrt(tile.weight()[arc] / 2));
      long signs = Hashing.mix(~seed, tile.key(arc));
      int u = out.row(tile.src()[arc]);
      int v = out.column(tile.dst()[arc]);
      for (int c = 0; c < WIDTH; c++) {
        double current = Double.longBitsToDouble(root | (signs >>> c << 63));
        rows[u + c] += current;
        columns[v + c] -= current;
      }
    }
  }

  private static Tile addDistances(Tile tile, TileRows y) {
    double[] sums = Arrays.copyOf(tile.resistance(), tile.size());
    Kernels.BEST.dots(tile, y, 1, 0, WIDTH, sums);
    return tile.withResistance(sums);
  }

  private static Tile finish(Tile tile, Tile turned, TileRows degrees, int columns) {
    double[] values = tile.weightsIn(turned);
    for (int arc = 0; arc < values.length; arc++) {
      double conductance = (tile.weight()[arc] + values[arc]) / 2;
      double near = 1 / degrees.ofSource(tile.src()[arc], 0);
      double far = 1 / degrees.ofTarget(tile.dst()[arc], 0);
      double sketched = tile.resistance()[arc] / columns;
      double resistance = near + far - 2 * conductance * near * far + sketched;
      values[arc] =
          sketched > UNRESOLVED * (near + far)
              ? 1 / conductance
              : Math.max(Math.max(near, far), Math.min(resistance, 1 / conductance));
    }
    return tile.withResistance(values);
  }
}
