package org.eulersparse.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eulersparse.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of an option: all that a front end needs in order to offer it, read it and check
 * it. Immutable; each method that refines a declaration returns a copy.
 *
 * @param <T> Boolean, Integer, Long, Double, double[], String or an enum; any type if only in Java
 * @param name in lower case, with hyphens between words
 * @param label what the help calls the value
 * @param range the values that {@code inRange} allows, in words that follow "must"
 */
public record Option<T>(
    String name,
    Class<T> type,
    String label,
    String help,
    @Nullable T defaultValue,
    String range,
    Predicate<T> inRange,
    boolean affectsResult,
    boolean isOnlyInJava) {

  /** An option that has no default and affects the result. */
  public static <T> Option<T> of(String name, Class<T> type, String label, String help) {
    return new Option<>(name, type, label, help, null, "", value -> true, true, false);
  }

  /** A switch that is off by default. */
  public static Option<Boolean> toggle(String name, String help) {
    return of(name, Boolean.class, "", help).byDefault(false);
  }

  public Option<T> byDefault(@Nullable T value) {
    return new Option<>(
        name, type, label, help, value, range, inRange, affectsResult, isOnlyInJava);
  }

  /** Limits the values, to a range whose wording follows "must". */
  public Option<T> must(String wording, Predicate<T> test) {
    return new Option<>(
        name, type, label, help, defaultValue, wording, test, affectsResult, isOnlyInJava);
  }

  /** The same option, described for one job. */
  public Option<T> describedAs(String text) {
    return new Option<>(
        name, type, label, text, defaultValue, range, inRange, affectsResult, isOnlyInJava);
  }

  /** Keeps the option out of reports, resume keys and the command that repeats a run. */
  public Option<T> notAffectingResult() {
    return new Option<>(name, type, label, help, defaultValue, range, inRange, false, isOnlyInJava);
  }

  /** For a value that has no text, so that only Java can pass it. */
  public Option<T> onlyInJava() {
    return new Option<>(name, type, label, help, defaultValue, range, inRange, affectsResult, true);
  }

  /** The option on the command line, which is also how messages name it. */
  public String flag() {
    return "--" + name;
  }

  /** The name in Java and in JSON reports. */
  public String camelCase() {
    StringBuilder camel = new StringBuilder(name);
    for (int hyphen = camel.indexOf("-"); hyphen >= 0; hyphen = camel.indexOf("-")) {
      camel.deleteCharAt(hyphen).setCharAt(hyphen, Character.toUpperCase(camel.charAt(hyphen)));
    }
    return camel.toString();
  }

  /** The names of an enum's constants; none for any other type. */
  public List<String> choices() {
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants()).map(Option::text).toList()
        : List.of();
  }

  /** The value that a text stands for. Its range is checked once it is set. */
  public T parse(String text) {
    return parse(flag(), text);
  }

  /** The same, for a caller that knows the option by another name than its flag. */
  public T parse(String called, String text) {
    if (type.isEnum()) {
      int choice = choices().indexOf(text.toLowerCase(Locale.ROOT));
      if (choice < 0) {
        throw new BadInputException(
            called + " '" + text + "' is not one of " + String.join(", ", choices()) + ".");
      }
      return type.getEnumConstants()[choice];
    }
    try {
      if (type == Integer.class) {
        return type.cast(Integer.valueOf(text));
      } else if (type == Long.class) {
        return type.cast(Long.valueOf(text));
      } else if (type == Double.class) {
        return type.cast(Double.valueOf(text));
      } else if (type == double[].class) {
        return type.cast(
            Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
      }
      return type.cast(type == Boolean.class ? Boolean.valueOf(text) : text);
    } catch (NumberFormatException e) {
      throw wrongType("'" + text + "'");
    }
  }

  /** The error for a value of another type, which is shown as given. */
  public BadInputException wrongType(String shown) {
    String expected =
        switch (type.getSimpleName()) {
          case "Boolean" -> "true or false";
          case "Integer" -> "an integer of 32 bits";
          case "Long" -> "an integer of 64 bits";
          case "Double" -> "a finite number";
          case "double[]" -> "a list of numbers";
          default -> "a string";
        };
    return new BadInputException(flag() + " must be " + expected + ", but is " + shown + ".");
  }

  /** The text of a value, as {@link #parse} reads it. */
  public static String text(Object value) {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(","));
    }
    return value instanceof Enum<?> choice
        ? choice.name().toLowerCase(Locale.ROOT)
        : value.toString();
  }

  /** Refuses a value that is out of range. */
  T checked(Object value) {
    T typed = type.cast(value);
    if (!inRange.test(typed)) {
      throw new BadInputException(flag() + " must " + range + ", but is " + text(value) + ".");
    }
    return typed;
  }

  /** Each declaration is its own. Comparing components would also slow the start of a command. */
  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
