package org.eulersparse.internal.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.eulersparse.internal.rows.Ids;
import org.junit.jupiter.api.Test;

class IdListTest {
  /** The rows of the set, each as its first id and its place in the list. */
  private static List<String> asSet(Ids... columns) {
    IdList set = new IdList("list", List.of(columns), new double[0], row -> " at " + row).asSet();
    return IntStream.range(0, set.size())
        .mapToObj(row -> set.columns().get(0).text(row) + set.place().apply(row))
        .toList();
  }

  @Test
  void aSetKeepsTheFirstRowOfEachId() {
    assertThat(asSet(Ids.of(new long[] {7, 7, 3, 7, 3, 9})))
        .containsExactly("7 at 0", "3 at 2", "9 at 5");
  }

  @Test
  void aSetEndsAtTheFirstIdWithTwoGroups() {
    assertThat(asSet(Ids.of(new long[] {7, 7, 3, 7, 7}), Ids.of(new long[] {1, 1, 1, 2, 2})))
        .containsExactly("7 at 0", "3 at 2", "7 at 3");
  }
}
