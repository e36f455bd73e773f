package org.eulersparse.spark.internal.io;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.commons.io.function.IOFunction;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.GraphSource;
import org.eulersparse.spark.internal.io.write.WriteRequest;
import org.jspecify.annotations.Nullable;

/** All that is particular to a format: how it is recognised, opened and written. */
final class Descriptor {
  /** The properties of a format that the code common to all of them acts on. */
  enum Trait {
    /** Its name is that of a table in Spark's catalog, not a path. */
    CATALOG,
    /** Its probe looks at the path, before any file is listed. */
    KNOWN_BY_PATH,
    /** Its signature is on the first bytes of a file, which is never unpacked. */
    BINARY,
    /** Its probe is tried only on what would otherwise be read as delimited text. */
    PROBED_LAST,
    /** One file is all of a graph. */
    ONE_FILE,
    /** It has no columns for the options to choose from. */
    NO_COLUMNS,
    /** It may hold a matrix, so that {@code --matrix-from} applies. */
    MATRIX,
    /** It is written in one pass over the rows, with ids that a spreadsheet may read. */
    DELIMITED,
    /** It is written as a folder. */
    FOLDER,
    /** It can be written only from arcs. */
    ARCS_ONLY
  }

  final Format format;
  final IOFunction<PendingInput, GraphSource> reader;
  private final Set<Trait> traits;
  List<String> extensions = List.of();
  Pattern signature = Pattern.compile("(?!)");
  IOFunction<PendingInput, Boolean> probe = input -> false;
  @Nullable IOBiFunction<WriteRequest, Location, List<String>> writer;
  List<String> outputExtensions = List.of();
  Runnable beforeWork = () -> {};

  Descriptor(Format format, IOFunction<PendingInput, GraphSource> reader, Trait... traits) {
    this.format = format;
    this.reader = reader;
    this.traits = Set.of(traits);
  }

  /** A file so named has this format unless it shows another, so that a damaged one is refused. */
  Descriptor extensions(String... names) {
    extensions = List.of(names);
    return this;
  }

  /** A pattern for the start of the first line that is no comment, or for an XML root tag. */
  Descriptor signature(String regex) {
    signature = Pattern.compile(regex);
    return this;
  }

  /** A test for what no signature can tell. */
  Descriptor probe(IOFunction<PendingInput, Boolean> test) {
    probe = test;
    return this;
  }

  /** The writer, which returns notes for the user, and the extensions that choose it. */
  Descriptor writer(IOBiFunction<WriteRequest, Location, List<String>> how, String... names) {
    writer = how;
    outputExtensions = List.of(names);
    return this;
  }

  /** A check that the writer can run, so that a job does not fail only at its end. */
  Descriptor beforeWork(Runnable check) {
    beforeWork = check;
    return this;
  }

  boolean is(Trait trait) {
    return traits.contains(trait);
  }

  boolean signs(String start) {
    return signature.matcher(start).lookingAt();
  }
}
