package org.eulersparse.spark.internal.io.parquet;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.spark.internal.io.source.RowBuffer;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.jspecify.annotations.Nullable;

/** Turns the values of one column of a row group into ids or weights, whatever their type. */
final class ParquetColumn {
  private static final long JULIAN_1970 = 2_440_588;

  private enum ValueType {
    INT,
    UNSIGNED_INT,
    LONG,
    UNSIGNED_LONG,
    FLOAT,
    DOUBLE,
    DECIMAL,
    TEXT,
    UUID,
    BOOLEAN,
    DATE,
    TIMESTAMP
  }

  private static final Set<ValueType> NUMBERS = EnumSet.range(ValueType.INT, ValueType.DECIMAL);

  /**
   * How ids become text, so that equal values of different types are one vertex.
   *
   * @param scale the least number of decimals of a number
   * @param times whether a date is written as its midnight
   */
  record Spelling(int scale, boolean times) implements Serializable {
    /** Keeps the scale of decimal columns, unless another of the id columns' numbers differ. */
    static Spelling of(List<Type> ends) {
      List<Integer> scales =
          ends.stream()
              .filter(ParquetColumn::isNumeric)
              .map(ParquetColumn::scaleOf)
              .distinct()
              .toList();
      return new Spelling(
          scales.size() == 1 ? scales.get(0) : 0,
          ends.stream().anyMatch(type -> valueType(type) == ValueType.TIMESTAMP));
    }
  }

  private final ColumnReader values;
  private final PrimitiveType type;
  private final ValueType kind;
  private final int present;

  ParquetColumn(ColumnReader values) {
    this.values = values;
    this.type = values.getDescriptor().getPrimitiveType();
    this.kind = Objects.requireNonNull(valueType(type));
    this.present = values.getDescriptor().getMaxDefinitionLevel();
  }

  static boolean isNumeric(Type type) {
    ValueType kind = valueType(type);
    return kind != null && NUMBERS.contains(kind);
  }

  private static int scaleOf(Type type) {
    return type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal
        ? decimal.getScale()
        : 0;
  }

  /** Refuses a column whose type cannot hold ids, or weights. */
  static void check(Type type, boolean weights) {
    ValueType kind = valueType(type);
    if (kind == null || (weights && kind != ValueType.TEXT && !NUMBERS.contains(kind))) {
      throw Values.unfit(
          type.getName(),
          kind != null
              ? kind.name().toLowerCase(Locale.ROOT)
              : type.isPrimitive() ? type.toString() : "of a list, a map or a struct",
          weights);
    }
  }

  private static @Nullable ValueType valueType(Type type) {
    if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
      return null;
    }
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (logical instanceof DecimalLogicalTypeAnnotation) {
      return ValueType.DECIMAL;
    } else if (logical instanceof TimestampLogicalTypeAnnotation) {
      return ValueType.TIMESTAMP;
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      return ValueType.DATE;
    } else if (logical instanceof UUIDLogicalTypeAnnotation) {
      return ValueType.UUID;
    }
    boolean unsigned = logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case INT32 -> unsigned ? ValueType.UNSIGNED_INT : ValueType.INT;
      case INT64 -> unsigned ? ValueType.UNSIGNED_LONG : ValueType.LONG;
      case FLOAT -> ValueType.FLOAT;
      case DOUBLE -> ValueType.DOUBLE;
      case BOOLEAN -> ValueType.BOOLEAN;
      case INT96 -> ValueType.TIMESTAMP;
      case BINARY -> ValueType.TEXT;
      case FIXED_LEN_BYTE_ARRAY -> logical == null ? ValueType.TEXT : null;
    };
  }

  /** Adds the current value to a column of the buffer. */
  void addId(RowBuffer buffer, Ids.Builder ids, Spelling spelling) {
    requirePresent();
    switch (kind) {
      case INT, LONG, FLOAT, DOUBLE -> {
        if (spelling.scale() == 0) {
          ids.add(integer());
        } else {
          buffer.add(ids, Values.decimalId(BigDecimal.valueOf(integer()), spelling.scale()));
        }
      }
      case UNSIGNED_INT, UNSIGNED_LONG, DECIMAL ->
          buffer.add(ids, Values.decimalId(new BigDecimal(text()), spelling.scale()));
      case DATE -> buffer.add(ids, spelling.times() ? text() + " 00:00:00" : text());
      default -> buffer.add(ids, text());
    }
  }

  private long integer() {
    return switch (kind) {
      case INT -> values.getInteger();
      case LONG -> values.getLong();
      default -> Values.wholeId(weight());
    };
  }

  /** The current value as a weight, not yet checked. */
  double weight() {
    requirePresent();
    return switch (kind) {
      case INT -> values.getInteger();
      case LONG -> (double) values.getLong();
      case FLOAT -> values.getFloat();
      case DOUBLE -> values.getDouble();
      default -> WeightSyntax.PLAIN.signed(text().strip());
    };
  }

  /** Moves to the next row. */
  void advance() {
    values.consume();
  }

  /** The current value for a message. */
  String shown() {
    if (values.getCurrentDefinitionLevel() < present) {
      return "null";
    }
    return kind == ValueType.TEXT ? Values.show(values.getBinary().toStringUsingUTF8()) : text();
  }

  private void requirePresent() {
    if (values.getCurrentDefinitionLevel() < present) {
      throw new BadInputException(Values.show(type.getName()) + " is null.");
    }
  }

  /** The value as Spark would cast it to a string, with times in UTC. */
  private String text() {
    return switch (kind) {
      case INT -> Integer.toString(values.getInteger());
      case UNSIGNED_INT -> Integer.toUnsignedString(values.getInteger());
      case LONG -> Long.toString(values.getLong());
      case UNSIGNED_LONG -> Long.toUnsignedString(values.getLong());
      case FLOAT -> Float.toString(values.getFloat());
      case DOUBLE -> Double.toString(values.getDouble());
      case BOOLEAN -> Boolean.toString(values.getBoolean());
      case TEXT -> Values.utf8Id(values.getBinary().getBytes());
      case DATE -> LocalDate.ofEpochDay(values.getInteger()).toString();
      case TIMESTAMP -> Values.timeId(LocalDateTime.ofInstant(instant(), ZoneOffset.UTC));
      case DECIMAL -> new BigDecimal(unscaled(), scaleOf(type)).toPlainString();
      case UUID -> {
        ByteBuffer bytes = ByteBuffer.wrap(values.getBinary().getBytes());
        yield new java.util.UUID(bytes.getLong(), bytes.getLong()).toString();
      }
    };
  }

  private BigInteger unscaled() {
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> BigInteger.valueOf(values.getInteger());
      case INT64 -> BigInteger.valueOf(values.getLong());
      default -> new BigInteger(values.getBinary().getBytes());
    };
  }

  private Instant instant() {
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
      ByteBuffer bytes =
          ByteBuffer.wrap(values.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
      long nanosOfDay = bytes.getLong();
      return Instant.EPOCH
          .plus(bytes.getInt() - JULIAN_1970, ChronoUnit.DAYS)
          .plusNanos(nanosOfDay);
    }
    // Parquet's units have the names of Java's.
    var unit = ((TimestampLogicalTypeAnnotation) type.getLogicalTypeAnnotation()).getUnit();
    return Instant.EPOCH.plus(values.getLong(), ChronoUnit.valueOf(unit.name()));
  }
}
