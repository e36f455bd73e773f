package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Compression;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.formats.Dimacs;
import org.eulersparse.spark.internal.io.formats.Metis;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** Names the format of files: by their content, and by their names where that cannot tell. */
final class Formats {
  /** What people try that is no graph that is read, with the start of its first line. */
  private static final Map<String, Pattern> FOREIGN =
      new TreeMap<>(
          Map.of(
              "a web page, or XML other than GraphML and GEXF, which is not read",
                  Pattern.compile("(?i)<(\\?xml|!doctype|html)\\b"),
              "DOT, which is not read", Pattern.compile("(strict +)?(di)?graph\\b[^,;\t]*\\{$"),
              "a Git LFS pointer, not the data itself (git lfs pull fetches it)",
                  Pattern.compile("version \\S*git-lfs"),
              "a JSON array, not JSON Lines (jq -c '.[]' converts it)",
                  Pattern.compile("\\[\\s*(\\{|$)")));

  private static final Map<Format, Pattern> SIGNATURES =
      new EnumMap<>(
          Map.of(
              Format.JSONL, Pattern.compile("\\{\\s*(\"|}|$)"),
              Format.PAJEK, Pattern.compile("(?i)\\*(network|vertices)(\\s|$)"),
              Format.GML, Pattern.compile("(?i)graph\\s*(\\[|$)|Creator\\s+\"")));

  /** The endings that bind, so that a damaged file is refused and not taken for an edge list. */
  private static final Map<String, Format> ENDINGS =
      Map.of(
          "jsonl", Format.JSONL,
          "ndjson", Format.JSONL,
          "json", Format.JSONL,
          "mtx", Format.MTX,
          "metis", Format.METIS,
          "graphml", Format.GRAPHML,
          "gexf", Format.GEXF,
          "gml", Format.GML,
          "parquet", Format.PARQUET,
          "orc", Format.ORC);

  private static final Pattern MATRIX_MARKET = Pattern.compile("(?i)%%?MatrixMarket\\s");
  private static final Pattern XML_ROOT = Pattern.compile("<(?:\\w+:)?(graphml|gexf)[\\s>]");
  private static final int MOST_LINES = 10_000;
  private static final int XML_PROLOG = 1 << 16;

  private Formats() {}

  /** Parquet or ORC, if the file is one of them. Binary files that are often tried are refused. */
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
    } else if (Compression.begins(head, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException(file + " is a workbook. Save the sheet as CSV.");
    } else if (Compression.begins(head, '7', 'z', 0xbc, 0xaf)) {
      throw new BadInputException(file + " is a 7z archive. Unpack it.");
    } else if (Compression.begins(head, 0x93, 'N', 'U', 'M', 'P', 'Y')) {
      throw new BadInputException(
          file
              + " is an .npy array of NumPy. Run numpy.savetxt('graph.txt', numpy.load(FILE)) and read graph.txt.");
    }
    return Optional.empty();
  }

  /** The format of text that the options give, or else that it shows. */
  static Format ofText(TextFiles input, ReadOptions options) {
    Format given = options.format();
    boolean open = given == null || given == Format.TEXT;
    // Read as delimited text, the letters at the start of DIMACS's lines would be vertices.
    if (open && !options.choosesEnds() && input.scanFirst(Dimacs::begins)) {
      return Format.DIMACS;
    } else if (given != null) {
      return given;
    }
    String ending = endingOf(input.contentName());
    boolean delimited = options.delimiter() != null || options.skipLines() != null;
    Format format = delimited ? Format.TEXT : input.scanFirst(lines -> ofContent(lines, ending));
    if (format != Format.TEXT || options.choosesColumns() || options.header() != null) {
      return format;
    }
    boolean metis =
        input.files().size() == 1
            && (input.scanFirst(Metis::fits)
                || (ending.equals("graph") && input.scanFirst(Metis::beginsRagged)));
    return metis ? Format.METIS : format;
  }

  /** Refuses a file whose name says that it is of another format than the first. */
  static void refuseOthers(List<Location.Entry> files, Format format) {
    for (Location.Entry file : files.subList(1, files.size())) {
      Format named =
          ENDINGS.get(endingOf(file.location().name().replaceFirst("\\.(gz|bz2|zst|xz|zip)$", "")));
      if (named != null && named != format) {
        throw new BadInputException(
            file.location()
                + " is not of the format of "
                + files.get(0).location()
                + ". Choose the files with a glob.");
      }
    }
  }

  private static String endingOf(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The format by the first line that is no comment. */
  private static Format ofContent(Lines lines, String ending) {
    while (lines.count() < MOST_LINES && lines.next()) {
      String line = lines.text().strip();
      if (MATRIX_MARKET.matcher(line).lookingAt()) {
        return Format.MTX;
      }
      if (!line.isEmpty()
          && !line.startsWith("%")
          && !line.startsWith("#")
          && !line.startsWith("//")) {
        return (line.startsWith("<") ? ofXml(line, lines) : Optional.<Format>empty())
            .orElseGet(() -> ofLine(line, ending));
      }
    }
    return byEnding(ending);
  }

  private static Optional<Format> ofXml(String first, Lines lines) {
    StringBuilder prolog = new StringBuilder(first).append('\n');
    while (prolog.length() < XML_PROLOG && lines.next()) {
      prolog.append(lines.text()).append('\n');
    }
    Matcher root = XML_ROOT.matcher(prolog);
    return root.find()
        ? Optional.of(root.group(1).equals("gexf") ? Format.GEXF : Format.GRAPHML)
        : Optional.empty();
  }

  private static Format ofLine(String line, String ending) {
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
    return SIGNATURES.entrySet().stream()
        .filter(signature -> signature.getValue().matcher(line).lookingAt())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(byEnding(ending));
  }

  private static Format byEnding(String ending) {
    Format named = ENDINGS.getOrDefault(ending, Format.TEXT);
    if (named == Format.PARQUET || named == Format.ORC) {
      throw new BadInputException(
          "Parquet and ORC are not read from inside an archive. Unpack it.");
    }
    return named;
  }
}
