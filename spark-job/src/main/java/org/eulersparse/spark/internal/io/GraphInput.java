package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.delimited.Delimited;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Storage;
import org.eulersparse.spark.internal.io.formats.JsonLines;
import org.eulersparse.spark.internal.io.formats.MatrixMarket;
import org.eulersparse.spark.internal.io.formats.Pajek;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Source;
import org.eulersparse.spark.internal.io.table.TableSource;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.eulersparse.spark.internal.io.text.TextSource;
import org.eulersparse.spark.internal.io.webgraph.WebGraphSource;

/** An input whose format and columns are decided, ready to load on either engine. */
public final class GraphInput {
  /** An estimate of the rows that is this many times too large for the heap is believed. */
  private static final int ESTIMATE_MARGIN = 4;

  private final String name;
  private final Source source;
  private final List<Location> places;
  private final Set<String> warnings = new LinkedHashSet<>();

  GraphInput(String name, Source source, List<Location> places) {
    this.name = name;
    this.source = source;
    this.places = places;
  }

  /** Looks at the start of a file, folder, glob or table. */
  public static GraphInput open(String path, ReadOptions options, Storage storage) {
    if (options.format() == Format.TABLE) {
      TableSource table = TableSource.ofCatalog(storage.spark(), path, options);
      List<Location> folders =
          table.files().stream()
              .map(file -> URI.create(file).resolve("."))
              .distinct()
              .map(folder -> storage.resolve(new org.apache.hadoop.fs.Path(folder).toString()))
              .toList();
      return new GraphInput(path, table, folders);
    }
    try {
      return openFiles(path, storage.resolve(path), options, storage);
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw unreadable(path, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Takes the rows of a DataFrame. */
  public static GraphInput of(Dataset<Row> edges, ReadOptions options) {
    String name = "The DataFrame";
    return new GraphInput(name, new TableSource(edges, "DataFrame", name, options), List.of());
  }

  private static GraphInput openFiles(
      String name, Location path, ReadOptions options, Storage storage) throws IOException {
    Format given = options.format();
    if (given == Format.WEBGRAPH || (given == null && WebGraphSource.isNamedBy(path))) {
      refuseColumns(name, options);
      return new GraphInput(name, new WebGraphSource(path, 0), WebGraphSource.files(path));
    }
    Listing listing = Listing.of(path);
    Format format =
        given != null ? given : Formats.ofTable(listing.files().get(0).location()).orElse(null);
    if (format == Format.PARQUET || format == Format.ORC) {
      return new GraphInput(
          name,
          TableSource.ofFiles(storage.spark(), format, listing.roots(), name, options),
          listing.roots());
    }
    TextFiles files = TextFiles.of(listing.files(), options.encoding());
    return new GraphInput(name, new TextSource(files, grammar(files, options)), listing.roots());
  }

  static Grammar grammar(TextFiles files, ReadOptions options) {
    boolean delimited = options.delimiter() != null || options.skipLines() != null;
    Format format =
        options.format() != null
            ? options.format()
            : delimited ? Format.TEXT : Formats.ofText(files);
    if (format == Format.MTX || format == Format.PAJEK) {
      refuseColumns(files.first().toString(), options);
      if (files.files().size() > 1) {
        throw new BadInputException(
            files.first()
                + " is a whole graph, but the input has "
                + files.files().size()
                + " files. Give one of them.");
      }
    }
    return switch (format) {
      case MTX -> MatrixMarket.sniff(files, options.weightCol() == null);
      case PAJEK -> Pajek.sniff(files, options.weightCol() == null);
      case JSONL -> JsonLines.sniff(files, options);
      default -> Delimited.sniff(files, options);
    };
  }

  private static void refuseColumns(String name, ReadOptions options) {
    if (options.srcCol() != null
        || options.dstCol() != null
        || (options.weightCol() != null && !options.weightCol().equalsIgnoreCase("none"))) {
      throw new BadInputException(
          name
              + " has no columns to choose from; of the column options, only --weight-col none applies.");
    }
  }

  private static BadInputException unreadable(String path, IOException e) {
    String cause =
        e instanceof AccessDeniedException
            ? "permission denied for " + e.getMessage()
            : e.getMessage();
    return new BadInputException(path + " cannot be read: " + cause, e);
  }

  /** One line on the format and the columns used. */
  public String description() {
    return source.description();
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
      return source.estimatedRows();
    } catch (UncheckedIOException e) {
      throw unreadable(name, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Whether the memory engine can be expected to hold this many rows. */
  public static boolean fitsInMemory(long rows) {
    return HeapBudget.ofHeap().holds(rows);
  }

  /** Reads and checks every row. The memory engine refuses more than its heap can work on. */
  public Batches<Rows> load(Engine engine) {
    return load(
        engine, engine instanceof MemoryEngine ? HeapBudget.ofHeap() : HeapBudget.unlimited());
  }

  Batches<Rows> load(Engine engine, HeapBudget budget) {
    if (engine instanceof MemoryEngine && !budget.holds(estimatedRows() / ESTIMATE_MARGIN)) {
      throw budget.refusal();
    }
    engine.describe("read");
    try {
      return source.load(engine, budget, warnings::add);
    } catch (UncheckedIOException e) {
      throw unreadable(name, Objects.requireNonNull(e.getCause()));
    }
  }

  /** The files and folders that are read. */
  List<Location> places() {
    return places;
  }
}
