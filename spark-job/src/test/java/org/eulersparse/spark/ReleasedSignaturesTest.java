package org.eulersparse.spark;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eulersparse.spark.testing.PublicSignatures;
import org.eulersparse.spark.testing.Released;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program written against the public classes of a release still compiles and links. */
class ReleasedSignaturesTest {
  static List<String> records() throws IOException {
    return Released.matching("*/signatures.txt");
  }

  @ParameterizedTest
  @MethodSource("records")
  void noTypeOrMemberIsLost(String record) throws ClassNotFoundException {
    List<String> lost = new ArrayList<>(Released.lines(record));
    for (String name : byType(record).keySet()) {
      lost.removeAll(PublicSignatures.offered(PublicSignatures.load(name)));
    }

    assertThat(lost).as("released signatures that are gone").isEmpty();
  }

  @ParameterizedTest
  @MethodSource("records")
  void implementationsNeedNoNewMethod(String record) throws ClassNotFoundException {
    List<String> required = new ArrayList<>();
    for (String name : byType(record).keySet()) {
      Class<?> type = PublicSignatures.load(name);
      if (PublicSignatures.implementedByUsers(type)) {
        required.addAll(PublicSignatures.required(type));
      }
    }
    assertThat(required).isNotEmpty();

    required.removeAll(Released.lines(record));
    assertThat(required).as("abstract methods that users' classes lack").isEmpty();
  }

  private static Map<String, List<String>> byType(String record) {
    return Released.lines(record).stream()
        .collect(groupingBy(line -> line.substring(0, line.indexOf(':'))));
  }
}
