package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.Descriptor.Trait;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** An input that is being opened. Its files are listed and looked at when a format first asks. */
public final class PendingInput {
  /** The path or the table's name, as the user gave it. */
  public final String name;

  public final ReadOptions options;
  public final Storage storage;

  /** The files and folders that will be read. A reader adds those that no listing gave it. */
  public final List<Location> places = new ArrayList<>();

  public final List<String> warnings = new ArrayList<>();

  /** The size of a task's split of text, or 0 to suit it to the input. */
  final long splitBytes;

  private @Nullable Listing listing;
  private @Nullable TextFiles text;

  PendingInput(String name, ReadOptions options, Storage storage, long splitBytes) {
    this.name = name;
    this.options = options;
    this.storage = storage;
    this.splitBytes = splitBytes;
  }

  Location path() {
    return storage.resolve(name);
  }

  /** The files that the path stands for. */
  public Listing listing() {
    if (listing == null) {
      listing = Uncheck.get(() -> Listing.of(path()));
      places.addAll(listing.places());
      warnings.addAll(listing.warnings());
    }
    return listing;
  }

  TextFiles text() {
    if (text == null) {
      text = TextFiles.of(listing(), options.encoding());
    }
    return text;
  }

  /** Finds the format, refuses the files and options that do not suit it, and opens its reader. */
  GraphInput open() throws IOException {
    Descriptor format = Detection.formatOf(this);
    if (options.matrixFrom() != null && !format.is(Trait.MATRIX)) {
      throw ReadOptions.notAMatrix(shown());
    }
    if (format.is(Trait.ONE_FILE)) {
      text().requireOne();
    } else if (options.format() == null && text != null) {
      refuseOtherFormats(text.files(), format);
    }
    if (format.is(Trait.NO_COLUMNS)) {
      Columns.refuseAny(shown(), options);
    }
    return new GraphInput(name, format.reader.apply(this), options, places, warnings);
  }

  private String shown() {
    return text == null ? name : text.first().toString();
  }

  private static void refuseOtherFormats(List<Location.Status> files, Descriptor format) {
    for (Location.Status file : files.subList(1, files.size())) {
      String unpacked = file.location().name().replaceFirst("\\.(gz|bz2|zst|xz|zip)$", "");
      if (Formats.named(unpacked).orElse(format) != format) {
        throw new BadInputException(
            "%s is not of the format of %s. Choose the files with a glob."
                .formatted(file.location(), files.get(0).location()));
      }
    }
  }
}
