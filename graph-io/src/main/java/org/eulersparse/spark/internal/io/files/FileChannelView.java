package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * Random access to a file, for formats that keep their directory at the end. A jump opens the file
 * anew. A failure of the file system is unchecked, which keeps it apart from damaged content.
 */
public final class FileChannelView implements SeekableByteChannel {
  private static final int MOST_BYTES = 1 << 20;

  private final Location.Status file;
  private @Nullable InputStream stream;
  private long position;
  private boolean open = true;

  public FileChannelView(Location.Status file) {
    this.file = file;
  }

  @Override
  public int read(ByteBuffer into) {
    if (position >= size()) {
      return -1;
    }
    try {
      if (stream == null) {
        stream = file.location().open(position);
      }
      byte[] bytes = new byte[Math.min(into.remaining(), MOST_BYTES)];
      int read = stream.read(bytes);
      if (read > 0) {
        into.put(bytes, 0, read);
        position += read;
      }
      return read;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long wanted) throws IOException {
    if (wanted < 0) {
      throw new IOException("the file points before its own start");
    }
    if (wanted != position) {
      closeStream();
      position = wanted;
    }
    return this;
  }

  @Override
  public long size() {
    return file.bytes();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    closeStream();
  }

  private void closeStream() throws IOException {
    if (stream != null) {
      stream.close();
      stream = null;
    }
  }
}
