package org.eulersparse.spark.internal.io.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.files.Location;
import org.eulersparse.spark.internal.io.files.Partitions;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.PieceReader;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.jspecify.annotations.Nullable;

/** Reads ranges of Parquet files into batches, up to the first bad row. */
final class RowGroupReader extends PieceReader<RowGroupReader.ReadReport> {
  /**
   * The row groups of a file whose middle lies in a range of bytes.
   *
   * @param isolated whether the file lists vertices, not arcs
   */
  record ByteRange(Location.Status file, long start, long end, boolean isolated)
      implements Serializable {}

  /**
   * The names of the columns to read: source, target and perhaps weight.
   *
   * @param keys those of them that the names of folders give
   * @param watchForWeights whether a file with a weight column would mean that weights were missed
   * @param rates whether a loop may be negative
   * @param spelling how the ids of every file become text
   */
  record Wanted(
      List<String> names,
      List<String> keys,
      boolean watchForWeights,
      boolean rates,
      ParquetColumn.Spelling spelling)
      implements Serializable {}

  /** What a task found: the parts that it read, and the first error. */
  record ReadReport(int task, List<OwnOutput.PartFile> parts, @Nullable String error)
      implements Serializable {}

  private final int task;
  private final Iterator<ByteRange> ranges;
  private final Wanted wanted;
  private final List<OwnOutput.PartFile> parts = new ArrayList<>();
  private @Nullable Cursor cursor;

  RowGroupReader(int task, List<ByteRange> ranges, Wanted wanted, HeapBudget budget) {
    super(budget);
    this.task = task;
    this.ranges = ranges.iterator();
    this.wanted = wanted;
  }

  @Override
  protected @Nullable ReadReport fillBatch() {
    try {
      while (cursor != null || ranges.hasNext()) {
        if (cursor == null) {
          cursor = new Cursor(ranges.next());
        }
        if (cursor.fill()) {
          return null;
        }
        parts.add(cursor.part());
        release();
      }
      return new ReadReport(task, parts, null);
    } catch (BadInputException e) {
      buffer.clear();
      return new ReadReport(task, parts, e.getMessage());
    }
  }

  @Override
  protected void release() {
    if (cursor != null) {
      Uncheck.run(cursor.reader::close);
      cursor = null;
    }
  }

  /** The place in one range. */
  private final class Cursor {
    private final ByteRange range;
    private final ParquetFile file;
    private final ParquetFileReader reader;
    private final List<String> names;
    private final @Nullable Type[] types;
    private final @Nullable ParquetColumn[] columns;
    private final String[] constants;
    private @Nullable MessageType projection;
    private long left;
    private long rows;

    Cursor(ByteRange range) {
      this.range = range;
      this.file = new ParquetFile(range.file());
      this.reader = file.open(range.start(), range.end());
      this.names = range.isolated() ? List.of("id") : wanted.names();
      this.types = new Type[names.size()];
      this.columns = new ParquetColumn[names.size()];
      this.constants = new String[names.size()];
    }

    /** Reads rows until the buffer is full, and returns whether it is. */
    boolean fill() {
      try {
        if (projection == null) {
          projection = project(reader.getFileMetaData().getSchema());
          reader.setRequestedSchema(projection);
        }
        while (!buffer.isFull()) {
          if (left > 0) {
            row();
          } else if (!nextGroup(projection)) {
            return false;
          }
        }
        return true;
      } catch (BadInputException e) {
        String row =
            left == 0 || range.isolated()
                ? ": "
                : ", the row from " + shown(0) + " to " + shown(1) + ": ";
        throw new BadInputException(file + row + e.getMessage(), e);
      } catch (IOException | RuntimeException | LinkageError e) {
        throw file.damaged(e);
      }
    }

    private MessageType project(MessageType schema) {
      List<String> present = schema.getFields().stream().map(Type::getName).toList();
      if (wanted.watchForWeights()
          && !ColumnNames.WEIGHT.in(present).stream().map(present::get).allMatch(names::contains)) {
        throw new BadInputException(
            "this file has weights and the first has none. Give every file some, or count each row as 1 with --weight-col none.");
      }
      for (int role = 0; role < names.size(); role++) {
        String name = names.get(role);
        Optional<String> found =
            present.contains(name)
                ? Optional.of(name)
                : present.stream().filter(name::equalsIgnoreCase).findFirst();
        if (wanted.keys().contains(name)) {
          constants[role] = Partitions.value(range.file().location().uri(), name);
        } else {
          Type type =
              schema.getType(
                  found.orElseThrow(
                      () ->
                          new BadInputException(
                              "the file has no column "
                                  + Values.show(name)
                                  + ", as the first does.")));
          ParquetColumn.check(type, role == 2);
          types[role] = type;
        }
      }
      for (int role = 0; role < 2 && !range.isolated(); role++) {
        Type other = types[1 - role];
        if (types[role] == null && other != null && ParquetColumn.isNumeric(other)) {
          constants[role] = Values.decimalId(constants[role], wanted.spelling().scale());
        }
      }
      return new MessageType(
          schema.getName(), Arrays.stream(types).filter(Objects::nonNull).toList());
    }

    private boolean nextGroup(MessageType schema) throws IOException {
      PageReadStore pages = reader.readNextRowGroup();
      if (pages == null) {
        return false;
      }
      ColumnReadStoreImpl store =
          new ColumnReadStoreImpl(
              pages,
              new DummyRecordConverter(schema).getRootConverter(),
              schema,
              reader.getFileMetaData().getCreatedBy());
      for (int role = 0; role < columns.length; role++) {
        Type type = types[role];
        columns[role] =
            type == null
                ? null
                : new ParquetColumn(
                    store.getColumnReader(
                        schema.getColumnDescription(new String[] {type.getName()})));
      }
      left = pages.getRowCount();
      return true;
    }

    private void row() {
      if (range.isolated()) {
        id(0, buffer.rows().vertices());
      } else {
        id(0, buffer.rows().src());
        id(1, buffer.rows().dst());
        buffer.endRow(columns.length > 2 ? weight() : 1, wanted.rates());
        rows++;
      }
      left--;
      for (ParquetColumn column : columns) {
        if (column != null) {
          column.advance();
        }
      }
    }

    private void id(int role, Ids.Builder ids) {
      ParquetColumn column = columns[role];
      if (column == null) {
        buffer.add(ids, constants[role]);
      } else {
        column.addId(buffer, ids, wanted.spelling());
      }
    }

    private double weight() {
      ParquetColumn column = columns[2];
      return column == null ? WeightSyntax.PLAIN.signed(constants[2]) : column.weight();
    }

    private String shown(int role) {
      ParquetColumn column = columns[role];
      return column == null ? Values.show(constants[role]) : column.shown();
    }

    OwnOutput.PartFile part() {
      return new OwnOutput.PartFile(
          range.file().location(),
          rows,
          reader.getFileMetaData().getKeyValueMetaData().get(OwnOutput.FOOTER_KEY));
    }
  }
}
