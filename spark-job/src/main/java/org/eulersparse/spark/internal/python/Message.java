package org.eulersparse.spark.internal.python;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.api.OptionSyntax;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;

/** What Python sends with a call: one JSON object, or an object inside it. */
record Message(JsonObject json) {
  static Message parse(String text) {
    return new Message(new Gson().fromJson(text, JsonObject.class));
  }

  boolean has(String name) {
    return json.has(name);
  }

  String text(String name) {
    return json.get(name).getAsString();
  }

  List<String> texts(String name) {
    List<String> texts = new ArrayList<>();
    json.getAsJsonArray(name).forEach(element -> texts.add(element.getAsString()));
    return texts;
  }

  Message part(String name) {
    return new Message(json.getAsJsonObject(name));
  }

  /**
   * The keyword arguments, checked against their declarations.
   *
   * @param own the options of the job, which come before others of the same name
   */
  Options options(List<Option<?>> own) {
    Map<String, Option<?>> declared = new HashMap<>();
    Stream.concat(OptionSyntax.PYTHON.options().values().stream(), own.stream())
        .forEach(option -> declared.put(OptionSyntax.PYTHON.name(option), option));
    Map<Option<?>, Object> given = new LinkedHashMap<>();
    for (Map.Entry<String, JsonElement> argument : part("options").json.entrySet()) {
      Option<?> option = declared.get(argument.getKey());
      if (option == null) {
        throw new BadInputException("The library has no option " + argument.getKey() + ".");
      }
      given.put(option, value(option, argument.getValue()));
    }
    return Options.of(given);
  }

  /** Unlike a command line, JSON tells the text "1" from the number. */
  private static Object value(Option<?> option, JsonElement value) {
    Class<?> type = option.type();
    if (type == double[].class) {
      return new Gson().fromJson(value, double[].class);
    } else if (value instanceof JsonPrimitive one
        && one.isBoolean() == (type == Boolean.class)
        && one.isNumber() == Number.class.isAssignableFrom(type)) {
      return option.parse(one.getAsString());
    }
    throw option.wrongType(value.toString());
  }
}
