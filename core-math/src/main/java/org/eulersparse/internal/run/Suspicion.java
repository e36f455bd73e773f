package org.eulersparse.internal.run;

/**
 * A sign that a graph is not the one that its user meant. The run goes on with it as it is.
 *
 * @param finding what was seen, as a sentence
 */
public record Suspicion(Suspicion.Symptom kind, String finding) {
  /** The stage under which a progress listener hears of a suspicion. */
  public static final String STAGE = "warning";

  /** What may have gone wrong, with the remedy for a caller that passes arrays or tables. */
  public enum Symptom {
    TRANSPOSED(
        "If arcs lead from the columns, transpose the matrix, or exchange the source and target"
            + " columns."),
    UNEVEN_ROWS(
        "If the weights are probabilities, add an arc for what a row lacks; if they are rates, ask"
            + " about the walk with --rates."),
    MISSING_VALUE("If it stands for no value, remove the rows that hold it."),
    TIMES_AS_SOURCES("If that column holds times, name the source and target columns.");

    private final String remedy;

    Symptom(String remedy) {
      this.remedy = remedy;
    }
  }

  /** The warning for a caller of an API. */
  public String warning() {
    return finding + " " + kind.remedy;
  }
}
