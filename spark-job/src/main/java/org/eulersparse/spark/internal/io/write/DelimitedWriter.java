package org.eulersparse.spark.internal.io.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.eulersparse.internal.engine.Shards;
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
  private record Part(byte[] bytes, String formula, int isolated) implements Serializable {}

  /** Writes the header and the rows, and returns the warnings. */
  public List<String> write(List<String> header, Shards<Cells> shards, Location file)
      throws IOException {
    String formula = "";
    long isolated = 0;
    try (OutputStream out = file.create()) {
      out.write(
          pack(
              new TextBytes()
                  .text(String.join(String.valueOf(separator), header))
                  .ascii('\n')
                  .toArray()));
      for (Iterator<Part> parts = shards.map((i, cells) -> format(cells)).iterator();
          parts.hasNext(); ) {
        Part part = parts.next();
        out.write(part.bytes());
        formula = formula.isEmpty() ? part.formula() : formula;
        isolated += part.isolated();
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!formula.isEmpty() && !escapeFormulas) {
      warnings.add(
          "a spreadsheet would run the id "
              + Values.show(formula)
              + " as a formula."
              + " --escape-formulas keeps such ids text, by an apostrophe before each.");
    }
    Cells.isolatedWarning(isolated).ifPresent(warnings::add);
    return warnings;
  }

  private Part format(Cells cells) {
    String formula = "";
    TextBytes out = new TextBytes();
    Ids[] columns = cells.ids().toArray(Ids[]::new);
    for (int row = 0; row < cells.size(); row++) {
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
      out.real(cells.values()[row]).ascii('\n');
    }
    return new Part(pack(out.toArray()), formula, cells.isolated().size());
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
