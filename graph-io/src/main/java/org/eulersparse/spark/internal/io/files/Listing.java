package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.GlobPattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location.FileKind;
import org.eulersparse.spark.internal.io.files.Location.Status;

/**
 * The files that a path, a folder or a glob stands for.
 *
 * @param roots what the path names or the glob matches
 * @param files the data files at or below the roots, in order of name
 * @param partitionKeys the keys of the {@code key=value} folders above the first file
 * @param warnings which files were left out, and why
 */
public record Listing(
    List<Status> roots, List<Status> files, List<String> partitionKeys, List<String> warnings) {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** Finds the files. A file that the path itself names is data, whatever it is called. */
  public static Listing of(Location path) throws IOException {
    SideFiles side = new SideFiles();
    List<Status> roots = matches(path, side);
    if (roots.isEmpty()) {
      throw new BadInputException(
          WILDCARD.matcher(path.toString()).find()
              ? "No file matches " + path + "."
              : "The input " + path + " does not exist.");
    }
    List<Status> files = new ArrayList<>();
    for (Status root : roots) {
      gather(root, files, side);
    }
    Location top = path;
    boolean named = roots.get(0).location().uri().equals(path.uri());
    if (!named || roots.get(0).kind() == FileKind.FOLDER) {
      while (!named && WILDCARD.matcher(top.uri()).find() && top.parent() != null) {
        top = Objects.requireNonNull(top.parent());
      }
      files = side.dataAmong(files, top);
    }
    if (files.isEmpty()) {
      throw new BadInputException(
          ("The folder " + path + " holds no data files. " + String.join(" ", side.warnings()))
              .strip());
    }
    List<String> warnings = new ArrayList<>(side.warnings());
    TableLogs.check(files, named && roots.get(0).kind() == FileKind.FILE, warnings::add);
    return new Listing(roots, files, Partitions.keys(files.get(0).location(), top), warnings);
  }

  /** The roots, as places that no output may touch. */
  public List<Location> places() {
    return roots.stream().map(Status::location).toList();
  }

  /** The files that have any bytes, for a format in which an empty one is no table. */
  public List<Status> nonEmpty(Consumer<String> warn) {
    List<Status> filled = files.stream().filter(file -> file.bytes() > 0).toList();
    if (filled.isEmpty()) {
      throw new BadInputException(files.get(0).location() + " is empty.");
    } else if (filled.size() < files.size()) {
      warn.accept(
          SideFiles.notRead(
                  files.stream().filter(file -> file.bytes() == 0).map(Status::location).toList())
              + ": a file of no bytes is no table.");
    }
    return filled;
  }

  private static List<Status> matches(Location path, SideFiles side) throws IOException {
    Status literal = path.look();
    if (literal.kind() != FileKind.ABSENT) {
      return List.of(literal);
    }
    Location parent = path.parent();
    if (parent == null || !WILDCARD.matcher(path.uri()).find()) {
      return List.of();
    }
    GlobPattern glob = glob(path);
    List<Status> found = new ArrayList<>();
    for (Status folder : matches(parent, side)) {
      if (folder.kind() == FileKind.FOLDER) {
        for (Status entry : children(folder, side)) {
          String name = entry.location().name();
          if (name.equals(path.name()) || (glob.matches(name) && !side.hides(entry))) {
            found.add(entry);
          }
        }
      }
    }
    return found;
  }

  private static GlobPattern glob(Location path) {
    try {
      return new GlobPattern(path.name());
    } catch (RuntimeException e) {
      throw new BadInputException(path + " does not exist and is no valid glob.", e);
    }
  }

  private static void gather(Status entry, List<Status> files, SideFiles side) throws IOException {
    if (entry.kind() == FileKind.FILE) {
      files.add(entry);
      return;
    }
    if (entry.kind() != FileKind.FOLDER) {
      throw new BadInputException(
          entry.location()
              + " is a pipe, a device or a broken link."
              + " The input is read more than once, so save it to a file first.");
    }
    for (Status child : children(entry, side)) {
      TableLogs.refuseIfLog(entry.location(), child.location().name());
      if (!side.hides(child)) {
        gather(child, files, side);
      }
    }
  }

  private static List<Status> children(Status folder, SideFiles side) throws IOException {
    List<Status> children =
        folder.location().list().stream()
            .sorted(Comparator.comparing(entry -> entry.location().name()))
            .toList();
    side.notice(children);
    return children;
  }
}
