package org.eulersparse.internal.solve;

import java.util.Arrays;
import java.util.Map;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Scope;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.graph.Primitives;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.TileRows;
import org.eulersparse.internal.linalg.Kernels;

/**
 * Effective resistances: the local part exactly, and the rest from a Johnson-Lindenstrauss sketch
 * (Spielman and Srivastava, 2011).
 *
 * <p>With {@code L = D - A}, {@code L Z = B'W^(1/2) Q} for random signs Q, and {@code Y = D^-1 A
 * Z}, the resistance of an arc is {@code 1/Du + 1/Dv - 2 Auv/(Du Dv) + mean (Yu - Yv)^2}.
 */
public final class Resistances {
  private static final int WIDEST = 16;
  private static final double TOLERANCE = 0.01;

  /** A reverse arc below this share of its ends' degrees changes a resistance by less. */
  private static final double HEAVY = 0.02;

  /** Past this multiple of the local part, the sketch sees the leak and no longer the cut. */
  private static final double UNRESOLVED = 0x1p40;

  private Resistances() {}

  /**
   * The Laplacian's arcs with their resistances, persisted beside them. The sketched part has a
   * relative deviation of {@code sqrt(2 / columns)}, and costs a solve for each 16 columns.
   *
   * @param columns a multiple of {@link Kernels#STRIDE}
   */
  public static Arcs of(LaplacianSolver solver, int columns, long seed) {
    Arcs arcs = solver.laplacian().arcs();
    Panel degree = solver.laplacian().degree();
    boolean rough = solver.toleratesRounding();
    try (Scope scope = new Scope()) {
      Shards<Sketched> sums = arcs.tiles().map((i, tile) -> new Sketched(tile, new double[0]));
      for (int done = 0; done < columns; done += WIDEST) {
        try (Panel sketch =
            sketch(solver, Math.min(WIDEST, columns - done), Hashing.mix(seed, done / WIDEST))) {
          Shards<double[]> distances =
              arcs.tiling().read(sums, sketch, Pass.Ends.BOTH, (i, own, y) -> own.plus(y, rough));
          sums =
              arcs.tiles()
                  .zip(scope.own(distances.persist()), (i, tile, own) -> new Sketched(tile, own));
        }
      }
      Arcs heavy =
          Pass.rewrite(
              arcs,
              degree,
              (i, tile, degrees) ->
                  tile.filter(
                      arc ->
                          tile.weight(arc)
                              > HEAVY
                                  * (degrees.ofSource(tile.src(arc), 0)
                                      + degrees.ofTarget(tile.dst(arc), 0))));
      Shards<Map.Entry<Sketched, Tile>> pairs =
          sums.zip(heavy.reverses().tiles(), (i, own, turned) -> Map.entry(own, turned));
      return arcs.with(
              arcs.tiling()
                  .read(
                      pairs,
                      degree,
                      Pass.Ends.BOTH,
                      (i, pair, degrees) ->
                          finish(pair.getKey(), pair.getValue(), degrees, columns, rough)))
          .persistBeside(arcs);
    }
  }

  /**
   * A tile with the squared distance of each arc's ends in the columns so far, if there are any.
   */
  private record Sketched(Tile tile, double[] distances) {
    double[] plus(TileRows y, boolean rough) {
      double[] sums = Arrays.copyOf(distances, tile.size());
      Kernels.BEST.dots(tile, y, 1, 0, 0, y.width(), sums);
      return rough ? Primitives.toHalfPrecision(sums) : sums;
    }
  }

  /** Y, persisted. Since {@code L Z} is known from the residual, it takes no further pass. */
  public static Panel sketch(LaplacianSolver solver, int width, long seed) {
    Laplacian laplacian = solver.laplacian();
    Panel toGround =
        Panel.noise(laplacian.arcs().vertexSet(), width, seed)
            .times(laplacian.ground().map(Math::sqrt));
    boolean rough = solver.toleratesRounding();
    Panel currents;
    try (Panel alongArcs =
        Pass.emit(
            laplacian.arcs(),
            Pass.Output.sums(width, Pass.Ends.BOTH).roughIf(rough),
            (tile, out) -> inject(tile, out, seed))) {
      currents = alongArcs.plus(toGround, 1, rough).persist();
    }
    try (Panel right = currents;
        ConjugateGradient.Solution result = solver.solve(right, TOLERANCE)) {
      Panel local = right.plus(result.residual(), -1).dividedBy(laplacian.degree());
      return result.x().plus(local, -1, rough).persist();
    }
  }

  private static void inject(Tile tile, TileRows out, long seed) {
    double[] rows = out.rows();
    double[] columns = out.columns();
    for (int arc = 0; arc < tile.size(); arc++) {
      long root = Double.doubleToRawLongBits(Math.sqrt(tile.weight(arc) / 2));
      long signs = Hashing.mix(~seed, tile.key(arc));
      int u = out.row(tile.src(arc));
      int v = out.column(tile.dst(arc));
      for (int c = 0; c < out.width(); c++) {
        double current = Double.longBitsToDouble(root | (signs >>> c << 63));
        rows[u + c] += current;
        columns[v + c] -= current;
      }
    }
  }

  private static Tile finish(
      Sketched sums, Tile turned, TileRows degrees, int columns, boolean rough) {
    Tile tile = sums.tile();
    double[] values = tile.weightsIn(turned);
    for (int arc = 0; arc < values.length; arc++) {
      double conductance = (tile.weight(arc) + values[arc]) / 2;
      double near = 1 / degrees.ofSource(tile.src(arc), 0);
      double far = 1 / degrees.ofTarget(tile.dst(arc), 0);
      double sketched = sums.distances()[arc] / columns;
      double resistance = near + far - 2 * conductance * near * far + sketched;
      values[arc] =
          sketched > UNRESOLVED * (near + far)
              ? 1 / conductance
              : Math.max(Math.max(near, far), Math.min(resistance, 1 / conductance));
    }
    return tile.withResistance(rough ? Primitives.toHalfPrecision(values) : values);
  }
}
