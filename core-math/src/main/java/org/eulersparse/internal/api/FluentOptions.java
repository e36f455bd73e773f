package org.eulersparse.internal.api;

import java.util.Objects;
import org.eulersparse.Balance;
import org.eulersparse.Cancellation;
import org.eulersparse.Cycles;
import org.eulersparse.Effort;
import org.eulersparse.Method;
import org.eulersparse.ProgressListener;
import org.eulersparse.SparsifierOptions;
import org.eulersparse.cycles.CycleDecomposition;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;

/** The setters of both APIs: a typed method for each declared option. */
public abstract class FluentOptions<S extends SparsifierOptions<S>>
    implements SparsifierOptions<S> {
  protected final Request request;

  protected FluentOptions(Request request) {
    this.request = request;
  }

  /** A copy that differs only in its request. */
  protected abstract S copy(Request changed);

  @Override
  public S epsilon(double error) {
    return set(Options.EPSILON, error);
  }

  @Override
  public S keep(double fraction) {
    return set(Options.KEEP, fraction);
  }

  @Override
  public S maxArcs(long arcs) {
    return set(Options.MAX_ARCS, arcs);
  }

  @Override
  public S method(Method method) {
    return set(Options.METHOD, method);
  }

  @Override
  public S method(String name) {
    return copy(request.withText(Options.METHOD, name));
  }

  @Override
  public S effort(Effort effort) {
    return set(Options.EFFORT, effort);
  }

  @Override
  public S effort(String name) {
    return copy(request.withText(Options.EFFORT, name));
  }

  @Override
  public S cycles(Cycles cycles) {
    return set(Options.CYCLES, cycles);
  }

  @Override
  public S cycles(String name) {
    return copy(request.withText(Options.CYCLES, name));
  }

  @Override
  public S decomposition(CycleDecomposition decomposition) {
    return set(Options.DECOMPOSITION, decomposition);
  }

  @Override
  public S balance(Balance balance) {
    return set(Options.BALANCE, balance);
  }

  @Override
  public S balance(String name) {
    return copy(request.withText(Options.BALANCE, name));
  }

  @Override
  public S damping(double damping) {
    return set(Options.DAMPING, damping);
  }

  @Override
  public S undirected(boolean undirected) {
    return set(Options.UNDIRECTED, undirected);
  }

  @Override
  public S compare(boolean compare) {
    return set(Options.COMPARE, compare);
  }

  @Override
  public S answers(String... names) {
    return set(Options.ANSWERS, String.join(",", names));
  }

  @Override
  public S withFactor(boolean withFactor) {
    return set(Options.WITH_FACTOR, withFactor);
  }

  @Override
  public S rates(boolean rates) {
    return set(Options.RATES, rates);
  }

  @Override
  public S tolerance(double tolerance) {
    return set(Options.TOLERANCE, tolerance);
  }

  @Override
  public S floor(double floor) {
    return set(Options.FLOOR, floor);
  }

  @Override
  public S seed(long seed) {
    return set(Options.SEED, seed);
  }

  @Override
  public S listener(ProgressListener listener) {
    Objects.requireNonNull(listener);
    return copy(request.with(new Monitor(listener, request.monitor().cancellation())));
  }

  @Override
  public S cancellation(Cancellation cancellation) {
    Objects.requireNonNull(cancellation);
    return copy(request.with(new Monitor(request.monitor().listener(), cancellation)));
  }

  protected <T> S set(Option<T> option, T value) {
    return copy(request.with(option, Objects.requireNonNull(value)));
  }

  protected Request generating(String family, int vertices, int degree) {
    return request
        .withText(Jobs.FAMILY, family)
        .with(Jobs.VERTICES, vertices)
        .with(Jobs.DEGREE, degree);
  }
}
