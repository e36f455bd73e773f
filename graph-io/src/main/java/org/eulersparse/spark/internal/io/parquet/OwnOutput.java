package org.eulersparse.spark.internal.io.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Staging;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;

/**
 * How to tell that a Parquet folder of eulersparse's own is whole. It has its marker, and as many
 * files as each of their footers says. Release 0.1.0 wrote no such footers, but its report counts
 * the arcs.
 */
public final class OwnOutput {
  /** The key in each file's footer. */
  public static final String FOOTER_KEY = "eulersparse.output";

  /** The run's report in the folder. */
  public static final String REPORT = "_report.json";

  /** Begins the names of the files that list vertices without arcs. Other programs skip them. */
  public static final String ISOLATED = "_isolated-";

  private static final String VERSION = "v1 files=";
  private static final Pattern PART = Pattern.compile("part-[0-9]{5,}\\.snappy\\.parquet");

  /** What was read of one file, and what its footer says. */
  record PartFile(Location file, long rows, @Nullable String footer) implements Serializable {}

  private OwnOutput() {}

  /** The footer of each file of an output that has so many. */
  public static String footer(int files) {
    return VERSION + files;
  }

  /** The lists of vertices in the folders that are read whole, as far as they are outputs. */
  static List<Location.Status> isolatedFiles(Listing listing) throws IOException {
    Map<String, Location> folders = new TreeMap<>();
    Set<String> read = new HashSet<>();
    for (Location.Status file : listing.files()) {
      Location folder = file.location().parent();
      if (folder != null && PART.matcher(file.location().name()).matches()) {
        folders.put(folder.uri(), folder);
        read.add(file.location().uri());
      }
    }
    List<Location.Status> found = new ArrayList<>();
    for (Location folder : folders.values()) {
      List<Location.Status> held = folder.list();

      if (held.stream()
          .map(Location.Status::location)
          .allMatch(file -> !PART.matcher(file.name()).matches() || read.contains(file.uri()))) {
        held.stream()
            .filter(file -> file.location().name().startsWith(ISOLATED))
            .forEach(found::add);
      }
    }
    return found;
  }

  /** Refuses an incomplete output, or warns if the user picked its files. */
  static void check(List<PartFile> parts, Listing listing, Consumer<String> warn)
      throws IOException {
    Map<String, List<PartFile>> byFolder = new TreeMap<>();
    for (PartFile part : parts) {
      Location folder = part.file().parent();
      if (folder != null && (part.footer() != null || PART.matcher(part.file().name()).matches())) {
        byFolder.computeIfAbsent(folder.uri(), uri -> new ArrayList<>()).add(part);
      }
    }
    for (List<PartFile> held : byFolder.values()) {
      Location folder = Objects.requireNonNull(held.get(0).file().parent());
      boolean asFolder =
          listing.roots().stream()
              .anyMatch(
                  root ->
                      root.kind() == Location.FileKind.FOLDER
                          && (folder.uri() + "/").startsWith(root.location().uri() + "/"));
      Optional<String> problem = problem(folder, held, asFolder);
      if (problem.isPresent() && asFolder) {
        throw new BadInputException(
            folder
                + " is an output of eulersparse that is incomplete: "
                + problem.get()
                + " Write or copy it again.");
      }
      problem.ifPresent(
          what -> warn.accept("Only a part of the output " + folder + " was read: " + what));
    }
  }

  private static Optional<String> problem(Location folder, List<PartFile> parts, boolean asFolder)
      throws IOException {
    String footer = parts.get(0).footer();
    boolean reported = folder.child(REPORT).look().kind() == Location.FileKind.FILE;
    if (footer != null) {
      if (!footer.matches(VERSION + "[0-9]{1,9}")) {
        throw new BadInputException(
            parts.get(0).file() + " is an output of a later release: " + Values.show(footer) + ".");
      }
      long written = Long.parseLong(footer.substring(VERSION.length()));
      long found = parts.stream().map(part -> part.file().name()).distinct().count();
      if (found < written) {
        return Optional.of("there are " + found + " of its " + written + " files.");
      }
    } else if (reported) {
      Optional<String> fewer =
          fewerThanReported(folder.child(REPORT), parts.stream().mapToLong(PartFile::rows).sum());
      if (fewer.isPresent()) {
        return fewer;
      }
    }
    // Parts that someone renamed were gathered on purpose.
    boolean asWritten =
        parts.stream()
            .allMatch(
                part ->
                    PART.matcher(part.file().name()).matches()
                        || part.file().name().startsWith(ISOLATED));
    return asFolder
            && asWritten
            && (footer != null || reported)
            && folder.child(Staging.MARKER).look().kind() != Location.FileKind.FILE
        ? Optional.of("it has no " + Staging.MARKER + ".")
        : Optional.empty();
  }

  private static Optional<String> fewerThanReported(Location report, long rows) throws IOException {
    Map<String, String> fields = new HashMap<>();
    try (InputStream in = report.open(0);
        JsonParser json = new JsonFactory().createParser(in)) {
      json.nextToken();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        fields.put(key, json.getText());
        json.skipChildren();
      }
    } catch (JsonProcessingException e) {
      return Optional.of("its " + REPORT + " is damaged.");
    }
    String arcs = fields.getOrDefault("arcsOut", "");
    String loops = fields.getOrDefault("selfLoops", "");
    if (!arcs.matches("[0-9]{1,18}") || !loops.matches("[0-9]{1,18}")) {
      return Optional.empty();
    }
    long written =
        "true".equals(fields.get("undirected"))
            ? (Long.parseLong(arcs) + Long.parseLong(loops)) / 2
            : Long.parseLong(arcs);
    return rows < written
        ? Optional.of("there are " + rows + " of its " + written + " rows.")
        : Optional.empty();
  }
}
