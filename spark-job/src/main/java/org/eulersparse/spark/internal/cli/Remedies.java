package org.eulersparse.spark.internal.cli;

import java.util.Optional;
import org.eulersparse.internal.run.Suspicion;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/** Words a suspicion about a graph in terms of the command line's options. */
final class Remedies {
  private Remedies() {}

  /** The warning, unless the options that were given settle the matter. */
  static Optional<String> warning(Suspicion suspicion, ReadOptions given) {
    String finding = suspicion.finding();
    return switch (suspicion.kind()) {
      case TRANSPOSED ->
          given.matrixFrom() != null
              ? Optional.empty()
              : Optional.of(
                  finding
                      + " --matrix-from columns turns a matrix, and --matrix-from rows confirms"
                      + " it; in a list of arcs, exchange the ends with --src-col and --dst-col.");
      case UNEVEN_ROWS, MISSING_VALUE -> Optional.of(suspicion.warning());
      case TIMES_AS_SOURCES ->
          given.choosesEnds()
              ? Optional.empty()
              : Optional.of(
                  finding
                      + " If the first column holds times, give --src-col 2 --dst-col 3;"
                      + " --src-col 1 --dst-col 2 confirms it as the source.");
    };
  }
}
