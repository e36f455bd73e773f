package org.eulersparse.internal.run;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The choices, beyond the options, that decide how a run numbers its vertices and what its rounds
 * mean. A run stores its recipe with its checkpoints, and is finished by that recipe.
 */
public record Recipe(Set<Feature> features) {
  /** The recipe of every new run. */
  public static final Recipe CURRENT = new Recipe(EnumSet.allOf(Feature.class));

  /** The names and their order are stored, so a new one goes at the end. */
  public enum Feature {
    /** The layout is chosen by measuring the graph. Otherwise it is a hashed grid. */
    LOCALITY,
    /** A graph of many vertices is steered by budgets. Otherwise every graph is by pressure. */
    BUDGETS,
    /** The highest effort ends by averaging gradient steps. */
    AVERAGING,
    /** Heavy arcs close the cycles that light arcs alone cannot. */
    CARRIERS,
    /** A large hashed graph numbers the vertices of each group by degree. Otherwise by id. */
    DEGREE_ORDER,
    /**
     * Ranges of ids give way to a grid that sends far fewer rows. Otherwise only cut arcs count.
     */
    ROWS_SENT
  }

  /** Reads what {@link #label} wrote; nothing if it names a feature that is unknown here. */
  public static Optional<Recipe> parse(String label) {
    List<String> words = List.of(label.toUpperCase(Locale.ROOT).split("-", -1));
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeIf(feature -> !words.contains(feature.name()));
    return Optional.of(new Recipe(features)).filter(recipe -> recipe.label().equals(label));
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** The features in lower case, joined by hyphens. */
  public String label() {
    return features.stream()
        .sorted()
        .map(feature -> feature.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining("-"));
  }
}
