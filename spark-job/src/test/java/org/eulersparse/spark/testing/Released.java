package org.eulersparse.spark.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The records of what earlier releases offer and store. The README beside them is their map. */
public final class Released {
  private static final Path ROOT = Path.of("src/test/resources/released");

  private Released() {}

  /** The lines of a record, without comments and blank lines. */
  public static List<String> lines(String name) {
    try {
      return Files.readAllLines(ROOT.resolve(name)).stream()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The names of the records that match a glob. There must be some. */
  public static List<String> matching(String glob) throws IOException {
    try (Stream<Path> paths = Files.walk(ROOT)) {
      List<String> names =
          paths
              .map(ROOT::relativize)
              .filter(ROOT.getFileSystem().getPathMatcher("glob:" + glob)::matches)
              .map(Path::toString)
              .sorted()
              .toList();
      if (names.isEmpty()) {
        throw new IllegalStateException("Nothing in " + ROOT + " matches " + glob);
      }
      return names;
    }
  }

  /**
   * Copies all that a record's release wrote into a folder, and returns the record's name there.
   */
  public static String copyRelease(String name, Path folder) throws IOException {
    Path release = ROOT.resolve(Path.of(name).getName(0));
    try (Stream<Path> paths = Files.walk(release)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(release.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    return release.relativize(ROOT.resolve(name)).toString();
  }

  /** Unpacks a recorded archive into a folder, and returns the files. */
  public static List<Path> unzip(Path archive, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      List<? extends ZipEntry> files = zip.stream().filter(entry -> !entry.isDirectory()).toList();
      for (ZipEntry entry : files) {
        Path copy = folder.resolve(entry.getName());
        Files.createDirectories(copy.getParent());
        Files.copy(zip.getInputStream(entry), copy);
      }
      return files.stream().map(entry -> folder.resolve(entry.getName())).toList();
    }
  }

  /** The weights of a TSV file by their two ids, read without the product's own reader. */
  public static Map<List<String>, Double> weights(Path tsv, boolean undirected) throws IOException {
    Map<List<String>, Double> weights = new HashMap<>();
    List<String> lines = Files.readAllLines(tsv);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t");
      Stream<String> ends = Stream.of(cells[0], cells[1]);
      weights.merge(
          (undirected ? ends.sorted() : ends).toList(), Double.valueOf(cells[2]), Double::sum);
    }
    return weights;
  }
}
