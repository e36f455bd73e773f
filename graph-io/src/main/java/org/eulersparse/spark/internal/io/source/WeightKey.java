package org.eulersparse.spark.internal.io.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eulersparse.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The attribute that holds the weights, in a format whose edges have named attributes. An edge
 * without it weighs 1, as in NetworkX and Gephi.
 *
 * @param name null if every edge weighs 1
 * @param declined whether that is the user's wish
 */
public record WeightKey(@Nullable String name, boolean declined, List<String> warnings)
    implements Serializable {
  /**
   * Chooses as among the columns of a table.
   *
   * @param numeric for each attribute, whether it holds numbers
   */
  public static WeightKey choose(Map<String, Boolean> numeric, ReadOptions options) {
    String option = options.weightCol();
    List<String> names = List.copyOf(numeric.keySet());
    if (option != null && !option.equalsIgnoreCase("none") && names.isEmpty()) {
      throw new BadInputException(
          "--weight-col " + Values.show(option) + " is given, but the edges have no attributes.");
    }
    List<String> warnings = new ArrayList<>();
    int weight =
        Columns.weightAmong(
            names, i -> Boolean.TRUE.equals(numeric.get(names.get(i))), options, warnings);
    return new WeightKey(
        weight == Columns.NONE ? null : names.get(weight),
        option != null && weight == Columns.NONE,
        List.copyOf(warnings));
  }

  public String description() {
    return name == null ? "weight 1 for each edge" : "weight " + Values.show(name);
  }
}
