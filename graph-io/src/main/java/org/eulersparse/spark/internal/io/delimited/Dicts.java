package org.eulersparse.spark.internal.io.delimited;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.ReadOptions;
import org.eulersparse.spark.internal.io.source.WeightKey;
import org.eulersparse.spark.internal.io.source.WeightSyntax;
import org.eulersparse.spark.internal.io.text.Doubt;
import org.eulersparse.spark.internal.io.text.PythonLiterals;
import org.eulersparse.spark.internal.io.text.RowSink;

/** Weights inside the dicts of attributes that NetworkX writes, such as {@code {'weight': 3}}. */
final class Dicts {
  private static final String USUAL = "weight";

  private Dicts() {}

  /** Whether most cells of a column are dicts. */
  static boolean fill(Sample body, int column) {
    return body.share(row -> PythonLiterals.isDict(row.cell(column))) > 0.5;
  }

  /** The key that an option names, or the usual one among the sampled dicts. */
  static WeightKey weightKey(List<String> cells, ReadOptions options) {
    Map<String, Boolean> numeric = new LinkedHashMap<>();
    for (String cell : cells) {
      sampled(cell)
          .forEach(
              (key, value) -> numeric.merge(key, WeightSyntax.isNumber(value), Boolean::logicalOr));
    }
    return WeightKey.choose(numeric, options);
  }

  private static Map<String, String> sampled(String cell) {
    try {
      return PythonLiterals.entries(cell);
    } catch (BadInputException notADict) {
      // The task that reads this row refuses it, with its line number.
      return Map.of();
    }
  }

  /** The weight of an edge, for the sink to check. */
  static double weight(String dict, WeightKey key, RowSink sink) {
    Map<String, String> entries = PythonLiterals.entries(dict);
    if (key.name() == null) {
      if (!key.declined() && entries.containsKey(USUAL)) {
        throw new BadInputException(
            "this edge has a weight, and the first ones have none."
                + " Give every edge one, or count each as 1 with --weight-col none.");
      }
      return 1;
    }
    String value = entries.get(key.name());
    if (value == null) {
      sink.note(Doubt.NO_WEIGHT, dict);
      return 1;
    }
    return WeightSyntax.PLAIN.signed(value);
  }
}
