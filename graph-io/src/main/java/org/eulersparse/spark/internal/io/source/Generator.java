package org.eulersparse.spark.internal.io.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.engine.Batches;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.rows.Rows;

/**
 * The generator of a continuous-time chain: its rates, with minus each row's sum on the diagonal.
 * Under {@code --rates}, readers pass negative loops on, and this class checks and removes them.
 */
public final class Generator {
  /** A relative difference that sums of numbers with six digits may show. */
  private static final double ROUNDING = 1e-5;

  /** The same for the three digits of a printed table. */
  private static final double COARSE_ROUNDING = 1e-2;

  private Generator() {}

  /** Returns a negative weight that may be an entry of the diagonal, and refuses any other. */
  static double diagonal(double weight, boolean loop, boolean rates) {
    if (loop && rates) {
      return weight;
    } else if (!loop && !rates) {
      return Values.checkWeight(weight);
    }
    throw new BadInputException(
        "the weight "
            + shown(weight)
            + " is negative"
            + (loop
                ? ". If it is the diagonal of a generator, give --rates, which stationary, hitting, absorption and commute take."
                : ", and is not on the diagonal. If the file is a matrix that was read as a list of arcs, give --format matrix."));
  }

  /**
   * The rows without their negative loops. If there are any, each vertex's must match its other
   * rates, or the rows are freed and refused.
   */
  public static Batches<Rows> withoutDiagonal(
      Batches<Rows> rows, Engine engine, String name, boolean undirected, Consumer<String> warn) {
    if (!rows.collect((i, batch) -> Arrays.stream(batch.value()).anyMatch(w -> w < 0))
        .contains(true)) {
      return rows;
    }
    RowSums worst = RowSums.worst(rows, engine, undirected, Generator::mismatch).orElseThrow();
    String finding =
        name
            + ": the rates from "
            + Values.show(worst.id())
            + " sum to "
            + shown(worst.positive())
            + ", but its diagonal entry is "
            + shown(worst.negative())
            + ".";
    if (mismatch(worst) > COARSE_ROUNDING) {
      rows.close();
      throw new BadInputException(
          finding
              + " Each row of a generator sums to 0. If its columns do, give --matrix-from columns,"
              + " or swap --src-col and --dst-col. If the rest leaves the chain, add a state for it.");
    } else if (mismatch(worst) > ROUNDING) {
      warn.accept(finding + " That was taken for rounding, and the diagonal was not used.");
    }
    return new MappedBatches<>(
        rows,
        (i, batch) ->
            new Rows(
                batch.src(),
                batch.dst(),
                Arrays.stream(batch.value()).map(w -> Math.max(w, 0)).toArray(),
                batch.vertices()));
  }

  private static double mismatch(RowSums row) {
    double smaller = Math.min(row.positive(), -row.negative());
    double larger = Math.max(row.positive(), -row.negative());
    return Double.isFinite(larger) ? 1 - smaller / larger : 1;
  }

  /**
   * The doubt about taking steps in a chain whose weights are either probabilities or rates. Where
   * all rows sum to 1, both give the same answers.
   */
  public static Optional<String> doubtAboutSteps(Batches<Rows> rows, Engine engine, String name) {
    return RowSums.worst(rows, engine, false, row -> Math.abs(row.positive() - 1))
        .filter(row -> Math.abs(row.positive() - 1) > ROUNDING)
        .map(
            row ->
                name
                    + ": the weights from state "
                    + row.id()
                    + " sum to "
                    + shown(row.positive())
                    + ", as the rates of a CTMC may. Give --rates for that chain; this answer is that of its jumps, one a step.");
  }

  private static String shown(double number) {
    double rounded =
        Double.isFinite(number)
            ? BigDecimal.valueOf(number).round(MathContext.DECIMAL32).doubleValue()
            : number;
    return Double.toString(rounded).replaceFirst("\\.0$", "");
  }
}
