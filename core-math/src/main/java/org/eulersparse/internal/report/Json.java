package org.eulersparse.internal.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eulersparse.Deviation;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction, with the groups of fields that all reports share. */
final class Json {
  /** Rises when a field is removed or changes its meaning, but not when one is added. */
  private static final int FORMAT_VERSION = 1;

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  static Json report(String kind) {
    return new Json().put("formatVersion", FORMAT_VERSION).put("kind", kind);
  }

  /** Adds a text, number, truth value, choice, object, or list of these. */
  Json put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  <T> Json put(String name, List<T> values, Function<T, Json> convert) {
    return put(name, values.stream().map(convert).toList());
  }

  Json put(Figures.Size size) {
    return put("vertices", size.vertices())
        .put("arcsIn", size.arcs())
        .put("selfLoops", size.selfLoops())
        .put("totalWeight", size.totalWeight());
  }

  Json put(Figures.Measurement error) {
    return put("error", error.value())
        .put("errorConverged", error.converged())
        .put("errorIterations", error.iterations())
        .put("errorMethod", error.method());
  }

  Json put(Figures.Balancing balancing, Options options) {
    return put("balance", balancing.mode())
        .put("balanceRequested", options.balance())
        .put("balanceReason", balancing.reason());
  }

  Json put(Figures.ComponentCounts strong) {
    return put("strongComponentsIn", strong.original())
        .put("strongComponentsOut", strong.sparsifier());
  }

  /** Adds nothing if there was no comparison. */
  Json put(Figures.@Nullable Answers answers) {
    if (answers == null) {
      return this;
    }
    Json found = new Json();
    Json reasons = new Json();
    for (Figures.Answer answer : answers.entries()) {
      Deviation errors = answer.deviation();
      found.put(
          answer.kind().field(), errors == null ? null : of(errors).put("over", answer.note()));
      if (errors == null) {
        reasons.put(answer.kind().field(), answer.note());
      }
    }
    return put("answers", found).put("reasons", reasons).put(answers.strongComponents());
  }

  /** Adds those of the options that affect the result, unless a figure already has the name. */
  Json put(Options values, List<Option<?>> options) {
    for (Option<?> option : options) {
      if (option.affectsResult() && !option.isOnlyInJava()) {
        fields.putIfAbsent(option.camelCase(), values.find(option));
      }
    }
    return this;
  }

  Json put(RunLog log) {
    return put("engine", log.engine())
        .put("seconds", log.seconds())
        .put(
            "stages",
            log.stages(),
            time -> new Json().put("stage", time.stage()).put("seconds", time.seconds()));
  }

  static Json of(Figures.Point point) {
    return new Json()
        .put("arcs", point.arcs())
        .put("error", point.error())
        .put("measured", point.measured());
  }

  private static Json of(Deviation errors) {
    Json sizes =
        new Json()
            .put("median", errors.median())
            .put("p95", errors.p95())
            .put("worst", errors.worst());
    return Double.isNaN(errors.bias()) ? sizes : sizes.put("bias", errors.bias());
  }

  static Json of(Figures.Bin bin) {
    return new Json().put("exponent", bin.exponent()).put("count", bin.count());
  }

  /** The indented text. A number that is not finite becomes null, since JSON has no such number. */
  String text() {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent("  ");
      write(writer, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(JsonWriter writer, @Nullable Object value) throws IOException {
    if (value instanceof double[] numbers) {
      write(writer, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Json object) {
      writer.beginObject();
      for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
        write(writer.name(field.getKey()), field.getValue());
      }
      writer.endObject();
    } else if (value instanceof List<?> list) {
      writer.beginArray();
      for (Object element : list) {
        write(writer, element);
      }
      writer.endArray();
    } else if (value == null || (value instanceof Double real && !Double.isFinite(real))) {
      writer.nullValue();
    } else if (value instanceof Number number) {
      writer.value(number);
    } else if (value instanceof Boolean truth) {
      writer.value(truth.booleanValue());
    } else {
      writer.value(value instanceof Enum<?> choice ? Words.of(choice) : value.toString());
    }
  }
}
