package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.run.MemoryModel;
import org.eulersparse.internal.run.Tuning;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.Generator;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.MappedBatches;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;

/** An input whose format and columns are decided, ready to load on either engine. */
public final class GraphInput {
  /** An input whose estimated rows exceed the heap by this factor is refused unread. */
  private static final int ESTIMATE_MARGIN = 4;

  private final String name;
  private final ReadOptions options;
  private final GraphSource source;
  private final List<Location> places;
  private final Set<String> warnings = new LinkedHashSet<>();
  private long estimatedRows = -1;

  /** An input that has been opened, with the places that it reads and the doubts so far. */
  public GraphInput(
      String name,
      GraphSource source,
      ReadOptions options,
      List<Location> places,
      List<String> warnings) {
    this.name = name;
    this.source = source;
    this.options = options;
    this.places = new ArrayList<>(places);
    this.warnings.addAll(warnings);
  }

  /** Looks at the start of a file, folder, glob or table. */
  public static GraphInput open(String path, ReadOptions options, Storage storage) {
    try {
      return new PendingInput(path, options, storage, 0).open();
    } catch (IOException | UncheckedIOException e) {
      throw Values.unreadable(path, e);
    }
  }

  /** One line on the format and the columns used. */
  public String description() {
    return source.description();
  }

  /** What the user said about the input. */
  public ReadOptions options() {
    return options;
  }

  /** Doubts about the input; complete after {@link #load}. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Whether the input says that its rows are undirected edges. */
  public boolean undirected() {
    return source.undirected();
  }

  /** About how many rows there are. */
  public long estimatedRows() {
    try {
      if (estimatedRows < 0) {
        estimatedRows = source.estimatedRows();
      }
      return estimatedRows;
    } catch (UncheckedIOException e) {
      throw Values.unreadable(name, e);
    }
  }

  /** Whether the memory engine can be expected to hold this many rows, at any effort. */
  public static boolean fitsInMemory(long rows) {
    return rows <= Runtime.getRuntime().maxMemory() / MemoryModel.heapBytes(1);
  }

  /** Reads and checks every row. The memory engine refuses more than its heap can work on. */
  public Batches<Rows> load(Engine engine) {
    return load(engine, Tuning.DEFAULT);
  }

  /** The same for a run whose tasks have another size. */
  public Batches<Rows> load(Engine engine, Tuning tuning) {
    return load(
        engine,
        engine instanceof MemoryEngine ? HeapBudget.ofHeap(tuning) : HeapBudget.unlimited());
  }

  Batches<Rows> load(Engine engine, HeapBudget budget) {
    if (engine instanceof MemoryEngine && !budget.holds(estimatedRows() / ESTIMATE_MARGIN)) {
      throw budget.refusal();
    }
    engine.describe("read");
    try {
      Batches<Rows> rows = source.load(engine, budget, warnings::add);
      if (options.readsRates()) {
        rows = Generator.withoutDiagonal(rows, engine, name, undirected(), warnings::add);
      } else if (options.countsSteps() && source.mayHoldRates()) {
        Generator.doubtAboutSteps(rows, engine, name).ifPresent(warnings::add);
      }
      return options.isolated() == ReadOptions.Isolated.DROP
          ? new MappedBatches<>(rows, (i, batch) -> batch.withVertices(Ids.NONE))
          : rows;
    } catch (UncheckedIOException e) {
      throw Values.unreadable(name, e);
    }
  }

  /** The name of the catalog's table that is read, if it is one. */
  public @Nullable String tableName() {
    return options.format() == Format.TABLE ? name : null;
  }

  /**
   * Counts a file that is read beside the graph as part of this input, which no output replaces.
   */
  public void protect(Location file) {
    places.add(file);
  }

  /** The files and folders that are read. */
  public List<Location> places() {
    return places;
  }
}
