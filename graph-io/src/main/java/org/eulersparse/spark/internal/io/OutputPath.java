package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Location.FileKind;
import org.eulersparse.spark.internal.io.files.Staging;

/** A checked path for a file or a folder, which appears there whole or not at all. */
final class OutputPath {
  private final String name;
  private final Location target;
  private final boolean overwrite;
  private final boolean folder;

  /** Checks, before any work is done, that the path can be written and is apart from the inputs. */
  OutputPath(
      String name, boolean folder, boolean overwrite, List<GraphInput> inputs, Storage storage) {
    Location given = storage.resolve(name);
    this.name = name;
    this.overwrite = overwrite;
    this.folder = folder;
    try {
      // The check comes first, since a device may have no canonical path.
      refuseSpecial(given);
      this.target = given.canonical();
      for (GraphInput input : inputs) {
        for (Location place : input.places()) {
          refuseOverlap(place.canonical(), "the input " + place + ", which is never changed");
        }
      }
      checkFree();
      checkWritable();
    } catch (IOException e) {
      throw new BadInputException("The output " + name + " cannot be used: " + e.getMessage(), e);
    }
  }

  void refuseOverlap(OutputPath other) {
    refuseOverlap(other.target, "the output " + other.name);
  }

  /** Has the content written at a hidden path, and then renames it into place. */
  void write(IOConsumer<Location> content) {
    try (Staging staging = new Staging(target)) {
      content.accept(staging.draft());
      checkFree();
      staging.commit();
    } catch (IOException e) {
      throw new UncheckedIOException("Could not write " + name + ": " + e.getMessage(), e);
    }
  }

  private void refuseSpecial(Location given) throws IOException {
    if (given.look().kind() == FileKind.SPECIAL) {
      throw new BadInputException(
          "The output " + name + " is a pipe, a device or a broken link. Give the path of a file.");
    }
  }

  private void refuseOverlap(Location other, String what) {
    String mine = target.uri().replaceFirst("/?$", "/");
    String theirs = other.uri().replaceFirst("/?$", "/");
    if (mine.startsWith(theirs) || theirs.startsWith(mine)) {
      String relation =
          mine.equals(theirs) ? " is " : mine.startsWith(theirs) ? " lies inside " : " contains ";
      throw new BadInputException(name + relation + what + ". Choose another path.");
    }
  }

  /** Even {@code --overwrite} replaces only what could be an earlier output. */
  private void checkFree() throws IOException {
    FileKind kind = target.look().kind();
    if (kind != FileKind.ABSENT && !overwrite) {
      throw new BadInputException(
          "The output " + name + " already exists. Give --overwrite to replace it.");
    }
    if (kind == FileKind.FOLDER) {
      for (Location.Status entry : target.list()) {
        String held = entry.location().name();
        if (!folder
            || entry.kind() != FileKind.FILE
            || !held.matches(
                "part-.*\\.parquet|_SUCCESS|_isolated-[0-9]+|_report\\.json|\\..*\\.crc|\\.DS_Store")) {
          throw new BadInputException(
              "The output "
                  + name
                  + " is a folder that holds "
                  + held
                  + ". --overwrite replaces only a file or an earlier Parquet output; remove the folder yourself.");
        }
      }
    }
  }

  private void checkWritable() throws IOException {
    Location above = target.parent();
    while (above != null && above.look().kind() == FileKind.ABSENT) {
      above = above.parent();
    }
    if (target.parent() == null
        || (above != null && (above.look().kind() != FileKind.FOLDER || !above.mayWrite()))) {
      throw new BadInputException(
          "The output "
              + name
              + " cannot be created: "
              + (above == null
                  ? "it is the root."
                  : above + " is not a folder that can be written."));
    }
  }
}
