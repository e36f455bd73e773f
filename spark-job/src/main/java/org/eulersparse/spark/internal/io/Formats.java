package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Compression;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** Tells the format of files by their content. Names decide only where the content is damaged. */
final class Formats {
  /** What people try that is no edge list, with the start of its first line. */
  private static final Map<String, Pattern> FOREIGN =
      new TreeMap<>(
          Map.of(
              "XML or HTML (GraphML, GEXF or a web page), which is not read",
                  Pattern.compile("(?i)<(\\?xml|!doctype|html|graphml|gexf)\\b"),
              "GML or DOT, which is not read",
                  Pattern.compile("(strict +)?(di)?graph\\b[^,;\t]*[\\[{]$|graph$|Creator \""),
              "a Git LFS pointer, not the data itself (git lfs pull fetches it)",
                  Pattern.compile("version \\S*git-lfs"),
              "a JSON array, not JSON Lines (jq -c '.[]' converts it)",
                  Pattern.compile("\\[\\s*(\\{|$)")));

  private static final Pattern JSON = Pattern.compile("\\{\\s*(\"|}|$)");
  private static final Pattern PAJEK = Pattern.compile("(?i)\\*(network|vertices)(\\s|$)");
  private static final Pattern MATRIX_MARKET = Pattern.compile("(?i)%%?MatrixMarket\\s");
  private static final int MOST_LINES = 10_000;

  private Formats() {}

  /** Parquet or ORC, if the file is one of them; an archive is refused. */
  static Optional<Format> ofTable(Location file) throws IOException {
    byte[] head;
    try (InputStream in = file.open(0)) {
      head = in.readNBytes(64);
    }
    String name = file.name().toLowerCase(Locale.ROOT);
    // Text may begin with the same letters, but not go on with control characters.
    boolean binary = IntStream.range(0, head.length).anyMatch(i -> head[i] >= 0 && head[i] < '\t');
    if (name.endsWith(".parquet") || (binary && Compression.begins(head, 'P', 'A', 'R', '1'))) {
      return Optional.of(Format.PARQUET);
    } else if (name.endsWith(".orc") || (binary && Compression.begins(head, 'O', 'R', 'C'))) {
      return Optional.of(Format.ORC);
    } else if (Compression.begins(head, 'P', 'K', 3, 4)
        || Compression.begins(head, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException(
          file + " is a zip archive or a workbook. Unpack it, or save the sheet as CSV.");
    } else if (Compression.begins(head, 0xfd, '7', 'z', 'X', 'Z')
        || Compression.begins(head, '7', 'z', 0xbc, 0xaf)) {
      throw new BadInputException(
          file + " is compressed with xz or 7z. Unpack it, or use gzip, bzip2 or zstd.");
    }
    return Optional.empty();
  }

  /** The format of text, by its first line that is no comment. */
  static Format ofText(TextFiles input) {
    return input.scanFirst(
        lines -> {
          while (lines.count() < MOST_LINES && lines.next()) {
            String line = lines.text().strip();
            if (MATRIX_MARKET.matcher(line).lookingAt()) {
              return Format.MTX;
            }
            if (!line.isEmpty()
                && !line.startsWith("%")
                && !line.startsWith("#")
                && !line.startsWith("//")) {
              return ofLine(line, input.first().name().toLowerCase(Locale.ROOT));
            }
          }
          return Format.TEXT;
        });
  }

  private static Format ofLine(String line, String name) {
    if (line.contains("\0\0\0") || line.chars().limit(100).filter(c -> c < '\t').count() > 3) {
      throw new BadInputException(
          "this is binary data, such as a tar archive, and no edge list."
              + " Unpack it; or, if it is text, give --encoding or --format.");
    }
    FOREIGN.forEach(
        (what, start) -> {
          if (start.matcher(line).lookingAt()) {
            throw new BadInputException(
                "this is " + what + ". If it is an edge list after all, give --format text.");
          }
        });
    if (JSON.matcher(line).lookingAt() || name.matches(".*\\.(jsonl|ndjson|json)(\\.\\w+)?")) {
      return Format.JSONL;
    } else if (PAJEK.matcher(line).lookingAt()) {
      return Format.PAJEK;
    }
    // Without its banner, the size line of a matrix would pass for an arc.
    return name.matches(".*\\.mtx(\\.\\w+)?") ? Format.MTX : Format.TEXT;
  }
}
