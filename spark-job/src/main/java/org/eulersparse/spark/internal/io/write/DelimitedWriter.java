package org.eulersparse.spark.internal.io.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.files.Location;

/**
 * Writes one TSV or CSV file. Tasks format and compress their shards, each as a gzip member of its
 * own, and the driver appends them in order.
 */
public record DelimitedWriter(char separator, boolean gzip) implements Serializable {
  /** What could be taken for a comment. A percent escape never is. */
  private static final Pattern COMMENT = Pattern.compile("#|%(?![0-9A-F]{2})|// ");

  /** Writes the header and the rows. */
  public void write(List<String> header, Shards<Cells> shards, Location file) throws IOException {
    try (OutputStream out = file.create()) {
      out.write(
          pack(
              new TextBytes()
                  .text(String.join(String.valueOf(separator), header))
                  .ascii('\n')
                  .toArray()));
      for (Iterator<byte[]> parts = shards.map((i, cells) -> pack(format(cells))).iterator();
          parts.hasNext(); ) {
        out.write(parts.next());
      }
    }
  }

  private byte[] format(Cells cells) {
    TextBytes out = new TextBytes();
    Ids[] columns = cells.ids().toArray(Ids[]::new);
    for (int row = 0; row < cells.size(); row++) {
      for (Ids ids : columns) {
        if (ids.isNumber(row)) {
          out.integer(ids.number(row));
        } else {
          String id = ids.text(row);
          out.text(needsQuotes(id) ? '"' + id.replace("\"", "\"\"") + '"' : id);
        }
        out.ascii(separator);
      }
      out.real(cells.values()[row]).ascii('\n');
    }
    return out.toArray();
  }

  private boolean needsQuotes(String id) {
    for (int i = 0; i < id.length(); i++) {
      char c = id.charAt(i);
      if (c == separator || c == '"' || c < ' ' || c == '\ufeff') {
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
