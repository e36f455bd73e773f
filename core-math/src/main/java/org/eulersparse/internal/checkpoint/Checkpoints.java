package org.eulersparse.internal.checkpoint;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eulersparse.internal.engine.Hashing;
import org.eulersparse.internal.engine.Persisted;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.graph.Arcs;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Grid;
import org.eulersparse.internal.graph.GridTiling;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Tile;
import org.eulersparse.internal.graph.Tiling;
import org.eulersparse.internal.graph.VertexSet;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;

/**
 * Runs stages whose results a {@link StageStore} may already hold.
 *
 * <p>Format 5, big-endian. A tile, in its own numbers: the number of arcs and of resistances as two
 * ints, then sources, targets, weights and resistances. A panel group: its doubles, row by row. A
 * job's name is the format, a hash of the numbered graph, and a hash of the options and the groups.
 *
 * <p>Formats 2 to 4 have the same bytes, but no round that averages. The rounds of 2 and 3 were
 * steered without budgets. Format 2 also always refers to a hashed grid with a group to each band.
 * A run that finds such state is finished in the same way, under the same name.
 */
public final class Checkpoints {
  private static final int FORMAT = 5;

  private final StageStore store;
  private final VertexSet vertexSet;
  private final Tiling tiling;
  private final String job;

  private Checkpoints(StageStore store, Graph graph, String job) {
    this.store = store;
    this.vertexSet = graph.vertexSet();
    this.tiling = graph.arcs().tiling();
    this.job = job;
  }

  /** The stages of the job that sparsifies a graph with these options. */
  public static Checkpoints open(StageStore store, Graph graph, Options options, Tuning tuning) {
    String job =
        Stream.of(2, 3, 4)
            .map(format -> name(format, graph, options, tuning))
            .filter(store.jobs()::contains)
            .findFirst()
            .orElse(name(FORMAT, graph, options, tuning));
    store.open(job);
    return new Checkpoints(store, graph, job);
  }

  /** Checkpoints that save nothing. */
  public static Checkpoints none(Graph graph) {
    return new Checkpoints(StageStore.NONE, graph, "");
  }

  /** Whether a store has state of format 2, for whatever job. */
  public static boolean anyOfFormat2(StageStore store) {
    return store.jobs().stream().anyMatch(job -> job.startsWith("v2-"));
  }

  /** Whether a store has state of format 2 for this job, with the graph numbered as it is. */
  public static boolean hasFormat2(StageStore store, Graph graph, Options options, Tuning tuning) {
    return store.jobs().contains(name(2, graph, options, tuning));
  }

  /** Whether these are stages of format 2 or 3. */
  public boolean predatesBudgets() {
    return job.startsWith("v2-") || job.startsWith("v3-");
  }

  /** Whether these are stages of format 2, 3 or 4. */
  public boolean predatesAveraging() {
    return predatesBudgets() || job.startsWith("v4-");
  }

  /** The text that is hashed is part of the format, so it is spelled out here. */
  private static String name(int format, Graph graph, Options options, Tuning tuning) {
    String settings =
        String.format(
            Locale.ROOT,
            "Options[goal=%s, method=%s, effort=%s, cycles=%s, balance=%s, damping=%s, undirected=%s, seed=%s, decomposition=%s]"
                + " Tuning[blockArcs=%s, leftoverArcs=%s]%s",
            options.goal(),
            options.method(),
            options.effort(),
            options.cycles(),
            options.balance(),
            options.damping(),
            options.undirected(),
            options.seed(),
            options.decomposition(),
            tuning.blockArcs(),
            tuning.leftoverArcs(),
            Arrays.toString(graph.vertexSet().ranges().starts()));
    return String.format(
        Locale.ROOT,
        "v%d-%016x-%016x",
        format,
        graph.statistics().fingerprint(),
        Hashing.mix(0, settings));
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
    return loadPanel(stage).orElseGet(() -> save(stage, compute.get()));
  }

  /** The state after a stage. The arcs are saved last, so they vouch for the panel. */
  public State state(String stage, Supplier<State> compute) {
    String panel = stage + "-memory";
    Optional<State> saved =
        loadArcs(stage).flatMap(arcs -> loadPanel(panel).map(memory -> new State(arcs, memory)));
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
              // A grid gets coarser as the arcs get fewer.
              Tiling own =
                  tiling instanceof GridTiling
                      ? new GridTiling(
                          new Grid(vertexSet.ranges(), (int) Math.round(Math.sqrt(saved.count()))))
                      : tiling;
              return new Arcs(vertexSet, own, saved.map((i, bytes) -> decodeTile(bytes)).persist());
            });
  }

  /** A panel has the width that it was saved with, which may be another release's. */
  private Optional<Panel> loadPanel(String stage) {
    return store
        .load(job, stage)
        .map(
            saved -> {
              Shards<double[]> rows =
                  saved.map((i, bytes) -> doubles(ByteBuffer.wrap(bytes), bytes.length / 8));
              Shards<double[]> groups = vertexSet.toVertexEngine(rows).persist();
              long entries =
                  groups.collect((i, own) -> own.length).stream().mapToLong(size -> size).sum();
              return new Panel(
                  vertexSet,
                  Math.max(1, (int) (entries / Math.max(1, vertexSet.vertices()))),
                  groups);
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
          vertexSet
              .toArcEngine(panel.groups())
              .map((i, rows) -> put(ByteBuffer.allocate(8 * rows.length), rows).array()));
    }
    return panel;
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
