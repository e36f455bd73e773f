package org.eulersparse.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;

class LookupTest {
  private static double[] values(Panel panel) {
    return Primitives.concat(panel.groups().collect((i, rows) -> rows));
  }

  @Property(tries = 30, seed = "1")
  void getsAndAddsAsALoopWould(
      @ForAll @IntRange(min = 5, max = 60) int rows,
      @ForAll @IntRange(min = 5, max = 20) int entries,
      @ForAll @IntRange(min = 1, max = 5) int groups,
      @ForAll long seed) {
    int[] key = new Random(seed).ints(rows, 0, entries).toArray();
    double[] found = new double[rows];
    double[] before = new double[rows];
    double[] totals = new double[entries];
    for (int row = 0; row < rows; row++) {
      found[row] = 7 * key[row];
      before[row] = totals[key[row]];
      totals[key[row]] += row;
    }
    try (Engine engine = new MemoryEngine()) {
      VertexSet own = VertexSet.of(Ranges.even(rows, groups), engine);
      VertexSet table = own.with(Ranges.even(entries, 6 - groups));
      Lookup lookup = new Lookup(Panel.of(own, 1, (v, c) -> key[v]).persist(), table);
      assertThat(values(lookup.get(Panel.of(table, 1, (v, c) -> 7 * v).persist())))
          .isEqualTo(found);
      Lookup.Added added = lookup.add(Panel.of(own, 1, (v, c) -> v).persist());
      assertThat(values(added.totals())).isEqualTo(totals);
      assertThat(values(added.before())).isEqualTo(before);
    }
  }
}
