package org.eulersparse.internal.checkpoint;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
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
import org.eulersparse.internal.run.Recipe;
import org.eulersparse.internal.run.Tuning;

/**
 * Runs stages whose results a {@link StageStore} may already hold.
 *
 * <p>Format 6, big-endian. A tile, in its own numbers: the number of arcs and of resistances as two
 * ints, then sources, targets, weights and resistances. A negative number means sensitivities
 * instead. A panel group: its doubles, row by row. A job's name is the format, a hash of the
 * numbered graph, a hash of the options and the groups, and the {@link Recipe}. Formats 2 and 5
 * have the same bytes but no negative number, and each implies one recipe.
 */
public final class Checkpoints {
  private static final String FORMAT = "v6";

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
    return open(store, graph, key(graph, options, tuning, ""));
  }

  /** The stages of the job that updates a sparsifier, given a hash of it and of its graph. */
  public static Checkpoints ofUpdate(
      StageStore store, Graph graph, Options options, Tuning tuning, long previous) {
    return open(store, graph, key(graph, options, tuning, " update " + previous));
  }

  private static Checkpoints open(StageStore store, Graph graph, String key) {
    String job = stored(store, key).orElse(String.join("-", FORMAT, key, Recipe.CURRENT.label()));
    store.open(job);
    return new Checkpoints(store, graph, job);
  }

  /** Checkpoints that save nothing. */
  public static Checkpoints none(Graph graph) {
    return new Checkpoints(StageStore.NONE, graph, "");
  }

  /** The stored job that can be resumed for these options and the graph, numbered as it is. */
  public static Optional<String> stored(
      StageStore store, Graph graph, Options options, Tuning tuning) {
    return stored(store, key(graph, options, tuning, ""));
  }

  private static Optional<String> stored(StageStore store, String key) {
    return store.jobs().stream()
        .filter(job -> job.contains(key) && recipe(job).isPresent())
        .findFirst();
  }

  /** The recipe that a job's name holds, unless its format or its recipe is unknown. */
  public static Optional<Recipe> recipe(String job) {
    String[] parts = job.split("-", 4);
    return switch (parts[0]) {
      case "v2" -> Recipe.parse("");
      case "v5" -> Recipe.parse("locality-budgets-averaging");
      case FORMAT -> Recipe.parse(parts[parts.length - 1]);
      default -> Optional.empty();
    };
  }

  /** The recipe that this run follows. */
  public Recipe recipe() {
    return recipe(job).orElse(Recipe.CURRENT);
  }

  /** The text that is hashed is part of the format, so it is spelled out here. */
  private static String key(Graph graph, Options options, Tuning tuning, String more) {
    String settings =
        String.format(
            Locale.ROOT,
            "%s Tuning[blockArcs=%s, leftoverArcs=%s]%s",
            options.resumeKey(Options.SPARSIFYING),
            tuning.blockArcs(),
            tuning.leftoverArcs(),
            Arrays.toString(graph.vertexSet().ranges().starts()));
    return String.format(
        Locale.ROOT,
        "%016x-%016x",
        graph.statistics().fingerprint(),
        Hashing.mix(0, settings + more));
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
    boolean sensitive = tile.sensitivities().length > 0;
    double[] last = sensitive ? tile.sensitivities() : tile.resistances();
    int count = sensitive ? -last.length : last.length;
    ByteBuffer bytes = ByteBuffer.allocate(8 + 16 * tile.size() + 8 * last.length);
    bytes.asIntBuffer().put(tile.size()).put(count).put(tile.sources()).put(tile.targets());
    return put(put(bytes.position(8 + 8 * tile.size()), tile.weights()), last).array();
  }

  private static Tile decodeTile(byte[] encoded) {
    ByteBuffer bytes = ByteBuffer.wrap(encoded);
    int[] src = new int[bytes.getInt()];
    int[] dst = new int[src.length];
    int count = bytes.getInt();
    bytes.asIntBuffer().get(src).get(dst);
    bytes.position(8 + 8 * src.length);
    Tile tile = Tile.of(src, dst, doubles(bytes, src.length));
    double[] last = doubles(bytes, Math.abs(count));
    return count < 0 ? tile.withSensitivity(last) : tile.withResistance(last);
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
