package org.eulersparse.spark.internal.io.table;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.files.Partitions;
import org.eulersparse.spark.internal.io.source.HeapBudget;
import org.eulersparse.spark.internal.io.source.Piece;
import org.eulersparse.spark.internal.io.source.RowBuffer;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;

/** Reads one partition of (source, target[, weight]) into batches, up to its first bad row. */
final class TableReader implements Iterator<Piece<TableReader.Failure>> {
  /** How a column arrives. */
  enum Kind {
    LONG,
    DOUBLE,
    TEXT,
    /** As the URI of the row's file, whose folders hold the value. */
    FOLDER
  }

  /** A column under the user's name for it. */
  record Input(String name, Kind kind) implements Serializable {}

  /** A bad row, with the file that holds it if there is one. */
  record Failure(int partition, String file, String message) implements Serializable {}

  private final int partition;
  private final Iterator<InternalRow> rows;
  private final Input[] inputs;
  private final RowBuffer buffer = new RowBuffer();
  private final UTF8String[] files = new UTF8String[3];
  private final String[] folderValues = new String[3];
  private boolean failed;

  TableReader(int partition, Iterator<InternalRow> rows, List<Input> inputs) {
    this.partition = partition;
    this.rows = rows;
    this.inputs = inputs.toArray(Input[]::new);
  }

  @Override
  public boolean hasNext() {
    return !failed && rows.hasNext();
  }

  @Override
  public Piece<Failure> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Failure failure = null;
    while (!buffer.isFull() && hasNext()) {
      InternalRow row = rows.next();
      try {
        id(row, 0, buffer.rows().src());
        id(row, 1, buffer.rows().dst());
        buffer.rows().endRow(inputs.length > 2 ? weight(row) : 1);
      } catch (BadInputException e) {
        failed = true;
        buffer.clear();
        failure =
            new Failure(
                partition,
                InputFileBlockHolder.getInputFilePath().toString(),
                "the row from " + shown(row, 0) + " to " + shown(row, 1) + ": " + e.getMessage());
      }
    }
    return new Piece<>(buffer.take(HeapBudget.unlimited()), failure);
  }

  private void id(InternalRow row, int column, Ids.Builder ids) {
    requirePresent(row, column);
    switch (inputs[column].kind()) {
      case LONG -> ids.add(row.getLong(column));
      case DOUBLE -> ids.add(Values.wholeId(row.getDouble(column)));
      case TEXT -> buffer.add(ids, Values.utf8Id(row.getUTF8String(column).getBytes()));
      case FOLDER -> buffer.add(ids, ofFolder(row, column));
    }
  }

  /** The value of a partition key, from a column that holds the file's URI. */
  private String ofFolder(InternalRow row, int column) {
    UTF8String file = row.getUTF8String(column);
    if (!file.equals(files[column])) {
      files[column] = file.clone();
      String value = Partitions.value(Partitions.unescape(file.toString()), inputs[column].name());
      boolean amongNumbers =
          column < 2
              && (inputs[1 - column].kind() == Kind.LONG
                  || inputs[1 - column].kind() == Kind.DOUBLE);
      folderValues[column] = amongNumbers ? Partitions.asNumber(value) : value;
    }
    return folderValues[column];
  }

  private double weight(InternalRow row) {
    requirePresent(row, 2);
    if (inputs[2].kind() == Kind.FOLDER) {
      return WeightSyntax.PLAIN.parse(ofFolder(row, 2));
    }
    return inputs[2].kind() == Kind.TEXT
        ? WeightSyntax.PLAIN.parse(row.getUTF8String(2).toString().strip())
        : Values.checkWeight(row.getDouble(2));
  }

  private void requirePresent(InternalRow row, int column) {
    if (row.isNullAt(column)) {
      throw new BadInputException(Values.show(inputs[column].name()) + " is null.");
    }
  }

  private String shown(InternalRow row, int column) {
    if (row.isNullAt(column)) {
      return "null";
    }
    return switch (inputs[column].kind()) {
      case LONG -> Long.toString(row.getLong(column));
      case DOUBLE -> Double.toString(row.getDouble(column));
      case FOLDER -> Values.show(Objects.toString(folderValues[column], ""));
      case TEXT -> Values.show(row.getUTF8String(column).toString());
    };
  }
}
