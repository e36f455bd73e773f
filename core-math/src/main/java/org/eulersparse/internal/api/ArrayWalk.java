package org.eulersparse.internal.api;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.eulersparse.BadInputException;
import org.eulersparse.EdgeList;
import org.eulersparse.RandomWalk;
import org.eulersparse.WalkReport;
import org.eulersparse.internal.engine.Shards;
import org.eulersparse.internal.rows.Ids;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.internal.rows.VertexValues;

/** The random walk of the array API. */
final class ArrayWalk implements RandomWalk {
  private final OpenWalk walk;

  ArrayWalk(OpenWalk walk) {
    this.walk = walk;
  }

  @Override
  public Map<Long, Double> stationary() {
    return walk.ask(
        jobs -> {
          try (Shards<Rows> rows = jobs.stationary()) {
            return ArraySparsifier.byId(
                rows.map((i, batch) -> new VertexValues(batch.src(), batch.value())));
          }
        });
  }

  @Override
  public Map<Long, Long> classes() {
    return walk.ask(
        jobs -> {
          Map<Long, Long> classes = new TreeMap<>();
          try (Shards<Rows> rows = jobs.classes()) {
            for (Rows batch : rows.collect((i, shard) -> shard)) {
              for (int row = 0; row < batch.size(); row++) {
                if (!batch.dst().isMissing(row)) {
                  classes.put(batch.src().number(row), batch.dst().number(row));
                }
              }
            }
          }
          return classes;
        });
  }

  @Override
  public Map<Long, Double> hitting(long... targets) {
    return values(jobs -> jobs.hitting(IdList.of("targets", Ids.of(targets))));
  }

  @Override
  public EdgeList absorption() {
    return table(jobs -> jobs.absorption(null));
  }

  @Override
  public EdgeList absorption(long... targets) {
    return table(jobs -> jobs.absorption(IdList.of("targets", Ids.of(targets))));
  }

  @Override
  public EdgeList absorption(Map<Long, Long> groups) {
    IdList targets = IdList.of("groups", ids(groups.keySet()), ids(groups.values()));
    return table(jobs -> jobs.absorption(targets));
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
    return walk.ask(jobs -> jobs.commute(IdList.of("pairs", Ids.of(src), Ids.of(dst))));
  }

  @Override
  public Map<Long, Double> solve(Map<Long, Double> rhs, boolean transpose) {
    double[] values = rhs.values().stream().mapToDouble(value -> value).toArray();
    return values(jobs -> jobs.solve(IdList.of("rhs", values, ids(rhs.keySet())), transpose));
  }

  @Override
  public EdgeList rank(long[] sources) {
    return table(jobs -> jobs.rank(IdList.of("sources", Ids.of(sources)), null));
  }

  @Override
  public EdgeList rank(long[] sources, int top) {
    return table(jobs -> jobs.rank(IdList.of("sources", Ids.of(sources)), top));
  }

  @Override
  public WalkReport report() {
    return walk.report();
  }

  @Override
  public void close() {
    walk.close();
  }

  private Map<Long, Double> values(Function<WalkJobs, Shards<VertexValues>> question) {
    return walk.ask(
        jobs -> {
          try (Shards<VertexValues> values = question.apply(jobs)) {
            return ArraySparsifier.byId(values);
          }
        });
  }

  private EdgeList table(Function<WalkJobs, Shards<Rows>> question) {
    return walk.ask(
        jobs -> {
          try (Shards<Rows> rows = question.apply(jobs)) {
            return ArraySparsifier.edges(rows);
          }
        });
  }

  private static Ids ids(Collection<Long> numbers) {
    return Ids.of(numbers.stream().mapToLong(id -> id).toArray());
  }
}
