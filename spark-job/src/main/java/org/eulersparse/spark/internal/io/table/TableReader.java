package org.eulersparse.spark.internal.io.table;

import java.io.Serializable;
import java.math.BigDecimal;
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
import org.jspecify.annotations.Nullable;

/** Reads one partition of (source, target[, weight]) into batches, up to its first bad row. */
final class TableReader implements Iterator<Piece<TableReader.RowFinding>> {
  /** The type that Spark casts a column to, for this reader. */
  enum Arrival {
    LONG,
    DOUBLE,
    TEXT,
    /** As a string, perhaps with an exponent. */
    DECIMAL,
    /** As a timestamp. */
    INSTANT,
    /** As the URI of the row's file, whose folders hold the value. */
    FOLDER
  }

  /** A column under the user's name for it. */
  record Input(String name, Arrival kind) implements Serializable {}

  /** A bad row or a doubt, with the file that holds it if there is one. */
  record RowFinding(int partition, String file, String message, boolean fatal)
      implements Serializable {}

  private final int partition;
  private final Iterator<InternalRow> rows;
  private final Input[] inputs;
  private final IdTypes types;
  private final boolean rates;
  private final int textBesideValues;
  private final RowBuffer buffer = new RowBuffer();
  private final UTF8String[] files = new UTF8String[3];
  private final String[] folderValues = new String[3];
  private @Nullable RowFinding finding;
  private boolean failed;

  TableReader(
      int partition, Iterator<InternalRow> rows, List<Input> inputs, IdTypes types, boolean rates) {
    this.rates = rates;
    this.partition = partition;
    this.rows = rows;
    this.inputs = inputs.toArray(Input[]::new);
    this.types = types;
    this.textBesideValues = !types.mixesText() ? -1 : IdTypes.isText(types.src()) ? 0 : 1;
  }

  @Override
  public boolean hasNext() {
    return !failed && rows.hasNext();
  }

  @Override
  public Piece<RowFinding> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    while (!buffer.isFull() && hasNext()) {
      InternalRow row = rows.next();
      try {
        id(row, 0, buffer.rows().src());
        id(row, 1, buffer.rows().dst());
        buffer.endRow(inputs.length > 2 ? weight(row) : 1, rates);
      } catch (BadInputException e) {
        failed = true;
        buffer.clear();
        find("the row from " + shown(row, 0) + " to " + shown(row, 1) + ": " + e.getMessage());
      }
    }
    return new Piece<>(buffer.take(HeapBudget.unlimited()), hasNext() ? null : finding);
  }

  private void find(String message) {
    finding =
        new RowFinding(
            partition, InputFileBlockHolder.getInputFilePath().toString(), message, failed);
  }

  private void id(InternalRow row, int column, Ids.Builder ids) {
    requirePresent(row, column);
    switch (inputs[column].kind()) {
      case LONG -> ids.add(row.getLong(column));
      case DOUBLE -> ids.add(Values.wholeId(row.getDouble(column)));
      case TEXT -> addText(column, ids, Values.utf8Id(row.getUTF8String(column).getBytes()));
      case DECIMAL -> buffer.add(ids, types.number(new BigDecimal(shown(row, column))));
      case INSTANT -> buffer.add(ids, IdTypes.instant(row.getLong(column)));
      case FOLDER -> buffer.add(ids, ofFolder(row, column));
    }
  }

  private void addText(int column, Ids.Builder ids, String id) {
    if (buffer.add(ids, id)
        && column == textBesideValues
        && finding == null
        && types.isLookalike(id)) {
      find(
          "The column "
              + Values.show(inputs[column].name())
              + " holds strings and "
              + Values.show(inputs[1 - column].name())
              + " does not, so ids are matched by their text, with timestamps in UTC. One such as "
              + Values.show(id)
              + " may miss its equal in the other column. Give both columns the same type.");
    }
  }

  /** The value of a partition key, from a column that holds the file's URI. */
  private String ofFolder(InternalRow row, int column) {
    UTF8String file = row.getUTF8String(column);
    if (!file.equals(files[column])) {
      files[column] = file.clone();
      String value = Partitions.value(Partitions.unescape(file.toString()), inputs[column].name());
      folderValues[column] =
          column < 2 && types.hasNumbers() ? Values.decimalId(value, types.scale()) : value;
    }
    return folderValues[column];
  }

  private double weight(InternalRow row) {
    requirePresent(row, 2);
    if (inputs[2].kind() == Arrival.FOLDER) {
      return WeightSyntax.PLAIN.signed(ofFolder(row, 2));
    }
    return inputs[2].kind() == Arrival.TEXT
        ? WeightSyntax.PLAIN.signed(row.getUTF8String(2).toString().strip())
        : row.getDouble(2);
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
      case DECIMAL -> row.getUTF8String(column).toString();
      case INSTANT -> IdTypes.instant(row.getLong(column));
      case FOLDER -> Values.show(Objects.toString(folderValues[column], ""));
      case TEXT -> Values.show(row.getUTF8String(column).toString());
    };
  }
}
