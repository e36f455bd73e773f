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
import java.util.function.Supplier;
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
import org.eulersparse.internal.rows.ColumnBatch;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.VertexValues;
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
      List<String> ids, List<String> numbers, boolean integers, boolean optional, String footer)
      implements Serializable {}

  /** Writes persisted shards. Ids are 64-bit integers if all of them are, and strings otherwise. */
  public static List<String> write(WriteRequest request, Location folder) throws IOException {
    Shards<ColumnBatch> shards = request.rows();
    boolean integers = !shards.collect((i, cells) -> cells.allNumbers()).contains(false);
    List<Integer> filled = shards.collect((i, cells) -> Integer.signum(cells.size()));
    int lists =
        Collections.frequency(shards.collect((i, cells) -> cells.vertices().size() > 0), true);
    int parts = Collections.frequency(filled, 1);
    String footer = OwnOutput.footer(Math.max(1, parts) + lists);
    Schema schema =
        new Schema(
            List.copyOf(request.ids()),
            List.copyOf(request.numbers()),
            integers,
            shards.collect((i, cells) -> cells.anyMissing()).contains(true),
            footer);
    folder.makeFolder();
    Set<String> missing = new TreeSet<>();
    shards.collect((i, cells) -> writeShard(schema, cells, folder, i)).forEach(missing::addAll);
    if (parts == 0) {
      writeFile(schema, new VertexValues(Ids.NONE, new double[0]), folder.child(partName(0)));
    }
    for (Location.Status entry : folder.list()) {
      missing.remove(entry.location().name());
      if (entry.location().name().startsWith(".")) {
        entry.location().delete();
      }
    }
    if (!missing.isEmpty()) {
      throw new IOException(
          "the driver does not see the files that the executors wrote; use a file system that all of them share");
    }
    Supplier<String> report = request.report();
    if (report != null) {
      folder.child(OwnOutput.REPORT).writeText(report.get());
    }
    return List.of();
  }

  /** Returns the names of the files written. */
  private static List<String> writeShard(
      Schema schema, ColumnBatch cells, Location folder, int index) {
    List<String> written = new ArrayList<>();
    if (cells.size() > 0) {
      written.add(writeFile(schema, cells, folder.child(partName(index))));
    }
    Ids isolated = cells.vertices();
    if (isolated.size() > 0) {
      written.add(
          writeFile(
              new Schema(List.of("id"), List.of(), isolated.allNumbers(), false, schema.footer()),
              new VertexValues(isolated, new double[isolated.size()]),
              folder.child(String.format(Locale.ROOT, "%s%05d", OwnOutput.ISOLATED, index))));
    }
    return written;
  }

  private static String partName(int index) {
    return String.format(Locale.ROOT, "part-%05d.snappy.parquet", index);
  }

  /** Each attempt at a task writes under a name of its own, so that attempts never mix. */
  private static String writeFile(Schema schema, ColumnBatch cells, Location part) {
    Location attempt = Staging.hiddenSibling(part, "tmp");
    try {
      try (ParquetWriter<Integer> writer =
          new WriterBuilder(new Target(attempt), new Support(schema, cells))
              .withConf(new Configuration(false))
              .withCompressionCodec(CompressionCodecName.SNAPPY)
              .withDictionaryEncoding(!schema.integers())
              .build()) {
        for (int row = 0; row < cells.size(); row++) {
          writer.write(row);
        }
      }
      if (part.look().kind() == Location.FileKind.ABSENT) {
        attempt.moveTo(part);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return part.name();
  }

  /** Writes the rows of one batch, given by their numbers. */
  private static final class Support extends WriteSupport<Integer> {
    private final Schema schema;
    private final ColumnBatch cells;
    private @Nullable RecordConsumer consumer;

    Support(Schema schema, ColumnBatch cells) {
      this.cells = new ColumnBatch.Of(cells.ids(), cells.numbers());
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
      for (String number : schema.numbers()) {
        fields = fields.required(PrimitiveTypeName.DOUBLE).named(number);
      }
      return new WriteContext(fields.named("graph"), Map.of(OwnOutput.FOOTER_KEY, schema.footer()));
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(Integer row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      List<String> ids = schema.ids();
      for (int column = 0; column < ids.size(); column++) {
        if (cells.ids().get(column).isMissing(row)) {
          continue;
        }
        out.startField(ids.get(column), column);
        if (schema.integers()) {
          out.addLong(cells.ids().get(column).number(row));
        } else {
          out.addBinary(Binary.fromString(cells.ids().get(column).text(row)));
        }
        out.endField(ids.get(column), column);
      }
      for (int column = 0; column < schema.numbers().size(); column++) {
        out.startField(schema.numbers().get(column), ids.size() + column);
        out.addDouble(cells.numbers().get(column)[row]);
        out.endField(schema.numbers().get(column), ids.size() + column);
      }
      out.endMessage();
    }
  }

  private static final class WriterBuilder extends ParquetWriter.Builder<Integer, WriterBuilder> {
    private final Support support;

    WriterBuilder(OutputFile file, Support support) {
      super(file);
      this.support = support;
    }

    @Override
    protected WriterBuilder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is missing from Spark 3.5's Parquet.
    protected WriteSupport<Integer> getWriteSupport(Configuration configuration) {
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
