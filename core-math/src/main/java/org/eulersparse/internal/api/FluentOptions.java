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
import org.eulersparse.internal.report.Words;
import org.eulersparse.internal.run.Goal;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.WalkOptions;

/** The setters of both APIs, written once. */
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
    return with(options().with(new Goal.Epsilon(error)));
  }

  @Override
  public S keep(double fraction) {
    return with(options().with(new Goal.Keep(fraction)));
  }

  @Override
  public S maxArcs(long arcs) {
    return with(options().with(new Goal.MaxArcs(arcs)));
  }

  @Override
  public S method(Method method) {
    return with(options().with(Objects.requireNonNull(method)));
  }

  @Override
  public S method(String name) {
    return method(Words.parse(Method.class, name));
  }

  @Override
  public S effort(Effort effort) {
    return with(options().with(Objects.requireNonNull(effort)));
  }

  @Override
  public S effort(String name) {
    return effort(Words.parse(Effort.class, name));
  }

  @Override
  public S cycles(Cycles cycles) {
    return with(options().with(Objects.requireNonNull(cycles)));
  }

  @Override
  public S cycles(String name) {
    return cycles(Words.parse(Cycles.class, name));
  }

  @Override
  public S decomposition(CycleDecomposition decomposition) {
    return with(options().with(Objects.requireNonNull(decomposition)));
  }

  @Override
  public S balance(Balance balance) {
    return with(options().with(Objects.requireNonNull(balance)));
  }

  @Override
  public S balance(String name) {
    return balance(Words.parse(Balance.class, name));
  }

  @Override
  public S damping(double damping) {
    return with(options().withDamping(damping));
  }

  @Override
  public S undirected(boolean undirected) {
    return with(options().withUndirected(undirected));
  }

  @Override
  public S rates(boolean rates) {
    return with(new WalkOptions(rates, request.walk().tolerance()));
  }

  @Override
  public S tolerance(double tolerance) {
    return with(new WalkOptions(request.walk().rates(), tolerance));
  }

  @Override
  public S seed(long seed) {
    return with(options().withSeed(seed));
  }

  @Override
  public S listener(ProgressListener listener) {
    return copy(
        new Request(
            options(),
            request.walk(),
            new Monitor(Objects.requireNonNull(listener), request.monitor().cancellation())));
  }

  @Override
  public S cancellation(Cancellation cancellation) {
    return copy(
        new Request(
            options(),
            request.walk(),
            new Monitor(request.monitor().listener(), Objects.requireNonNull(cancellation))));
  }

  private Options options() {
    return request.options();
  }

  private S with(WalkOptions walk) {
    return copy(new Request(options(), walk, request.monitor()));
  }

  private S with(Options options) {
    return copy(new Request(options, request.walk(), request.monitor()));
  }
}
