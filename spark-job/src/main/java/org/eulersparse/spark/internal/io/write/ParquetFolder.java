package org.eulersparse.spark.internal.io.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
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
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Staging;
import org.eulersparse.spark.internal.io.parquet.OwnOutput;
import org.jspecify.annotations.Nullable;

/**
 * Writes a folder with one Parquet file for each shard, from the tasks that hold them. It uses
 * Parquet's own writer, so the memory engine need not start Spark. Vertices without arcs go into
 * files of their own, which other programs skip.
 */
public final class ParquetFolder {
  private ParquetFolder() {}

  /** The columns of a file, and what its footer says of the folder. */
  private record Schema(
      List<String> ids, @Nullable String value, boolean integers, boolean optional, String footer)
      implements Serializable {}

  /** Writes kept shards. Ids are 64-bit integers if all of them are, and strings otherwise. */
  public static void write(List<String> names, Shards<Cells> shards, Location folder)
      throws IOException {
    boolean integers = !shards.collect((i, cells) -> cells.allNumbers()).contains(false);
    List<Integer> filled = shards.collect((i, cells) -> Integer.signum(cells.size()));
    int lists =
        Collections.frequency(shards.collect((i, cells) -> cells.isolated().size() > 0), true);
    int parts = Collections.frequency(filled, 1);
    String footer = OwnOutput.footer(Math.max(1, parts) + lists);
    Schema schema =
        new Schema(
            List.copyOf(names.subList(0, names.size() - 1)),
            names.get(names.size() - 1),
            integers,
            shards.collect((i, cells) -> cells.anyMissing()).contains(true),
            footer);
    folder.makeFolder();
    Set<String> missing = new TreeSet<>();
    shards.collect((i, cells) -> writeShard(schema, cells, folder, i)).forEach(missing::addAll);
    if (parts == 0) {
      writeFile(schema, new Cells(List.of(), new double[0]), folder.child(partName(0)));
    }
    for (Location.Entry entry : folder.list()) {
      missing.remove(entry.location().name());
      if (entry.location().name().startsWith(".")) {
        entry.location().delete();
      }
    }
    if (!missing.isEmpty()) {
      throw new IOException(
          "the driver does not see the files that the executors wrote; use a file system that all of them share");
    }
  }

  /** Returns the names of the files written. */
  private static List<String> writeShard(Schema schema, Cells cells, Location folder, int index) {
    List<String> written = new ArrayList<>();
    if (cells.size() > 0) {
      written.add(writeFile(schema, cells, folder.child(partName(index))));
    }
    Ids isolated = cells.isolated();
    if (isolated.size() > 0) {
      written.add(
          writeFile(
              new Schema(List.of("id"), null, isolated.allNumbers(), false, schema.footer()),
              new Cells(List.of(isolated), new double[isolated.size()]),
              folder.child(String.format(Locale.ROOT, "%s%05d", OwnOutput.ISOLATED, index))));
    }
    return written;
  }

  private static String partName(int index) {
    return String.format(Locale.ROOT, "part-%05d.snappy.parquet", index);
  }

  /** Each attempt at a task writes under a name of its own, so that attempts never mix. */
  private static String writeFile(Schema schema, Cells cells, Location part) {
    Location attempt = Staging.hiddenSibling(part, "tmp");
    try {
      try (ParquetWriter<Cursor> writer =
          new Builder(new Target(attempt), new Support(schema))
              .withConf(new Configuration(false))
              .withCompressionCodec(CompressionCodecName.SNAPPY)
              .withDictionaryEncoding(!schema.integers())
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
    private final Schema schema;
    private @Nullable RecordConsumer consumer;

    Support(Schema schema) {
      this.schema = schema;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is missing from Spark 3.5's Parquet.
    public WriteContext init(Configuration configuration) {
      Types.GroupBuilder<MessageType> fields = Types.buildMessage();
      Repetition repetition = schema.optional() ? Repetition.OPTIONAL : Repetition.REQUIRED;
      for (String id : schema.ids()) {
        fields =
            schema.integers()
                ? fields.primitive(PrimitiveTypeName.INT64, repetition).named(id)
                : fields
                    .primitive(PrimitiveTypeName.BINARY, repetition)
                    .as(LogicalTypeAnnotation.stringType())
                    .named(id);
      }
      if (schema.value() != null) {
        fields = fields.required(PrimitiveTypeName.DOUBLE).named(schema.value());
      }
      return new WriteContext(fields.named("graph"), Map.of(OwnOutput.FOOTER_KEY, schema.footer()));
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(Cursor at) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      List<String> ids = schema.ids();
      for (int column = 0; column < ids.size(); column++) {
        if (at.cells.ids().get(column).isMissing(at.row)) {
          continue;
        }
        out.startField(ids.get(column), column);
        if (schema.integers()) {
          out.addLong(at.cells.ids().get(column).number(at.row));
        } else {
          out.addBinary(Binary.fromString(at.cells.ids().get(column).text(at.row)));
        }
        out.endField(ids.get(column), column);
      }
      if (schema.value() != null) {
        out.startField(schema.value(), ids.size());
        out.addDouble(at.cells.values()[at.row]);
        out.endField(schema.value(), ids.size());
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
