package org.eulersparse.spark.internal.io.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.spark.internal.io.files.Listing;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Staging;
import org.jspecify.annotations.Nullable;

/**
 * Writes a folder with one Parquet file for each shard, from the tasks that hold them. It uses
 * Parquet's own writer, so the memory engine need not start Spark.
 */
public final class ParquetFolder {
  private ParquetFolder() {}

  /** Writes kept shards. Ids are 64-bit integers if all of them are, and strings otherwise. */
  public static void write(List<String> names, Shards<Cells> shards, Location folder)
      throws IOException {
    boolean integers = !shards.collect((i, cells) -> cells.allNumbers()).contains(false);
    folder.makeFolder();
    List<String> parts =
        shards.collect(
            (i, cells) -> cells.size() == 0 ? "" : writePart(names, integers, cells, folder, i));
    Set<String> missing =
        parts.stream()
            .filter(part -> !part.isEmpty())
            .collect(Collectors.toCollection(TreeSet::new));
    if (missing.isEmpty()) {
      writePart(names, integers, new Cells(List.of(), new double[0]), folder, 0);
    }
    for (Location.Entry entry : folder.list()) {
      missing.remove(entry.location().name());
      if (Listing.isHidden(entry.location().name())) {
        entry.location().delete();
      }
    }
    if (!missing.isEmpty()) {
      throw new IOException(
          "the driver does not see the files that the executors wrote; use a file system that all of them share");
    }
    folder.child("_SUCCESS").create().close();
  }

  /** Each attempt at a task writes under a name of its own, so that attempts never mix. */
  private static String writePart(
      List<String> names, boolean integers, Cells cells, Location folder, int index) {
    Location part = folder.child(String.format(Locale.ROOT, "part-%05d.snappy.parquet", index));
    Location attempt = Staging.hiddenSibling(part, "tmp");
    try {
      try (ParquetWriter<Cursor> writer =
          new Builder(new Target(attempt), new Support(names, integers))
              .withConf(new Configuration(false))
              .withCompressionCodec(CompressionCodecName.SNAPPY)
              .withDictionaryEncoding(!integers)
              .build()) {
        for (int row = 0; row < cells.size(); row++) {
          writer.write(new Cursor(cells, row));
        }
      }
      if (part.look().kind() == Location.Kind.ABSENT) {
        attempt.moveTo(part);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return part.name();
  }

  private record Cursor(Cells cells, int row) {}

  private static final class Support extends WriteSupport<Cursor> {
    private final List<String> names;
    private final boolean integers;
    private @Nullable RecordConsumer consumer;

    Support(List<String> names, boolean integers) {
      this.names = names;
      this.integers = integers;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is missing from Spark 3.5's Parquet.
    public WriteContext init(Configuration configuration) {
      Types.GroupBuilder<MessageType> schema = Types.buildMessage();
      for (String id : names.subList(0, names.size() - 1)) {
        schema =
            integers
                ? schema.required(PrimitiveTypeName.INT64).named(id)
                : schema
                    .required(PrimitiveTypeName.BINARY)
                    .as(LogicalTypeAnnotation.stringType())
                    .named(id);
      }
      return new WriteContext(
          schema
              .required(PrimitiveTypeName.DOUBLE)
              .named(names.get(names.size() - 1))
              .named("graph"),
          Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(Cursor at) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int column = 0; column < names.size(); column++) {
        out.startField(names.get(column), column);
        if (column == names.size() - 1) {
          out.addDouble(at.cells.values()[at.row]);
        } else if (integers) {
          out.addLong(at.cells.ids().get(column).number(at.row));
        } else {
          out.addBinary(Binary.fromString(at.cells.ids().get(column).text(at.row)));
        }
        out.endField(names.get(column), column);
      }
      out.endMessage();
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Cursor, Builder> {
    private final Support support;

    Builder(OutputFile file, Support support) {
      super(file);
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is missing from Spark 3.5's Parquet.
    protected WriteSupport<Cursor> getWriteSupport(Configuration configuration) {
      return support;
    }
  }

  private record Target(Location file) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      CountingOutputStream out =
          new CountingOutputStream(new BufferedOutputStream(file.create(), 1 << 16));
      return new DelegatingPositionOutputStream(out) {
        @Override
        public long getPos() {
          return out.getByteCount();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
