package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eulersparse.spark.internal.io.files.Location.Status;

/** Tells the files that lie beside the data by their names, and words a warning for each kind. */
final class SideFiles {
  private static final int NAMES_SHOWN = 10;

  /** Markers, checksums and the like, which are skipped without a warning. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "_SUCCESS|_report\\.json|_isolated-[0-9]+|_(common_)?metadata|_(started|committed)_.*"
              + "|\\..*\\.crc|\\.DS_Store|\\._.*|\\.git.*|\\.ipynb_checkpoints|\\.eulersparse-.*");

  private static final Pattern DOCUMENTATION =
      Pattern.compile(
          "(?i)(.*/)?((readme|licen[cs]e|copying|notice|citation|(md5|sha[0-9]*)sums?)([._-][^/]*)?"
              + "|meta\\.[^/]*|[^/]*\\.(md|rst|html?|pdf|png|jpe?g|svg|py|r|sh|ipynb|ya?ml|md5|sha[0-9]+))");

  private enum Reason {
    HIDDEN("a name that begins with . or _ marks what is not data", "(?!)"),
    COPYING("the copy has not finished", ".*\\._COPYING_(/.*)?"),
    DRAFT(
        "the name is that of an unfinished file or a backup",
        "(?i).*(\\.(tmp|part|partial|filepart|crdownload|inprogress|bak)|~)"),
    UNCOMMITTED(
        "Databricks' _started_ and _committed_ files show a write that failed or was replaced",
        "(?!)"),
    NO_DATA("the name is not that of a data file", DOCUMENTATION.pattern()),
    VERTICES(
        "the name is that of a list of vertices, not of arcs; a vertex without arcs is then not in the graph",
        "(?i)(?!.*(edge|arcs|link|relationship|part-[^/]*node))(.*[/._-])?(vertices|vertex|nodes|nodelist)([/._-].*)?");

    private final String words;
    private final Pattern paths;

    Reason(String words, String paths) {
      this.words = words;
      this.paths = Pattern.compile(paths);
    }
  }

  private final Map<Reason, List<Location>> skipped = new EnumMap<>(Reason.class);
  private final Commits commits = new Commits();

  /** Whether a name says that the file only describes the data. */
  static boolean isDocumentation(String path) {
    return DOCUMENTATION.matcher(path).matches();
  }

  /** Takes note of what a folder holds, whether or not it is to be read. */
  void notice(List<Status> entries) throws IOException {
    for (Status entry : entries) {
      commits.notice(entry);
    }
  }

  /** Whether the entry is hidden, in which case it is noted as left out. */
  boolean hides(Status entry) {
    String name = entry.location().name();
    // As in Hadoop and Spark.
    boolean hidden = name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
    if (hidden && !BOOKKEEPING.matcher(name).matches()) {
      skip(Reason.HIDDEN, entry);
    }
    return hidden;
  }

  /**
   * The files that hold arcs, judged by their paths below a folder. A pattern that would exclude
   * every file is not applied, unless it marks an unfinished copy.
   */
  List<Status> dataAmong(List<Status> files, Location top) {
    int prefix = top.uri().length();
    List<Status> data = new ArrayList<>();
    for (Status file : files) {
      if (commits.excludes(file.location())) {
        skip(Reason.UNCOMMITTED, file);
      } else {
        data.add(file);
      }
    }
    for (Reason reason : Reason.values()) {
      Predicate<Status> fits = file -> reason.paths.matcher(pathBelow(file, prefix)).matches();
      if (reason == Reason.COPYING || !data.stream().allMatch(fits)) {
        data.stream().filter(fits).forEach(file -> skip(reason, file));
        data.removeIf(fits);
      }
    }
    return List.copyOf(data);
  }

  List<String> warnings() {
    return skipped.entrySet().stream()
        .map(kind -> notRead(kind.getValue()) + ": " + kind.getKey().words + ".")
        .toList();
  }

  /** Partition values are data, and say nothing of what a file is. */
  private static String pathBelow(Status file, int prefix) {
    return file.location().uri().substring(prefix).replaceAll("[^/]*=[^/]*/", "");
  }

  static String notRead(List<Location> files) {
    return files.stream().limit(NAMES_SHOWN).map(Object::toString).collect(Collectors.joining(", "))
        + (files.size() > NAMES_SHOWN ? " and " + (files.size() - NAMES_SHOWN) + " more" : "")
        + (files.size() > 1 ? " were not read" : " was not read");
  }

  private void skip(Reason reason, Status entry) {
    skipped.computeIfAbsent(reason, key -> new ArrayList<>()).add(entry.location());
  }
}
