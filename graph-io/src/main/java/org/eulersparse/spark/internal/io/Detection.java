package org.eulersparse.spark.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.Descriptor.Trait;
import org.eulersparse.spark.internal.io.files.Compression;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Format;
import org.eulersparse.spark.internal.io.text.Lines;
import org.eulersparse.spark.internal.io.text.TextFiles;

/** Finds the format of an input: by its content, and by its name where that cannot tell. */
final class Detection {
  /** Text that is often tried and is not read, by the start of its first line. */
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

  private static final Pattern XML_TAG = Pattern.compile("<[\\w:]+[\\s>]");
  private static final int MOST_LINES = 10_000;
  private static final int XML_PROLOG = 1 << 16;

  private Detection() {}

  /** The format that the options give, or else that the input shows. */
  static Descriptor formatOf(PendingInput input) {
    Format given = input.options.format();
    if (given != null) {
      return given == Format.TEXT ? ofText(input) : Formats.of(given);
    }
    return probed(input, format -> format.is(Trait.KNOWN_BY_PATH))
        .or(() -> Uncheck.get(() -> ofBytes(input.listing())))
        .orElseGet(() -> ofText(input));
  }

  private static Optional<Descriptor> probed(PendingInput input, Predicate<Descriptor> among) {
    return Formats.first(among.and(format -> Uncheck.apply(format.probe, input)));
  }

  /** The binary format of the first file with any bytes. Refuses others that are often tried. */
  private static Optional<Descriptor> ofBytes(Listing listing) throws IOException {
    List<Location.Status> files = listing.files();
    Location file =
        files.stream().filter(each -> each.bytes() > 0).findFirst().orElse(files.get(0)).location();
    byte[] head;
    try (InputStream in = file.open(0)) {
      head = in.readNBytes(64);
    }
    String start = new String(head, StandardCharsets.ISO_8859_1);
    // Text may begin with the same letters, but not go on with control characters.
    boolean binary = start.chars().anyMatch(c -> c < '\t');
    Descriptor named = Formats.named(file.name()).orElse(null);
    Optional<Descriptor> found =
        Formats.first(
            format ->
                format.is(Trait.BINARY) && (format == named || (binary && format.signs(start))));
    if (found.isPresent()) {
      return found;
    } else if (Compression.begins(head, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException(file + " is a workbook. Save the sheet as CSV.");
    } else if (Compression.begins(head, '7', 'z', 0xbc, 0xaf)) {
      throw new BadInputException(file + " is a 7z archive. Unpack it.");
    } else if (Compression.begins(head, 0x93, 'N', 'U', 'M', 'P', 'Y')) {
      throw new BadInputException(
          file
              + " is an .npy array of NumPy. Run numpy.savetxt('graph.txt', numpy.load(FILE)) and read graph.txt.");
    }
    return found;
  }

  private static Descriptor ofText(PendingInput input) {
    TextFiles text = input.text();
    Descriptor plain = Formats.of(Format.TEXT);
    Optional<Descriptor> found =
        probed(input, format -> !format.is(Trait.KNOWN_BY_PATH) && !format.is(Trait.PROBED_LAST));
    if (found.isPresent() || input.options.format() != null) {
      return found.orElse(plain);
    } else if (!input.options.describesLines()) {
      String name = text.contentName();
      found = text.scanFirst(lines -> ofLines(lines).or(() -> ofName(name)));
    }
    return found.or(() -> probed(input, format -> format.is(Trait.PROBED_LAST))).orElse(plain);
  }

  /** The format by a banner, or by the first line that is no comment. */
  private static Optional<Descriptor> ofLines(Lines lines) {
    while (lines.count() < MOST_LINES && lines.next()) {
      String line = lines.text().strip();
      if (!line.isEmpty()
          && !line.startsWith("%")
          && !line.startsWith("#")
          && !line.startsWith("//")) {
        return (line.startsWith("<") ? ofXml(line, lines) : Optional.<Descriptor>empty())
            .or(() -> ofFirstLine(line));
      } else if (signedBy(line).isPresent()) {
        return signedBy(line);
      }
    }
    return Optional.empty();
  }

  private static Optional<Descriptor> ofXml(String first, Lines lines) {
    StringBuilder prolog = new StringBuilder(first).append('\n');
    while (prolog.length() < XML_PROLOG && lines.next()) {
      prolog.append(lines.text()).append('\n');
    }
    return XML_TAG
        .matcher(prolog)
        .results()
        .flatMap(tag -> signedBy(tag.group()).stream())
        .findFirst();
  }

  private static Optional<Descriptor> ofFirstLine(String line) {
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
    return signedBy(line);
  }

  private static Optional<Descriptor> signedBy(String start) {
    return Formats.first(format -> !format.is(Trait.BINARY) && format.signs(start));
  }

  private static Optional<Descriptor> ofName(String content) {
    Optional<Descriptor> named = Formats.named(content);
    if (named.isPresent() && named.get().is(Trait.BINARY)) {
      throw new BadInputException(
          "Parquet and ORC are not read from inside an archive. Unpack it.");
    }
    return named;
  }
}
