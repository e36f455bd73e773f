package org.eulersparse.spark.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The command behind each stored report still writes every field of it, with the same type. */
class ReleasedReportsTest {
  /** Fields that depend on the input and the options alone, so their values are promised too. */
  private static final List<String> FIXED =
      List.of(
          ("formatVersion kind vertices arcsIn selfLoops totalWeight balance balanceRequested"
                  + " damping undirected seed engine goal method effort cycles maxOutDegree"
                  + " maxInDegree sources sinks symmetric components accepted epsilon newArcs"
                  + " questions rates tolerance")
              .split(" "));

  static List<String> reports() throws IOException {
    return Released.matching("*/{reports,walks}/*.json");
  }

  @ParameterizedTest
  @MethodSource("reports")
  void noFieldIsLost(String record, @TempDir Path folder) throws IOException {
    Shell shell = new Shell(folder);
    String name = Released.copyRelease(record, folder);

    shell.succeed(shell.read(name.replace(".json", ".args")).strip() + " --report ./new.json");

    JsonObject stored = shell.json(name);
    JsonObject written = shell.json("new.json");
    Set<String> lost = fields("", stored);
    assertThat(lost).contains(".formatVersion: number", ".stages[].stage: string");
    lost.removeAll(fields("", written));
    assertThat(lost).as("released report fields that are gone").isEmpty();
    for (String field : FIXED.stream().filter(stored::has).toList()) {
      assertThat(written.get(field)).as(field).isEqualTo(stored.get(field));
    }
  }

  /** The path and type of each field. A list of sentences may be empty, so it counts as a list. */
  private static Set<String> fields(String path, JsonElement value) {
    Set<String> fields = new TreeSet<>(Set.of(path + ": " + type(value)));
    if (value instanceof JsonObject object) {
      object.asMap().forEach((name, inner) -> fields.addAll(fields(path + "." + name, inner)));
    } else if (value.isJsonArray()) {
      value.getAsJsonArray().asList().stream()
          .filter(JsonElement::isJsonObject)
          .forEach(inner -> fields.addAll(fields(path + "[]", inner)));
    }
    return fields;
  }

  private static String type(JsonElement value) {
    if (value instanceof JsonPrimitive plain) {
      return plain.isNumber() ? "number" : plain.isBoolean() ? "boolean" : "string";
    }
    return value.isJsonObject() ? "object" : value.isJsonArray() ? "list" : "null";
  }
}
