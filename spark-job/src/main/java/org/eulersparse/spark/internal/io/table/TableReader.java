package org.eulersparse.spark.internal.io.table;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.catalyst.InternalRow;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.rows.Ids;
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
    TEXT
  }

  /** A column under the user's name for it. */
  record Input(String name, Kind kind) implements Serializable {}

  /** A bad row, with the file that holds it if there is one. */
  record Failure(int partition, String file, String message) implements Serializable {}

  /** Beyond this, a floating-point id may have been rounded. */
  private static final double EXACT_INTEGERS = 0x1p53;

  private final int partition;
  private final Iterator<InternalRow> rows;
  private final Input[] inputs;
  private final RowBuffer buffer = new RowBuffer();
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
      case DOUBLE -> ids.add(whole(row.getDouble(column)));
      case TEXT -> buffer.add(ids, text(row, column));
    }
  }

  private static long whole(double id) {
    if (id != Math.rint(id) || Math.abs(id) >= EXACT_INTEGERS) {
      throw new BadInputException(
          "the id " + id + " is not a whole number below 2^53. Store ids as integers or strings.");
    }
    return (long) id;
  }

  private static String text(InternalRow row, int column) {
    byte[] bytes = row.getUTF8String(column).getBytes();
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') >= 0
        && !Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
      throw new BadInputException(
          "an id is not valid UTF-8. Encode binary ids first, for example with hex().");
    }
    return text;
  }

  private double weight(InternalRow row) {
    requirePresent(row, 2);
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
      case TEXT -> Values.show(row.getUTF8String(column).toString());
    };
  }
}
