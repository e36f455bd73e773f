package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.delimited.Delimited;
import org.eulersparse.spark.internal.io.document.DocumentSource;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Storage;
import org.eulersparse.spark.internal.io.formats.Dimacs;
import org.eulersparse.spark.internal.io.formats.JsonLines;
import org.eulersparse.spark.internal.io.formats.MatrixMarket;
import org.eulersparse.spark.internal.io.formats.Metis;
import org.eulersparse.spark.internal.io.formats.Pajek;
import org.eulersparse.spark.internal.io.parquet.ParquetSource;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.MappedBatches;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Source;
import org.eulersparse.spark.internal.io.table.OrcFiles;
import org.eulersparse.spark.internal.io.table.TableSource;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.eulersparse.spark.internal.io.text.TextSource;
import org.eulersparse.spark.internal.io.webgraph.WebGraphSource;
import org.jspecify.annotations.Nullable;

/** An input whose format and columns are decided, ready to load on either engine. */
public final class GraphInput {
  /** An estimate of the rows that is this many times too large for the heap is believed. */
  private static final int ESTIMATE_MARGIN = 4;

  /** The formats in which one file is all of a graph. */
  private static final Set<Format> WHOLE_GRAPHS =
      Set.of(
          Format.MTX,
          Format.PAJEK,
          Format.DIMACS,
          Format.METIS,
          Format.GRAPHML,
          Format.GEXF,
          Format.GML);

  private final String name;
  private final ReadOptions options;
  private final Source source;
  private final List<Location> places;
  private final Set<String> warnings = new LinkedHashSet<>();

  GraphInput(String name, Source source, List<Location> places, ReadOptions options) {
    this.options = options;
    this.name = name;
    this.source = source;
    this.places = new ArrayList<>(places);
  }

  /** Looks at the start of a file, folder, glob or table. */
  public static GraphInput open(String path, ReadOptions options, Storage storage) {
    Format given = options.format();
    if (options.matrixFrom() != null
        && given != null
        && given != Format.MATRIX
        && given != Format.CSV
        && given != Format.TSV
        && given != Format.TEXT) {
      throw notAMatrix(path);
    }
    if (options.format() == Format.TABLE) {
      TableSource table = TableSource.ofCatalog(storage.spark(), path, options);
      List<Location> folders =
          table.files().stream()
              .map(file -> URI.create(file).resolve("."))
              .distinct()
              .map(folder -> storage.resolve(new org.apache.hadoop.fs.Path(folder).toString()))
              .toList();
      return new GraphInput(path, table, folders, options);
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
    return new GraphInput(
        name, new TableSource(edges, "DataFrame", name, options), List.of(), options);
  }

  private static GraphInput openFiles(
      String name, Location path, ReadOptions options, Storage storage) throws IOException {
    Format given = options.format();
    if (given == Format.WEBGRAPH || (given == null && WebGraphSource.isNamedBy(path))) {
      Columns.refuseAny(name, options);
      return new GraphInput(name, new WebGraphSource(path, 0), WebGraphSource.files(path), options);
    }
    Listing listing = Listing.of(path);
    List<String> warnings = new ArrayList<>(listing.warnings());
    Location first =
        listing.files().stream()
            .filter(file -> file.bytes() > 0)
            .findFirst()
            .orElse(listing.files().get(0))
            .location();
    Format format = given != null ? given : Formats.ofTable(first).orElse(null);
    Source source;
    if (options.matrixFrom() != null && (format == Format.PARQUET || format == Format.ORC)) {
      throw notAMatrix(name);
    }
    if (format == Format.PARQUET) {
      source = new ParquetSource(listing, options);
    } else if (format == Format.ORC) {
      source = OrcFiles.open(storage.spark(), listing, name, options, warnings::add);
    } else {
      source = textSource(TextFiles.of(listing, options.encoding()), options, TextSource::new);
    }
    GraphInput input = new GraphInput(name, source, listing.places(), options);
    input.warnings.addAll(warnings);
    return input;
  }

  /** The source of text in any format; {@code byLines} makes that of a line-based one. */
  static Source textSource(
      TextFiles files, ReadOptions options, BiFunction<TextFiles, Grammar, Source> byLines) {
    Format format = Formats.ofText(files, options);
    if (options.matrixFrom() != null && (WHOLE_GRAPHS.contains(format) || format == Format.JSONL)) {
      throw notAMatrix(files.first().toString());
    }
    if (WHOLE_GRAPHS.contains(format)) {
      files.requireOne();
    } else if (options.format() == null) {
      Formats.refuseOthers(files.files(), format);
    }
    if (format == Format.MTX || format == Format.PAJEK || format == Format.METIS) {
      Columns.refuseAny(files.first().toString(), options);
    }
    return switch (format) {
      case GRAPHML, GEXF, GML -> DocumentSource.open(format, files, options);
      case MTX -> byLines.apply(files, MatrixMarket.sniff(files, options));
      case PAJEK -> byLines.apply(files, Pajek.sniff(files, options));
      case DIMACS -> byLines.apply(files, Dimacs.sniff(files, options));
      case METIS -> byLines.apply(files, Metis.sniff(files, options));
      case JSONL -> byLines.apply(files, JsonLines.sniff(files, options));
      default -> byLines.apply(files, Delimited.sniff(files, options));
    };
  }

  private static BadInputException notAMatrix(String name) {
    return new BadInputException(
        "--matrix-from applies to a matrix in delimited text, and " + name + " is none.");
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
      Batches<Rows> rows = source.load(engine, budget, warnings::add);
      return options.isolated() == ReadOptions.Isolated.DROP
          ? new MappedBatches<>(rows, (i, batch) -> batch.withVertices(Ids.NONE))
          : rows;
    } catch (UncheckedIOException e) {
      throw unreadable(name, Objects.requireNonNull(e.getCause()));
    }
  }

  /** The name of the catalog's table that is read, if it is one. */
  @Nullable String tableName() {
    return options.format() == Format.TABLE ? name : null;
  }

  /**
   * Counts a file that is read beside the graph as part of this input, which no output replaces.
   */
  public void protect(Location file) {
    places.add(file);
  }

  /** The files and folders that are read. */
  List<Location> places() {
    return places;
  }
}
