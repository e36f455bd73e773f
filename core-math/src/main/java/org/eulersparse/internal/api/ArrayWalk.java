package org.eulersparse.internal.api;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eulersparse.BadInputException;
import org.eulersparse.EdgeList;
import org.eulersparse.Eigenvalue;
import org.eulersparse.Mode;
import org.eulersparse.RandomWalk;
import org.eulersparse.WalkReport;
import org.eulersparse.internal.rows.Ids;
import org.jspecify.annotations.Nullable;

/** The random walk of the array API: a typed method for each declared question. */
final class ArrayWalk implements RandomWalk {
  private final OpenWalk walk;
  private final Request request;

  ArrayWalk(OpenWalk walk, Request request) {
    this.walk = walk;
    this.request = request;
  }

  @Override
  public Map<Long, Double> stationary() {
    return ask(Questions.STATIONARY, request).byId();
  }

  @Override
  public Map<Long, Long> classes() {
    LocalTable table = ask(Questions.CLASSES, request);
    long[] ids = table.integers(0);
    Ids names = Ids.concat(table.ids(1));
    Map<Long, Long> classes = new TreeMap<>();
    IntStream.range(0, ids.length)
        .filter(row -> !names.isMissing(row))
        .forEach(row -> classes.put(ids[row], names.number(row)));
    return classes;
  }

  @Override
  public Map<Long, Double> hitting(long... targets) {
    return ask(Questions.HITTING, request, IdList.of("targets", Ids.of(targets))).byId();
  }

  @Override
  public Map<Long, Double> hitting(long[] targets, Map<Long, Double> costs) {
    return hitting(targets, costs, false);
  }

  @Override
  public Map<Long, Double> hitting(long[] targets, boolean givenArrival, long... avoid) {
    return totals(targets, null, givenArrival, avoid);
  }

  @Override
  public Map<Long, Double> hitting(
      long[] targets, Map<Long, Double> costs, boolean givenArrival, long... avoid) {
    return totals(targets, IdList.of("costs", costs), givenArrival, avoid);
  }

  @Override
  public Map<Long, Double> visits(Map<Long, Double> start, long... targets) {
    return ask(Questions.VISITS, request, IdList.of("start", start), ifAny("targets", targets))
        .byId();
  }

  @Override
  public Map<Double, Map<Long, Double>> transientAt(
      double[] time, Map<Long, Double> start, long... targets) {
    Request call = request.with(Questions.TIME, time.clone());
    return byLabel(
        ask(Questions.TRANSIENT, call, IdList.of("start", start), ifAny("targets", targets)), 1);
  }

  @Override
  public List<Mode> modes(int count, boolean left) {
    Request call = request.with(Questions.COUNT, count).with(Questions.LEFT, left);
    LocalTable table;
    List<Eigenvalue> values;
    // No other thread's question may come between the answer and its report.
    synchronized (walk) {
      table = ask(Questions.MODES, call);
      values = walk.report().eigenvalues();
    }
    List<Map<Long, Double>> real = List.copyOf(byLabel(table, 1).values());
    List<Map<Long, Double>> imaginary = List.copyOf(byLabel(table, 2).values());
    return IntStream.range(0, count)
        .mapToObj(mode -> new Mode(values.get(mode), real.get(mode), imaginary.get(mode)))
        .toList();
  }

  @Override
  public EdgeList absorption() {
    return ask(Questions.ABSORPTION, request).asEdges();
  }

  @Override
  public EdgeList absorption(long... targets) {
    return ask(Questions.ABSORPTION, request, IdList.of("targets", Ids.of(targets))).asEdges();
  }

  @Override
  public EdgeList absorption(Map<Long, Long> groups) {
    IdList targets = IdList.of("targets", ids(groups.keySet()), ids(groups.values()));
    return ask(Questions.ABSORPTION, request, targets).asEdges();
  }

  @Override
  public double[] commute(long[] src, long[] dst) {
    if (src.length != dst.length) {
      throw new BadInputException(
          "The arrays differ in length: src has "
              + src.length
              + " entries, and dst "
              + dst.length
              + ".");
    }
    return ask(Questions.COMMUTE, request, IdList.of("pairs", Ids.of(src), Ids.of(dst))).numbers(0);
  }

  @Override
  public Map<Long, Double> solve(Map<Long, Double> rhs, boolean transpose) {
    IdList list = IdList.of("rhs", rhs);
    return ask(Questions.SOLVE, request.with(Questions.TRANSPOSE, transpose), list).byId();
  }

  @Override
  public EdgeList rank(long[] sources) {
    return ask(Questions.RANK, request, IdList.of("sources", Ids.of(sources))).asEdges();
  }

  @Override
  public EdgeList rank(long[] sources, int top) {
    IdList list = IdList.of("sources", Ids.of(sources));
    return ask(Questions.RANK, request.with(Questions.TOP, top), list).asEdges();
  }

  @Override
  public WalkReport report() {
    return walk.report();
  }

  @Override
  public void close() {
    walk.close();
  }

  private Map<Long, Double> totals(
      long[] targets, @Nullable IdList costs, boolean givenArrival, long[] avoid) {
    Request call = request.with(Questions.GIVEN_ARRIVAL, givenArrival);
    IdList ends = IdList.of("targets", Ids.of(targets));
    return ask(Questions.HITTING, call, ends, costs, ifAny("avoid", avoid)).byId();
  }

  private LocalTable ask(Question question, Request call, @Nullable IdList... lists) {
    return MemoryJobs.ask(
        walk, question, call, Arrays.stream(lists).filter(Objects::nonNull).toList());
  }

  /** A column of numbers, by the first number of each row and then by its id. */
  private static Map<Double, Map<Long, Double>> byLabel(LocalTable table, int column) {
    long[] ids = table.integers(0);
    double[] labels = table.numbers(0);
    double[] numbers = table.numbers(column);
    Map<Double, Map<Long, Double>> all = new TreeMap<>();
    for (int row = 0; row < ids.length; row++) {
      all.computeIfAbsent(labels[row], label -> new TreeMap<>()).put(ids[row], numbers[row]);
    }
    return all;
  }

  /** An optional list, which is not given if it is empty. */
  private static @Nullable IdList ifAny(String name, long[] ids) {
    return ids.length == 0 ? null : IdList.of(name, Ids.of(ids));
  }

  private static Ids ids(Collection<Long> numbers) {
    return Ids.of(numbers.stream().mapToLong(id -> id).toArray());
  }
}
