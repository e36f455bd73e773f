package org.eulersparse.spark.internal.io.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.FileChannelView;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.NativeCodecs;
import org.eulersparse.spark.internal.io.source.Values;

/** Opens Parquet files through a {@link Location}, without Hadoop's rules for names. */
record ParquetFile(Location.Status file) implements InputFile {
  /** A reader of the row groups whose middle lies in a range of bytes. */
  ParquetFileReader open(long start, long end) {
    try {
      ParquetFileReader reader =
          ParquetFileReader.open(this, ParquetReadOptions.builder().withRange(start, end).build());
      if (reader.getRowGroups().stream()
          .flatMap(group -> group.getColumns().stream())
          .anyMatch(column -> column.getCodec() == CompressionCodecName.SNAPPY)) {
        try {
          NativeCodecs.loadSnappy();
        } catch (LinkageError e) {
          reader.close();
          throw e;
        }
      }
      return reader;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  /** The error for a failure of the decoder. That of the file system is left as it is. */
  RuntimeException damaged(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null && !(root instanceof UncheckedIOException)) {
      root = root.getCause();
    }
    return root instanceof UncheckedIOException unreadable
        ? unreadable
        : new BadInputException(
            file.location()
                + " cannot be read as Parquet: "
                + Values.firstLine(root).replace(this + " ", "it "),
            failure);
  }

  @Override
  public long getLength() {
    return file.bytes();
  }

  @Override
  public SeekableInputStream newStream() {
    FileChannelView channel = new FileChannelView(file);
    return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
      @Override
      public long getPos() {
        return channel.position();
      }

      @Override
      public void seek(long position) throws IOException {
        channel.position(position);
      }
    };
  }

  @Override
  public String toString() {
    return file.location().toString();
  }
}
