package org.eulersparse.spark.internal.io.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOBiConsumer;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.files.Partitions;
import org.eulersparse.spark.internal.io.source.ColumnNames;
import org.eulersparse.spark.internal.io.source.Columns;
import org.eulersparse.spark.internal.io.source.PartitionColumns;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.Values;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Fields;
import org.eulersparse.spark.internal.io.text.Grammar;
import org.eulersparse.spark.internal.io.text.RowSink;
import org.eulersparse.spark.internal.io.text.Split;
import org.eulersparse.spark.internal.io.text.TextDecoder;
import org.eulersparse.spark.internal.io.text.TextFiles;

/**
 * One JSON object a line. Ids are strings or numbers, taken as they are written.
 *
 * @param keys the keys of the first objects, in order of appearance
 * @param folderKeys those of them that the names of folders give
 * @param watchForWeights whether a later object with a weight would mean that weights were missed
 */
public record JsonLines(
    List<String> keys, List<String> folderKeys, Columns columns, boolean watchForWeights)
    implements Grammar {
  private static final int SAMPLE = 1000;
  private static final int SAMPLE_BYTES = 8 << 20;
  private static final int MOST_KEYS = Fields.MAX_FIELDS;
  private static final int MOST_DEPTH = 1000;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          // Its table of known keys is copied for each line that has a new one.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(MOST_DEPTH).build())
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  /** Chooses the columns among the keys of the first objects. */
  public static Grammar sniff(TextFiles input, ReadOptions options) {
    Set<String> found = new LinkedHashSet<>();
    Set<String> numeric = new HashSet<>();
    input.scanFirst(
        lines -> {
          for (int objects = 0;
              objects < SAMPLE
                  && (objects == 0 || lines.position() < SAMPLE_BYTES)
                  && lines.next(); ) {
            boolean object =
                visit(
                    TextDecoder.lenient(lines.bytes(), lines.from(), lines.to()),
                    (key, value) -> {
                      addKey(found, key);
                      if (value.currentToken().isNumeric()) {
                        numeric.add(key);
                      }
                    });
            objects += object ? 1 : 0;
          }
          return found;
        });
    List<String> own = found.isEmpty() ? List.of("src", "dst") : List.copyOf(found);
    List<String> folderKeys = PartitionColumns.beside(own, input.partitionKeys(), options);
    List<String> keys = Stream.concat(own.stream(), folderKeys.stream()).toList();
    ReadOptions choice = found.isEmpty() ? ReadOptions.AUTO : options;
    Columns columns =
        Values.within(
            input.first(),
            () -> Columns.named(keys, i -> numeric.contains(keys.get(i)), false, choice));
    return new JsonLines(
        keys, folderKeys, columns, !columns.weighted() && options.weightCol() == null);
  }

  /** Returns whether the key is new. */
  private static boolean addKey(Set<String> keys, String key) {
    boolean added = keys.add(key);
    if (keys.size() > MOST_KEYS) {
      throw new BadInputException(
          "the objects have too many different keys: the limit is "
              + Values.count(MOST_KEYS, "key")
              + ".");
    }
    return added;
  }

  /**
   * Shows the visitor each key of the line's object, with the parser at its value. Returns false
   * for a line without a value.
   */
  private static boolean visit(String line, IOBiConsumer<String, JsonParser> visitor) {
    try (JsonParser parser = JSON.createParser(line)) {
      JsonToken first = parser.nextToken();
      if (first == null) {
        return false;
      }
      if (first != JsonToken.START_OBJECT) {
        throw new BadInputException(
            "JSON Lines has one object on each line, not "
                + Values.show(line)
                + "."
                + (first == JsonToken.START_ARRAY
                    ? " jq -c '.[]' turns a JSON array into such lines."
                    : ""));
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        visitor.accept(key, parser);
        parser.skipChildren();
      }
      if (parser.nextToken() != null) {
        throw new BadInputException("the line holds more than one JSON value.");
      }
      return true;
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("depth")
              ? "the JSON is nested too deeply: the limit is "
                  + Values.count(MOST_DEPTH, "level")
                  + "."
              : "the JSON has a value past a limit: "
                  + e.getOriginalMessage().replaceFirst(", from `.*`", "")
                  + ".",
          e);
    } catch (IOException e) {
      String at =
          e instanceof JsonProcessingException json && json.getLocation() != null
              ? " (at character " + json.getLocation().getColumnNr() + ")"
              : "";
      throw new BadInputException(
          Values.show(line) + " is not one whole JSON object" + at + ".", e);
    }
  }

  @Override
  public String description() {
    return "JSON Lines; " + columns.description();
  }

  @Override
  public long leadingLines() {
    return 0;
  }

  @Override
  public List<String> warnings() {
    return columns.warnings();
  }

  @Override
  public Parser parser(Split split, RowSink sink) {
    List<String> wanted = columns.used().stream().map(keys::get).toList();
    String[] given = new String[wanted.size()];
    folderKeys.stream()
        .filter(wanted::contains)
        .forEach(key -> given[wanted.indexOf(key)] = Partitions.value(split.file().uri(), key));
    Set<String> known = new HashSet<>(keys);
    return line -> {
      String[] values = given.clone();
      boolean object =
          visit(
              sink.decoder().decode(line.bytes(), line.from(), line.to()),
              (key, value) -> {
                int role = wanted.indexOf(key);
                if (role >= 0 && values[role] != null) {
                  throw new BadInputException("the key " + Values.show(key) + " appears twice.");
                } else if (role >= 0) {
                  values[role] = scalar(key, value);
                } else if (addKey(known, key)
                    && watchForWeights
                    && ColumnNames.WEIGHT.matches(key)) {
                  throw new BadInputException(
                      "this object has "
                          + Values.show(key)
                          + " and the first ones have no weight."
                          + " Give every object one, or count each as 1 with --weight-col none.");
                }
              });
      if (object) {
        int missing = Arrays.asList(values).indexOf(null);
        if (missing >= 0) {
          throw new BadInputException(
              "the object has no " + Values.show(wanted.get(missing)) + ".");
        }
        sink.arc(
            values[0],
            values[1],
            columns.weighted() ? WeightSyntax.PLAIN.signed(values[2].strip()) : 1);
      }
    };
  }

  private static String scalar(String key, JsonParser value) throws IOException {
    if (value.currentToken() != JsonToken.VALUE_STRING && !value.currentToken().isNumeric()) {
      throw new BadInputException(
          Values.show(key)
              + " must be a string or a number, not "
              + Values.show(value.getText())
              + ".");
    }
    String text = value.getText();
    if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw new BadInputException(Values.show(text) + " holds half of a surrogate pair.");
    }
    return text;
  }
}
