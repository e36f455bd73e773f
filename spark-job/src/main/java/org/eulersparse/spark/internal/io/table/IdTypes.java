package org.eulersparse.spark.internal.io.table;

import java.io.Serializable;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;

/**
 * The types of a table's two id columns, and the text that stands for each id. Equal values get the
 * same text in both columns and in a list of targets, and different values never do. A timestamp is
 * written in UTC, where no hour comes twice.
 */
public record IdTypes(DataType src, DataType dst) implements Serializable {
  /** Each can hold the ones before it. */
  private static final List<DataType> TIMES =
      List.of(DataTypes.DateType, DataTypes.TimestampNTZType, DataTypes.TimestampType);

  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,37})(\\.[0-9]+)?");
  private static final Pattern ANY_NUMBER =
      Pattern.compile("\\s*[-+]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][-+]?[0-9]+)?\\s*");
  private static final Pattern TIME =
      Pattern.compile("([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[T ]([0-9:.]+)(Z|[-+][0-9:]+)?)?");

  /** The types of the first two fields. */
  public static IdTypes of(List<StructField> fields) {
    return new IdTypes(fields.get(0).dataType(), fields.get(1).dataType());
  }

  /** Ids of one type. */
  public static IdTypes of(DataType type) {
    return new IdTypes(type, type);
  }

  /** A type that holds the ids of both columns. */
  public DataType common() {
    if (src.equals(dst)) {
      return src;
    } else if (bothTimes()) {
      return TIMES.get(Math.max(TIMES.indexOf(src), TIMES.indexOf(dst)));
    } else if (isCollated(src) || isCollated(dst)) {
      return isCollated(src) ? src : dst;
    }
    return Frames.isInteger(src) && Frames.isInteger(dst)
        ? DataTypes.LongType
        : DataTypes.StringType;
  }

  /** The type that one of the two columns takes before its values become text. */
  DataType readAs(DataType own) {
    return bothTimes() ? common() : own;
  }

  /** The values of one of the two columns, from their texts. */
  Column fromText(Column text, DataType own) {
    return readAs(own).equals(DataTypes.TimestampType)
        ? functions.concat(text, functions.lit("Z")).cast(DataTypes.TimestampType).cast(own)
        : text.cast(own);
  }

  /**
   * The text of an id that a caller lists, as a value of any class or as a string.
   *
   * @param zone the session's, for a time that names none
   */
  public String text(Object id, ZoneId zone) {
    String text = plainText(id);
    if (hasNumbers() && !hasText() && PLAIN_NUMBER.matcher(text).matches()) {
      return number(new BigDecimal(text));
    }
    Matcher time = TIME.matcher(text);
    // Beside a column of strings, only a time with an offset is surely meant as one.
    if (timeType() != null && time.matches() && (!hasText() || time.group(3) != null)) {
      try {
        return time(time, zone);
      } catch (DateTimeParseException e) {
        return text;
      }
    }
    return text;
  }

  String number(BigDecimal value) {
    return Values.decimalId(value, scale());
  }

  /** A number keeps the scale of a decimal column, unless the other column's numbers differ. */
  int scale() {
    return src instanceof NumericType && dst instanceof NumericType && scale(src) != scale(dst)
        ? 0
        : Math.max(scale(src), scale(dst));
  }

  /** The text of a timestamp, given as Spark holds it. */
  static String instant(long micros) {
    return Values.timeId(LocalDateTime.of(1970, 1, 1, 0, 0).plus(micros, ChronoUnit.MICROS));
  }

  /** Whether one column holds strings or bytes, and the other does not. */
  boolean mixesText() {
    return isText(src) != isText(dst);
  }

  /** Whether a string looks like a value of the other column, but may be spelled unlike it. */
  boolean isLookalike(String text) {
    if (hasNumbers()) {
      return ANY_NUMBER.matcher(text).matches()
          && !(PLAIN_NUMBER.matcher(text).matches() && number(new BigDecimal(text)).equals(text));
    }
    DataType timeType = timeType();
    if (timeType != null) {
      return TIME.matcher(text).matches()
          && (timeType.equals(DataTypes.TimestampType)
              || !of(timeType).text(text, ZoneOffset.UTC).equals(text));
    }
    return List.of(src, dst).contains(DataTypes.BooleanType)
        && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))
        && !text.equals(Boolean.valueOf(text).toString());
  }

  /** Whether strings of this type can be equal though their bytes differ. */
  static boolean isCollated(DataType type) {
    // By name, since Spark 3.5 has no collations.
    return type instanceof StringType && type.typeName().contains(" collate ");
  }

  static boolean isText(DataType type) {
    return type instanceof StringType || type.equals(DataTypes.BinaryType);
  }

  private String plainText(Object id) {
    if (id instanceof byte[] bytes) {
      return Values.utf8Id(bytes);
    } else if (id instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (id instanceof Double || id instanceof Float) {
      double value = ((Number) id).doubleValue();
      return Double.isFinite(value) && value != Math.rint(value) && scale(src) + scale(dst) > 0
          ? new BigDecimal(id.toString()).toPlainString()
          : Long.toString(Values.wholeId(value));
    } else if (id instanceof Timestamp timestamp) {
      return timestamp.toInstant().atZone(ZoneId.systemDefault()).toOffsetDateTime().toString();
    }
    return id instanceof ZonedDateTime time ? time.toOffsetDateTime().toString() : id.toString();
  }

  private String time(Matcher parts, ZoneId zone) {
    LocalDate day = LocalDate.parse(parts.group(1));
    LocalTime clock = parts.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(2));
    if (DataTypes.TimestampType.equals(timeType())) {
      Instant instant =
          parts.group(3) == null
              ? day.atTime(clock).atZone(zone).toInstant()
              : OffsetDateTime.parse(day.atTime(clock) + parts.group(3)).toInstant();
      return Values.timeId(LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
    }
    return DataTypes.DateType.equals(timeType()) && clock.equals(LocalTime.MIDNIGHT)
        ? day.toString()
        : Values.timeId(day.atTime(clock));
  }

  private @Nullable DataType timeType() {
    return TIMES.contains(src) ? readAs(src) : TIMES.contains(dst) ? dst : null;
  }

  private boolean bothTimes() {
    return TIMES.contains(src) && TIMES.contains(dst);
  }

  boolean hasNumbers() {
    return src instanceof NumericType || dst instanceof NumericType;
  }

  private boolean hasText() {
    return isText(src) || isText(dst);
  }

  private static int scale(DataType type) {
    return type instanceof DecimalType decimal ? decimal.scale() : 0;
  }
}
