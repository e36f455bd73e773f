package org.eulersparse.spark.internal.io.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.source.Values;

/**
 * Writes one TSV or CSV file. Tasks format and compress their shards, each as a gzip member of its
 * own, and the driver appends them in order.
 *
 * @param escapeFormulas whether an id that a spreadsheet would run gets an apostrophe before it
 */
public record DelimitedWriter(char separator, boolean gzip, boolean escapeFormulas)
    implements Serializable {
  /** What could be taken for a comment. A percent escape never is. */
  private static final Pattern COMMENT = Pattern.compile("#|%(?![0-9A-F]{2})|// ");

  /** What a spreadsheet runs. An id that is already escaped is again, so that no two become one. */
  private static final Pattern FORMULA = Pattern.compile("(?s)('*+)\\s*+[=+@-].*");

  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-[0-9]++(\\.[0-9]++)?");

  /** The bytes of a shard, with an id of it that is a formula or "". */
  private record Chunk(byte[] bytes, String formula, int isolated) implements Serializable {}

  /** Writes the header and the rows, with gzip if the name ends in .gz. It has no notes. */
  public static List<String> write(char separator, WriteRequest request, Location file)
      throws IOException {
    boolean gzip = request.name().toLowerCase(Locale.ROOT).endsWith(".gz");
    new DelimitedWriter(separator, gzip, request.escapeFormulas()).append(request, file);
    return List.of();
  }

  private void append(WriteRequest request, Location file) throws IOException {
    String formula = "";
    long isolated = 0;
    try (OutputStream out = file.create()) {
      String header =
          Stream.concat(request.ids().stream(), request.numbers().stream())
              .collect(Collectors.joining(String.valueOf(separator), "", "\n"));
      out.write(pack(header.getBytes(StandardCharsets.UTF_8)));
      for (Iterator<Chunk> parts = request.rows().map((i, cells) -> format(cells)).iterator();
          parts.hasNext(); ) {
        Chunk part = parts.next();
        out.write(part.bytes());
        formula = formula.isEmpty() ? part.formula() : formula;
        isolated += part.isolated();
      }
    }
    if (!formula.isEmpty() && !escapeFormulas) {
      request
          .warn()
          .accept(
              "a spreadsheet would run the id "
                  + Values.show(formula)
                  + " as a formula."
                  + " --escape-formulas keeps such ids text, by an apostrophe before each.");
    }
    request.warnIfIsolated(isolated);
  }

  private Chunk format(ColumnBatch cells) {
    String formula = "";
    TextBytes out = new TextBytes();
    double[][] numbers = cells.numbers().toArray(double[][]::new);
    Ids[] columns = cells.ids().toArray(Ids[]::new);
    for (int row = 0; row < numbers[0].length; row++) {
      for (Ids ids : columns) {
        if (ids.isNumber(row)) {
          out.integer(ids.number(row));
        } else if (!ids.isMissing(row)) {
          String id = ids.text(row);
          if (isFormula(id)) {
            formula = formula.isEmpty() ? id : formula;
            id = escapeFormulas ? "'" + id : id;
          }
          out.text(needsQuotes(id) ? '"' + id.replace("\"", "\"\"") + '"' : id);
        }
        out.ascii(separator);
      }
      for (int column = 0; column < numbers.length; column++) {
        out.real(numbers[column][row]).ascii(column + 1 < numbers.length ? separator : '\n');
      }
    }
    return new Chunk(pack(out.toArray()), formula, cells.vertices().size());
  }

  private boolean isFormula(String id) {
    if (id.isEmpty() || id.charAt(0) > '@') {
      return false;
    }
    Matcher formula = FORMULA.matcher(id);
    return formula.matches()
        && (escapeFormulas || formula.group(1).isEmpty())
        && !NEGATIVE_NUMBER.matcher(id).matches();
  }

  private boolean needsQuotes(String id) {
    for (int i = 0; i < id.length(); i++) {
      char c = id.charAt(i);
      if (c == separator || c == '"' || c < ' ' || c == '\ufeff') {
        return true;
      }
      // A spreadsheet may cut at either, and a formula could begin after it.
      if (escapeFormulas && (c == ';' || c == ',')) {
        return true;
      }
    }
    return id.isEmpty()
        || id.startsWith(" ")
        || id.endsWith(" ")
        || (id.charAt(0) < '0' && COMMENT.matcher(id).lookingAt());
  }

  private byte[] pack(byte[] text) {
    if (!gzip || text.length == 0) {
      return text;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new QuickGzip(packed)) {
      out.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** Digits hardly compress better at the default level, which is several times slower. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
