package org.eulersparse.internal.pipeline;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eulersparse.internal.graph.ArcStatistics;
import org.eulersparse.internal.graph.Graph;
import org.eulersparse.internal.graph.Panel;
import org.eulersparse.internal.graph.Pass;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Times;
import org.eulersparse.internal.run.Suspicion;

/**
 * Looks for signs that a graph was saved or read otherwise than meant, whatever it came from. This
 * takes one pass over the arcs, and brings a few numbers for each group of vertices to the driver.
 * A row is the arcs out of a vertex and a column those into it; empty ones do not count.
 */
public final class Suspicions {
  /** What R, pandas, spreadsheets and databases write for a missing value. */
  private static final Set<String> MISSING_MARKERS =
      Set.of(
          "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "None", "\\N");

  /** What probabilities and percentages sum to. */
  private static final int[] WHOLES = {1, 100};

  /** The relative error in a sum of probabilities that were rounded to three digits. */
  private static final double ROUNDING = 0.005;

  /** The same for two digits. */
  private static final double COARSE_ROUNDING = 0.02;

  /** Sums that differ by less than this are equal: weights may have been 32-bit floats. */
  private static final double EQUAL = 1e-6;

  /** Fewer columns may well share a sum by chance, unless it is one of {@link #WHOLES}. */
  private static final int LEAST_EQUAL_COLUMNS = 4;

  /** How many times further apart than the columns' sums the rows' must be, to be the odd side. */
  private static final int CONTRAST = 3;

  private Suspicions() {}

  /**
   * The suspicions about arcs as they were read.
   *
   * @param undirected whether the arcs stand for edges, so that rows and columns mean nothing
   * @param steps whether the job takes the steps of a walk, which scales each row to 1
   */
  static List<Suspicion> of(Graph graph, boolean undirected, boolean steps) {
    Census census = Census.of(graph);
    List<Suspicion> found = new ArrayList<>();
    if (!undirected) {
      transposed(census, graph.statistics())
          .or(() -> steps ? unevenRows(census, graph.statistics()) : Optional.empty())
          .ifPresent(found::add);
    }
    missingValue("id", census.markers).ifPresent(found::add);
    timesAsSources(census).ifPresent(found::add);
    return found;
  }

  /** The suspicion about the names of groups of targets, if any. */
  public static Optional<Suspicion> ofGroups(Collection<String> names) {
    return missingValue(
        "group", names.stream().filter(MISSING_MARKERS::contains).sorted().toList());
  }

  private static Optional<Suspicion> transposed(Census census, ArcStatistics arcs) {
    Direction columns = census.columns;
    if (columns.count < 2 || census.rows.spread() <= Math.max(EQUAL, CONTRAST * columns.spread())) {
      return Optional.empty();
    }
    int whole =
        IntStream.of(WHOLES)
            .filter(sum -> isNear(columns.least, sum, COARSE_ROUNDING))
            .filter(sum -> isNear(columns.greatest, sum, COARSE_ROUNDING))
            .findFirst()
            .orElse(0);
    // With equal weights, equal columns are only equal in-degrees, as in any tree.
    boolean weighted =
        arcs.lightest() < columns.least / 2 * (1 + COARSE_ROUNDING)
            && (whole == 1 || arcs.lightest() < arcs.heaviest());
    boolean constant =
        whole > 0 || (columns.spread() <= EQUAL && columns.count >= LEAST_EQUAL_COLUMNS);
    if (!weighted || !constant) {
      return Optional.empty();
    }
    return suspect(
        Suspicion.Symptom.TRANSPOSED,
        "The weights into each vertex (its column) sum to %s, and those out of it (its row) do"
            + " not, as in a transition matrix that is stored by columns.",
        brief(whole > 0 ? whole : columns.greatest));
  }

  private static Optional<Suspicion> unevenRows(Census census, ArcStatistics arcs) {
    long rows = census.rows.count;
    for (RowsAgainst against : census.wholes) {
      // With weights of 1, a sum of 100 is only a degree, as in a graph of nearest neighbours.
      boolean shares = against.split && (against.whole == 1 || arcs.lightest() < arcs.heaviest());
      if (shares && against.off > 0 && 2 * against.off < rows) {
        return suspect(
            Suspicion.Symptom.UNEVEN_ROWS,
            "The weights out of a vertex sum to %d at all but %,d of %,d vertices; at %s they sum"
                + " to %s. A random walk scales each such row up or down.",
            against.whole,
            against.off,
            rows,
            Ids.shown(against.furthestId),
            brief(against.furthestSum));
      }
    }
    return Optional.empty();
  }

  private static Optional<Suspicion> missingValue(String role, Collection<String> markers) {
    return markers.isEmpty()
        ? Optional.empty()
        : suspect(
            Suspicion.Symptom.MISSING_VALUE,
            "The %1$s %2$s usually marks a missing value, but was read like any other %1$s.",
            role,
            String.join(" or ", markers.stream().map(Ids::shown).toList()));
  }

  private static Optional<Suspicion> timesAsSources(Census census) {
    for (int notation = 0; notation < Times.NOTATIONS; notation++) {
      if (census.rows.count > 1
          && census.rows.times[notation] == census.rows.count
          && 2 * census.columns.times[notation] < census.columns.count) {
        return suspect(
            Suspicion.Symptom.TIMES_AS_SOURCES,
            "All %,d sources look like times or dates, and most targets do not.",
            census.rows.count);
      }
    }
    return Optional.empty();
  }

  private static Optional<Suspicion> suspect(
      Suspicion.Symptom kind, String format, Object... values) {
    return Optional.of(new Suspicion(kind, String.format(Locale.ROOT, format, values)));
  }

  private static boolean isNear(double sum, int whole, double tolerance) {
    return Math.abs(sum - whole) <= tolerance * whole;
  }

  private static String brief(double sum) {
    BigDecimal rounded = new BigDecimal(sum, new MathContext(6)).stripTrailingZeros();
    return rounded.scale() < -9 || rounded.scale() > 9
        ? rounded.toString()
        : rounded.toPlainString();
  }

  /** What the checks need to know of some vertices. */
  private static final class Census implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Each vertex has its weight out, its weight in, and its number of arcs out. */
    private static final int WIDTH = 3;

    final Direction rows = new Direction();
    final Direction columns = new Direction();
    final RowsAgainst[] wholes =
        IntStream.of(WHOLES).mapToObj(RowsAgainst::new).toArray(RowsAgainst[]::new);
    final SortedSet<String> markers = new TreeSet<>();

    static Census of(Graph graph) {
      Pass.Emit add =
          (tile, out) -> {
            for (int arc = 0; arc < tile.size(); arc++) {
              int row = out.row(tile.src(arc));
              out.rows()[row] += tile.weight(arc);
              out.columns()[out.column(tile.dst(arc)) + 1] += tile.weight(arc);
              out.rows()[row + 2]++;
            }
          };
      try (Panel sums = Pass.emit(graph.arcs(), Pass.Output.sums(WIDTH, Pass.Ends.BOTH), add)) {
        Census all = new Census();
        graph
            .ids()
            .groups()
            .zip(sums.groups(), (group, ids, own) -> ofGroup(ids, own))
            .collect((group, census) -> census)
            .forEach(all::merge);
        return all;
      }
    }

    private static Census ofGroup(Ids ids, double[] sums) {
      Census census = new Census();
      for (int vertex = 0; vertex < ids.size(); vertex++) {
        double out = sums[WIDTH * vertex];
        int notation = Times.notation(ids, vertex);
        census.rows.add(out, notation);
        census.columns.add(sums[WIDTH * vertex + 1], notation);
        if (out > 0) {
          for (RowsAgainst against : census.wholes) {
            against.add(ids, vertex, out, sums[WIDTH * vertex + 2] > 1);
          }
        }
        if (!ids.isNumber(vertex) && MISSING_MARKERS.contains(ids.text(vertex))) {
          census.markers.add(ids.text(vertex));
        }
      }
      return census;
    }

    private void merge(Census other) {
      rows.merge(other.rows);
      columns.merge(other.columns);
      for (int i = 0; i < wholes.length; i++) {
        wholes[i].merge(other.wholes[i]);
      }
      markers.addAll(other.markers);
    }
  }

