package org.eulersparse.spark.internal.python;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eulersparse.BadInputException;
import org.eulersparse.SparsifierOptions;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.jspecify.annotations.Nullable;

/** The keyword arguments of a Python call, which arrive as one JSON object. */
final class Arguments {
  private final JsonObject json;

  Arguments(String text) {
    json = new Gson().fromJson(text, JsonObject.class);
  }

  boolean has(String name) {
    return json.has(name);
  }

  String text(String name) {
    return Objects.requireNonNull(textOrNull(name), name);
  }

  @Nullable String textOrNull(String name) {
    return has(name) ? json.get(name).getAsString() : null;
  }

  @Nullable Double numberOrNull(String name) {
    return has(name) ? json.get(name).getAsDouble() : null;
  }

  @Nullable Integer integerOrNull(String name) {
    return has(name) ? json.get(name).getAsInt() : null;
  }

  int integer(String name, int fallback) {
    return has(name) ? json.get(name).getAsInt() : fallback;
  }

  boolean flag(String name) {
    return has(name) && json.get(name).getAsBoolean();
  }

  List<String> texts(String name) {
    List<String> texts = new ArrayList<>();
    json.getAsJsonArray(name).forEach(element -> texts.add(element.getAsString()));
    return texts;
  }

  double[] numbers(String name) {
    return texts(name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** The choice of columns. */
  ReadOptions columns() {
    return ReadOptions.columns(
        textOrNull("src_col"), textOrNull("dst_col"), textOrNull("weight_col"));
  }

  /** Calls the setter of every argument that has one. */
  <S extends SparsifierOptions<S>> S applyTo(S defaults) {
    S options = defaults;
    for (Map.Entry<String, JsonElement> argument : json.entrySet()) {
      try {
        options = set(options, argument.getKey(), argument.getValue());
      } catch (BadInputException e) {
        String message = String.valueOf(e.getMessage());
        throw message.startsWith("--")
            ? e
            : new BadInputException(argument.getKey() + "=" + message, e);
      }
    }
    return options;
  }

  private static <S extends SparsifierOptions<S>> S set(S options, String name, JsonElement value) {
    return switch (name) {
      case "epsilon" -> options.epsilon(value.getAsDouble());
      case "keep" -> options.keep(value.getAsDouble());
      case "max_arcs" -> options.maxArcs(value.getAsLong());
      case "method" -> options.method(value.getAsString());
      case "effort" -> options.effort(value.getAsString());
      case "cycles" -> options.cycles(value.getAsString());
      case "balance" -> options.balance(value.getAsString());
      case "damping" -> options.damping(value.getAsDouble());
      case "undirected" -> options.undirected(value.getAsBoolean());
      case "rates" -> options.rates(value.getAsBoolean());
      case "tolerance" -> options.tolerance(value.getAsDouble());
      case "seed" -> options.seed(value.getAsLong());
      default -> options;
    };
  }
}
