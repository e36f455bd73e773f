package org.eulersparse.spark.internal.io.text;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.ReaderInputStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Compression;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Unpacked;
import org.jspecify.annotations.Nullable;

/**
 * The content of a file: unpacked, and turned into UTF-8 if it is known to be in another encoding.
 *
 * <p>Damaged content is a {@link BadInputException}. A failure of the file system is an {@link
 * UncheckedIOException}, which a retry may get past.
 */
public final class TextStream extends InputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Stored stored;
  private InputStream content;
  private String name = "";
  private Compression compression = Compression.NONE;
  private Charset charset = StandardCharsets.UTF_8;

  /** Opens a file at its start, or a {@linkplain #isPlain plain} one at any offset. */
  public TextStream(Location file, long offset, @Nullable String encoding) {
    stored = new Stored(Uncheck.get(() -> file.open(offset)));
    content = stored;
    if (offset == 0) {
      try {
        unwrap(file, encoding);
      } catch (IOException e) {
        close();
        throw damaged(e);
      } catch (RuntimeException e) {
        close();
        throw e;
      }
    }
  }

  private void unwrap(Location file, @Nullable String encoding) throws IOException {
    compression = Compression.of(peek(Compression.MAGIC_BYTES));
    Unpacked unpacked = Unpacked.of(file, compression, content, this::storedBytesRead);
    content = unpacked.content();
    name = unpacked.name();
    charset = charsetOf(peek(4), encoding);
    if (!charset.equals(StandardCharsets.UTF_8)) {
      content =
          ReaderInputStream.builder()
              .setReader(new InputStreamReader(content, charset.newDecoder()))
              .setCharset(StandardCharsets.UTF_8)
              .get();
    }
  }

  private byte[] peek(int count) throws IOException {
    content = new BufferedInputStream(content, BUFFER_BYTES);
    content.mark(count);
    byte[] head = content.readNBytes(count);
    content.reset();
    return head;
  }

  private static Charset charsetOf(byte[] head, @Nullable String encoding) {
    if (Compression.begins(head, 0xff, 0xfe, 0, 0) || Compression.begins(head, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    } else if (Compression.begins(head, 0xff, 0xfe) || Compression.begins(head, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16;
    } else if (Compression.begins(head, 0xef, 0xbb, 0xbf)) {
      return StandardCharsets.UTF_8;
    } else if (encoding != null) {
      return Charset.forName(encoding);
    } else if (head.length == 4 && head[0] > 0 && head[1] == 0 && head[2] > 0 && head[3] == 0) {
      return StandardCharsets.UTF_16LE;
    } else if (head.length == 4 && head[0] == 0 && head[1] > 0 && head[2] == 0 && head[3] > 0) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** Whether the content is the stored bytes, so that reading can start anywhere. */
  public boolean isPlain() {
    return compression == Compression.NONE && charset.equals(StandardCharsets.UTF_8);
  }

  /** How many stored bytes have been read. */
  long storedBytesRead() {
    return stored.count;
  }

  /** The name of the content: without the ending of its compression, or that in its archive. */
  String name() {
    return name;
  }

  /** Whether the content was turned into UTF-8 from another encoding. */
  public boolean isRecoded() {
    return !charset.equals(StandardCharsets.UTF_8);
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int from, int most) {
    try {
      return content.read(into, from, most);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private BadInputException damaged(IOException e) {
    if (e instanceof CharacterCodingException) {
      return new BadInputException(
          "the text here or soon after is not valid "
              + charset
              + ". Give its encoding with --encoding.",
          e);
    }
    if (e instanceof MemoryLimitException) {
      return new BadInputException(
          "the xz dictionary is larger than the limit of 256 MiB. Unpack the file first.", e);
    }
    return new BadInputException(
        "the "
            + compression.name().toLowerCase(Locale.ROOT)
            + " data ends early or is damaged. Copy or download the file again.",
        e);
  }

  @Override
  public void close() {
    Uncheck.run(content::close);
  }

  /** Counts the stored bytes, and keeps the file system's failures apart from the decoders'. */
  private static final class Stored extends FilterInputStream {
    private long count;

    Stored(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int from, int most) {
      int read = Uncheck.get(() -> in.read(into, from, most));
      count += Math.max(read, 0);
      return read;
    }
  }
}
