package org.eulersparse.spark.internal.io.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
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
  private static final long NANOS = 1_000_000_000;
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("uuuu-MM-dd HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private enum Kind {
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

  private static final Set<Kind> NUMBERS = EnumSet.range(Kind.INT, Kind.DECIMAL);

  private final ColumnReader values;
  private final PrimitiveType type;
  private final Kind kind;
  private final int present;

  ParquetColumn(ColumnReader values) {
    this.values = values;
    this.type = values.getDescriptor().getPrimitiveType();
    this.kind = Objects.requireNonNull(kindOf(type));
    this.present = values.getDescriptor().getMaxDefinitionLevel();
  }

  static boolean isNumeric(Type type) {
    Kind kind = kindOf(type);
    return kind != null && NUMBERS.contains(kind);
  }

  /** Refuses a column whose type cannot hold ids, or weights. */
  static void check(Type type, boolean weights) {
    Kind kind = kindOf(type);
    if (kind == null || (weights && kind != Kind.TEXT && !NUMBERS.contains(kind))) {
      throw Values.unfit(
          type.getName(),
          kind != null
              ? kind.name().toLowerCase(Locale.ROOT)
              : type.isPrimitive() ? type.toString() : "of a list, a map or a struct",
          weights);
    }
  }

  private static @Nullable Kind kindOf(Type type) {
    if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
      return null;
    }
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (logical instanceof DecimalLogicalTypeAnnotation) {
      return Kind.DECIMAL;
    } else if (logical instanceof TimestampLogicalTypeAnnotation) {
      return Kind.TIMESTAMP;
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      return Kind.DATE;
    } else if (logical instanceof UUIDLogicalTypeAnnotation) {
      return Kind.UUID;
    }
    boolean unsigned = logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case INT32 -> unsigned ? Kind.UNSIGNED_INT : Kind.INT;
      case INT64 -> unsigned ? Kind.UNSIGNED_LONG : Kind.LONG;
      case FLOAT -> Kind.FLOAT;
      case DOUBLE -> Kind.DOUBLE;
      case BOOLEAN -> Kind.BOOLEAN;
      case INT96 -> Kind.TIMESTAMP;
      case BINARY -> Kind.TEXT;
      case FIXED_LEN_BYTE_ARRAY -> logical == null ? Kind.TEXT : null;
    };
  }

  /** Adds the current value to a column of the buffer. */
  void addId(RowBuffer buffer, Ids.Builder ids) {
    requirePresent();
    switch (kind) {
      case INT -> ids.add(values.getInteger());
      case LONG -> ids.add(values.getLong());
      case FLOAT -> ids.add(Values.wholeId(values.getFloat()));
      case DOUBLE -> ids.add(Values.wholeId(values.getDouble()));
      default -> buffer.add(ids, text());
    }
  }

  /** The current value as a checked weight. */
  double weight() {
    requirePresent();
    return switch (kind) {
      case INT -> Values.checkWeight(values.getInteger());
      case LONG -> Values.checkWeight((double) values.getLong());
      case FLOAT -> Values.checkWeight(values.getFloat());
      case DOUBLE -> Values.checkWeight(values.getDouble());
      default -> WeightSyntax.PLAIN.parse(text().strip());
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
    return kind == Kind.TEXT ? Values.show(values.getBinary().toStringUsingUTF8()) : text();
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
      case TIMESTAMP -> TIME.format(instant());
      case DECIMAL ->
          new BigDecimal(
                  unscaled(),
                  ((DecimalLogicalTypeAnnotation) type.getLogicalTypeAnnotation()).getScale())
              .toPlainString();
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
    long count = values.getLong();
    return switch (((TimestampLogicalTypeAnnotation) type.getLogicalTypeAnnotation()).getUnit()) {
      case MILLIS -> Instant.ofEpochMilli(count);
      case MICROS -> Instant.EPOCH.plus(count, ChronoUnit.MICROS);
      case NANOS -> Instant.ofEpochSecond(Math.floorDiv(count, NANOS), Math.floorMod(count, NANOS));
    };
  }
}
