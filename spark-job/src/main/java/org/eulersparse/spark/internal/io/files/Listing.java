package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.GlobPattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Location.Entry;
import org.eulersparse.spark.internal.io.files.Location.Kind;

/**
 * The files that a path, a folder or a glob stands for.
 *
 * @param roots what the path names or the glob matches
 * @param files the files at or below the roots, in order of name
 */
public record Listing(List<Location> roots, List<Entry> files) {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final List<String> TABLE_LOGS = List.of("_delta_log", ".hoodie");

  /** Finds the files. Inside folders, names that begin with a dot or an underscore are left out. */
  public static Listing of(Location path) throws IOException {
    List<Entry> roots = matches(path);
    if (roots.isEmpty()) {
      throw new BadInputException(
          WILDCARD.matcher(path.toString()).find()
              ? "No file matches " + path + "."
              : "The input " + path + " does not exist.");
    }
    List<Entry> files = new ArrayList<>();
    for (Entry root : roots) {
      gather(root, files);
    }
    if (files.isEmpty()) {
      throw new BadInputException("The folder " + path + " holds no data files.");
    }
    return new Listing(roots.stream().map(Entry::location).toList(), files);
  }

  /** Whether a name is one that Hadoop and Spark use for what is not data. */
  public static boolean isHidden(String name) {
    return name.startsWith(".") || name.startsWith("_");
  }

  private static List<Entry> matches(Location path) throws IOException {
    Entry literal = path.look();
    if (literal.kind() != Kind.ABSENT) {
      return List.of(literal);
    }
    Location parent = path.parent();
    if (parent == null || !WILDCARD.matcher(path.uri()).find()) {
      return List.of();
    }
    GlobPattern glob = glob(path);
    List<Entry> found = new ArrayList<>();
    for (Entry folder : matches(parent)) {
      if (folder.kind() == Kind.FOLDER) {
        for (Entry entry : sorted(folder)) {
          String name = entry.location().name();
          if (name.equals(path.name()) || (!isHidden(name) && glob.matches(name))) {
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

  private static void gather(Entry entry, List<Entry> files) throws IOException {
    if (entry.kind() == Kind.FILE) {
      files.add(entry);
      return;
    }
    if (entry.kind() != Kind.FOLDER) {
      throw new BadInputException(
          entry.location()
              + " is a pipe, a device or a broken link."
              + " The input is read more than once, so save it to a file first.");
    }
    for (Entry child : sorted(entry)) {
      String name = child.location().name();
      if (TABLE_LOGS.contains(name)) {
        throw new BadInputException(
            entry.location()
                + " is a table with a log ("
                + name
                + "), so its files may hold deleted rows. Read it by name with --format table.");
      }
      if (!isHidden(name)) {
        gather(child, files);
      }
    }
  }

  private static List<Entry> sorted(Entry folder) throws IOException {
    return folder.location().list().stream()
        .sorted(Comparator.comparing(entry -> entry.location().name()))
        .toList();
  }
}