  /** The rows or the columns: their number, the range of their sums, and the times among them. */
  private static final class Direction implements Serializable {
    private static final long serialVersionUID = 1L;

    final long[] times = new long[Times.NOTATIONS];
    long count;
    double least = Double.POSITIVE_INFINITY;
    double greatest;

    void add(double sum, int notation) {
      if (sum > 0) {
        count++;
        least = Math.min(least, sum);
        greatest = Math.max(greatest, sum);
        if (notation != Times.NONE) {
          times[notation]++;
        }
      }
    }

    void merge(Direction other) {
      count += other.count;
      least = Math.min(least, other.least);
      greatest = Math.max(greatest, other.greatest);
      for (int i = 0; i < times.length; i++) {
        times[i] += other.times[i];
      }
    }

    double spread() {
      return 1 - least / greatest;
    }
  }

  /** How the rows compare with one of {@link #WHOLES}. */
  private static final class RowsAgainst implements Serializable {
    private static final long serialVersionUID = 1L;

    final int whole;

    /** Whether some row reaches the whole with several arcs, which a plain count of 1 does not. */
    boolean split;

    long off;
    String furthestId = "";
    double furthestSum;

    RowsAgainst(int whole) {
      this.whole = whole;
      this.furthestSum = whole;
    }

    void add(Ids ids, int vertex, double sum, boolean severalArcs) {
      if (isNear(sum, whole, ROUNDING)) {
        split |= severalArcs;
        return;
      }
      off++;
      if (isFurther(sum)) {
        furthestId = ids.text(vertex);
        furthestSum = sum;
      }
    }

    void merge(RowsAgainst other) {
      split |= other.split;
      off += other.off;
      if (isFurther(other.furthestSum)) {
        furthestId = other.furthestId;
        furthestSum = other.furthestSum;
      }
    }

    private boolean isFurther(double sum) {
      return Math.abs(sum - whole) > Math.abs(furthestSum - whole);
    }
  }
}
