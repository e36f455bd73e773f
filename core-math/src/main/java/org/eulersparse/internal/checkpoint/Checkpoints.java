package org.eulersparse.internal.checkpoint;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.VertexSet;

/**
 * Runs stages whose results a {@link StageStore} may already hold.
 *
 * <p>Format 2, big-endian. A tile: the number of arcs and of resistances as two ints, then sources,
 * targets, weights and resistances. A panel group: its doubles, row by row. The version is part of
 * the job's fingerprint, so state of another version is never read.
 */
public final class Checkpoints {
  private static final int FORMAT = 2;

  private final StageStore store;
  private final VertexSet vertexSet;
  private final String job;

  /**
   * Opens the stages of one job.
   *
   * @param settings all that decides the result, apart from the graph
   */
  public Checkpoints(StageStore store, Graph graph, String settings) {
    this.store = store;
    this.vertexSet = graph.vertexSet();
    String all = settings + Arrays.toString(vertexSet.ranges().starts());
    this.job =
        String.format(
            Locale.ROOT,
            "v%d-%016x-%016x",
            FORMAT,
            graph.statistics().fingerprint(),
            Hashing.mix(0, all));
  }

  /** Checkpoints that save nothing. */
  public static Checkpoints none(Graph graph) {
    return new Checkpoints(StageStore.NONE, graph, "");
  }

  /** Persisted arcs with a persisted panel that the next stage needs too. */
  public record State(Arcs arcs, Panel memory) implements Persisted {
    @Override
    public void close() {
      arcs.close();
      memory.close();
    }
  }

  /** The persisted arcs of a stage. */
  public Arcs arcs(String stage, Supplier<Arcs> compute) {
    return loadArcs(stage).orElseGet(() -> save(stage, compute.get()));
  }

  /** The persisted single column of a stage. */
  public Panel column(String stage, Supplier<Panel> compute) {
    return loadPanel(stage, 1).orElseGet(() -> save(stage, compute.get()));
  }

  /** The state after a stage. The arcs are saved last, so they vouch for the panel. */
  public State state(String stage, int width, Supplier<State> compute) {
    String panel = stage + "-memory";
    Optional<State> saved =
        loadArcs(stage)
            .flatMap(arcs -> loadPanel(panel, width).map(memory -> new State(arcs, memory)));
    return saved.orElseGet(
        () -> {
          State state = compute.get();
          save(panel, state.memory());
          save(stage, state.arcs());
          return state;
        });
  }

  private Optional<Arcs> loadArcs(String stage) {
    return store
        .load(job, stage)
        .map(
            saved -> {
              Grid grid = new Grid(vertexSet.ranges(), (int) Math.round(Math.sqrt(saved.count())));
              return new Arcs(
                  vertexSet, grid, saved.map((i, bytes) -> decodeTile(bytes)).persist());
            });
  }

  private Optional<Panel> loadPanel(String stage, int width) {
    return store
        .load(job, stage)
        .map(
            saved -> {
              Shards<double[]> rows =
                  saved.map((i, bytes) -> doubles(ByteBuffer.wrap(bytes), bytes.length / 8));
              return new Panel(vertexSet, width, move(rows, vertexSet.vertexEngine()).persist());
            });
  }

  private Arcs save(String stage, Arcs arcs) {
    store.save(job, stage, arcs.tiles().map((i, tile) -> encode(tile)));
    return arcs;
  }

  private Panel save(String stage, Panel panel) {
    if (store != StageStore.NONE) {
      store.save(
          job,
          stage,
          move(panel.groups(), vertexSet.arcEngine())
              .map((i, rows) -> put(ByteBuffer.allocate(8 * rows.length), rows).array()));
    }
    return panel;
  }

  private static Shards<double[]> move(Shards<double[]> rows, Engine target) {
    return rows.<double[], double[]>exchange(
        target,
        rows.count(),
        (i, group, shuffle) -> shuffle.send(i, group),
        (i, received) -> received.get(0));
  }

  private static byte[] encode(Tile tile) {
    ByteBuffer bytes = ByteBuffer.allocate(8 + 16 * tile.size() + 8 * tile.resistance().length);
    bytes
        .asIntBuffer()
        .put(tile.size())
        .put(tile.resistance().length)
        .put(tile.src())
        .put(tile.dst());
    return put(put(bytes.position(8 + 8 * tile.size()), tile.weight()), tile.resistance()).array();
  }

  private static Tile decodeTile(byte[] encoded) {
    ByteBuffer bytes = ByteBuffer.wrap(encoded);
    int[] src = new int[bytes.getInt()];
    int[] dst = new int[src.length];
    int resistances = bytes.getInt();
    bytes.asIntBuffer().get(src).get(dst);
    bytes.position(8 + 8 * src.length);
    return new Tile(src, dst, doubles(bytes, src.length), doubles(bytes, resistances));
  }

  private static ByteBuffer put(ByteBuffer bytes, double[] values) {
    bytes.asDoubleBuffer().put(values);
    return bytes.position(bytes.position() + 8 * values.length);
  }

  private static double[] doubles(ByteBuffer bytes, int count) {
    double[] values = new double[count];
    bytes.asDoubleBuffer().get(values);
    bytes.position(bytes.position() + 8 * count);
    return values;
  }
}
