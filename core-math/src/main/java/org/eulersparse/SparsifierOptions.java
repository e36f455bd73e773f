package org.eulersparse;

import org.eulersparse.cycles.CycleDecomposition;

/**
 * The setters that the array API and the Spark API share. Most have the name and the default of a
 * command-line option, and all return a changed copy, so instances can be shared between threads. A
 * value that cannot be used throws {@link BadInputException} at once.
 *
 * <p>Of {@link #epsilon}, {@link #keep} and {@link #maxArcs}, the one called last counts.
 *
 * @param <S> the type that the setters return
 */
public interface SparsifierOptions<S extends SparsifierOptions<S>> {
  /** Asks for about the fewest arcs whose error is at most this. The default goal, at 0.25. */
  S epsilon(double error);

  /** Asks for at most this fraction of the arcs. */
  S keep(double fraction);

  /** Asks for at most this many arcs. */
  S maxArcs(long arcs);

  /** Sets how arcs are chosen; {@link Method#GUIDED} by default. */
  S method(Method method);

  /** Sets the method by name: {@code guided}, {@code toggle} or {@code colour}. */
  S method(String name);

  /** Sets the time spent on lowering the error; {@link Effort#NORMAL} by default. */
  S effort(Effort effort);

  /** Sets the effort by name: {@code fast}, {@code normal} or {@code high}. */
  S effort(String name);

  /** Sets which cycles are used; {@link Cycles#ALTERNATING} by default. */
  S cycles(Cycles cycles);

  /** Sets the cycles by name: {@code alternating} or {@code any}. */
  S cycles(String name);

  /**
   * Sets the short-cycle decomposition that {@code toggle} and {@code colour} use. By default they
   * take the standard one on small blocks, and the clustered one on large ones.
   */
  S decomposition(CycleDecomposition decomposition);

  /** Sets what stays exact; {@link Balance#AUTO} by default. */
  S balance(Balance balance);

  /**
   * Sets the balance by name: {@code auto}, {@code none}, {@code pagerank}, {@code stationary},
   * {@code degrees}.
   */
  S balance(String name);

  /** Sets PageRank's damping, for balancing and for ranking; 0.85 by default. */
  S damping(double damping);

  /** Reads each row as an edge that counts both ways, and returns each edge once. */
  S undirected(boolean undirected);

  /**
   * Makes {@code sparsify} measure how far the usual answers move: see {@link Report#comparison}.
   */
  S compare(boolean compare);

  /** Chooses among the {@link Comparison#answers}, for {@code compare} and for {@code sparsify}. */
  S answers(String... names);

  /**
   * Makes {@code sparsify} return each arc's new weight over its old one: as a last column {@code
   * factor}, or in {@link EdgeList#factor}.
   */
  S withFactor(boolean withFactor);

  /** Makes {@code walk} read weights as the rates of a continuous-time chain. */
  S rates(boolean rates);

  /** Sets the relative error allowed in the answers of {@code walk}; 1e-8 by default. */
  S tolerance(double tolerance);

  /**
   * Lets {@code walk} give a probability below this only to this times the tolerance, which is
   * faster where the tiny ones do not matter; 1e-100 by default.
   */
  S floor(double floor);

  /** Sets the seed; 1 by default. The same arcs, options and seed give the same result. */
  S seed(long seed);

  /** Reports the stages of every run to the listener. */
  S listener(ProgressListener listener);

  /** Lets another thread stop the runs, through the given handle. */
  S cancellation(Cancellation cancellation);
}
