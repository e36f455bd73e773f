package org.eulersparse.spark.internal.io;

import static org.eulersparse.spark.internal.io.Descriptor.Trait.ARCS_ONLY;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.BINARY;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.CATALOG;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.DELIMITED;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.FOLDER;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.KNOWN_BY_PATH;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.MATRIX;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.NO_COLUMNS;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.ONE_FILE;
import static org.eulersparse.spark.internal.io.Descriptor.Trait.PROBED_LAST;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eulersparse.spark.internal.io.delimited.Delimited;
import org.eulersparse.spark.internal.io.document.DocumentSource;
import org.eulersparse.spark.internal.io.files.NativeCodecs;
import org.eulersparse.spark.internal.io.formats.Dimacs;
import org.eulersparse.spark.internal.io.formats.JsonLines;
import org.eulersparse.spark.internal.io.formats.MatrixMarket;
import org.eulersparse.spark.internal.io.formats.Metis;
import org.eulersparse.spark.internal.io.formats.Pajek;
import org.eulersparse.spark.internal.io.formats.Transitions;
import org.eulersparse.spark.internal.io.parquet.ParquetSource;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.eulersparse.spark.internal.io.text.TextSource;
import org.eulersparse.spark.internal.io.webgraph.WebGraphSource;
import org.eulersparse.spark.internal.io.write.DelimitedWriter;
import org.eulersparse.spark.internal.io.write.MatrixMarketWriter;
import org.eulersparse.spark.internal.io.write.ParquetFolder;

/** The descriptor of each {@link Format}. */
final class Formats {
  /** In the order of {@link Format}, which is the order in which they are tried on an input. */
  static final List<Descriptor> ALL = Stream.of(Format.values()).map(Formats::describe).toList();

  private Formats() {}

  private static Descriptor describe(Format format) {
    return switch (format) {
      case TEXT, MATRIX -> lines(format, Delimited::sniff, MATRIX);
      case EDGELIST, ADJLIST, EDGEINDEX -> lines(format, Delimited::sniff);
      case TSV ->
          lines(format, Delimited::sniff, MATRIX, DELIMITED)
              .writer(
                  (request, draft) -> DelimitedWriter.write('\t', request, draft), "tsv", "tsv.gz");
      case CSV ->
          lines(format, Delimited::sniff, MATRIX, DELIMITED)
              .writer(
                  (request, draft) -> DelimitedWriter.write(',', request, draft), "csv", "csv.gz");
      case JSONL ->
          lines(format, JsonLines::sniff)
              .extensions("jsonl", "ndjson", "json")
              .signature("\\{\\s*(\"|}|$)");
      case MTX ->
          lines(format, MatrixMarket::sniff, ONE_FILE, NO_COLUMNS, MATRIX, ARCS_ONLY)
              .extensions("mtx")
              .signature("(?i)%%?MatrixMarket\\s")
              .writer(MatrixMarketWriter::write, "mtx");
      case PAJEK ->
          lines(format, Pajek::sniff, ONE_FILE, NO_COLUMNS, MATRIX)
              .signature("(?i)\\*(network|vertices)(\\s|$)");
      case DIMACS ->
          lines(format, Dimacs::sniff, ONE_FILE)
              .probe(in -> Dimacs.recognises(in.text(), in.options));
      case METIS ->
          lines(format, Metis::sniff, ONE_FILE, NO_COLUMNS, PROBED_LAST)
              .extensions("metis")
              .probe(in -> Metis.recognises(in.text(), in.options));
      case TRA ->
          lines(format, Transitions::sniff, ONE_FILE, NO_COLUMNS)
              .probe(in -> Transitions.recognises(in.text(), in.options));
      case GRAPHML -> document(format).extensions("graphml").signature("<(\\w+:)?graphml[\\s>]");
      case GEXF -> document(format).extensions("gexf").signature("<(\\w+:)?gexf[\\s>]");
      case GML ->
          document(format).extensions("gml").signature("(?i)graph\\s*(\\[|$)|Creator\\s+\"");
      case PARQUET ->
          new Descriptor(format, in -> new ParquetSource(in.listing(), in.options), BINARY, FOLDER)
              .extensions("parquet")
              .signature("PAR1")
              .writer(ParquetFolder::write)
              .beforeWork(NativeCodecs::loadSnappy);
      case ORC ->
          new Descriptor(format, in -> in.storage.connector().readOrc(in), BINARY)
              .extensions("orc")
              .signature("ORC");
      case TABLE -> new Descriptor(format, in -> in.storage.connector().readTable(in), CATALOG);
      case WEBGRAPH ->
          new Descriptor(format, Formats::webGraph, KNOWN_BY_PATH, NO_COLUMNS)
              .probe(in -> WebGraphSource.isNamedBy(in.path()));
    };
  }

  /** A format whose lines are read under a grammar, which the start of the input decides. */
  private static Descriptor lines(
      Format format,
      BiFunction<TextFiles, ReadOptions, Grammar> sniff,
      Descriptor.Trait... traits) {
    return new Descriptor(
        format,
        in ->
            new TextSource(
                in.text(),
                sniff.apply(in.text(), in.options),
                in.options.readsRates(),
                in.splitBytes),
        traits);
  }

  private static Descriptor document(Format format) {
    return new Descriptor(
        format, in -> new DocumentSource(format, in.text(), in.options), ONE_FILE);
  }

  private static GraphSource webGraph(PendingInput input) throws IOException {
    input.places.addAll(WebGraphSource.files(input.path()));
    return new WebGraphSource(input.path(), 0);
  }

  static Descriptor of(Format format) {
    return first(each -> each.format == format).orElseThrow();
  }

  static Optional<Descriptor> first(Predicate<Descriptor> test) {
    return ALL.stream().filter(test).findFirst();
  }

  /** The format that a file's name claims for an input. */
  static Optional<Descriptor> named(String file) {
    return first(format -> endsIn(file, format.extensions));
  }

  /** The format of an output: that of its name, or else Parquet. */
  static Descriptor ofOutput(String file) {
    return first(format -> endsIn(file, format.outputExtensions)).orElse(of(Format.PARQUET));
  }

  private static boolean endsIn(String file, List<String> extensions) {
    return extensions.stream().anyMatch(end -> file.toLowerCase(Locale.ROOT).endsWith("." + end));
  }
}
