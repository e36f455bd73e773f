package org.eulersparse.spark.internal.io.files;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eulersparse.spark.internal.io.files.Location.Entry;

/** Tells the files that lie beside the data by their names, and words a warning for each kind. */
final class SideFiles {
  private static final int NAMES_SHOWN = 10;

  /** What writers leave that holds no rows, and so goes without saying. */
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

  /** Whether a name says that the file only describes the data. */
  static boolean isDocumentation(String path) {
    return DOCUMENTATION.matcher(path).matches();
  }

  /** Whether the entry is hidden, in which case it is noted as left out. */
  boolean hides(Entry entry) {
    String name = entry.location().name();
    boolean hidden = Listing.isHidden(name);
    if (hidden && !BOOKKEEPING.matcher(name).matches()) {
      skip(Reason.HIDDEN, entry);
    }
    return hidden;
  }

  /**
   * The files that hold arcs, by their paths below a folder. A name that all share tells nothing.
   */
  List<Entry> dataAmong(List<Entry> files, Location top) {
    int prefix = top.uri().length();
    List<Entry> data = files;
    for (Reason reason : Reason.values()) {
      Map<Boolean, List<Entry>> fits =
          data.stream()
              .collect(
                  Collectors.partitioningBy(
                      file -> reason.paths.matcher(pathBelow(file, prefix)).matches()));
      List<Entry> rest = Objects.requireNonNull(fits.get(false));
      if (!rest.isEmpty() || reason == Reason.COPYING) {
        Objects.requireNonNull(fits.get(true)).forEach(file -> skip(reason, file));
        data = rest;
      }
    }
    return data;
  }

  List<String> warnings() {
    return skipped.entrySet().stream()
        .map(kind -> notRead(kind.getValue()) + ": " + kind.getKey().words + ".")
        .toList();
  }

  /** Partition values are data, and say nothing of what a file is. */
  private static String pathBelow(Entry file, int prefix) {
    return file.location().uri().substring(prefix).replaceAll("[^/]*=[^/]*/", "");
  }

  static String notRead(List<Location> files) {
    return files.stream().limit(NAMES_SHOWN).map(Object::toString).collect(Collectors.joining(", "))
        + (files.size() > NAMES_SHOWN ? " and " + (files.size() - NAMES_SHOWN) + " more" : "")
        + (files.size() > 1 ? " were not read" : " was not read");
  }

  private void skip(Reason reason, Entry entry) {
    skipped.computeIfAbsent(reason, key -> new ArrayList<>()).add(entry.location());
  }
}
