package org.eulersparse.internal.html;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** HTML or SVG that is safe to write: text gets in only by being escaped. */
record Markup(String source) {
  static final Markup EMPTY = new Markup("");

  /**
   * Fills each {@code {}} of a constant template with a value. Markup goes in as it is, a double as
   * a coordinate, and anything else as escaped text.
   */
  static Markup of(String template, Object... values) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int slot = template.indexOf("{}", from);
      out.append(template, from, slot);
      if (value instanceof Markup markup) {
        out.append(markup.source());
      } else if (value instanceof Double coordinate) {
        out.append(String.format(Locale.ROOT, "%.1f", coordinate));
      } else {
        out.append(escape(value.toString()));
      }
      from = slot + 2;
    }
    return new Markup(out.append(template, from, template.length()).toString());
  }

  static Markup join(List<Markup> parts) {
    return new Markup(parts.stream().map(Markup::source).collect(Collectors.joining("\n")));
  }

  /** The template filled with each value in turn. */
  static Markup each(String template, List<?> values) {
    return join(values.stream().map(value -> of(template, value)).toList());
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
