package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eulersparse.internal.engine.Engine;
import org.eulersparse.internal.engine.MemoryEngine;
import org.eulersparse.internal.rows.Rows;
import org.eulersparse.spark.internal.io.source.WeightSyntax;

public class RoundTripTest {
  static final List<String> AWKWARD =
      List.of(
          "\"",
          "\"\"",
          ",",
          ";",
          "\t",
          "|",
          " ",
          "\n",
          "\r",
          "\r\n",
          "#",
          "%",
          "%C3",
          "// ",
          "\\",
          "'",
          "\0",
          "\ufeff",
          "\ufffd",
          "é",
          "😀",
          "src",
          "dst",
          "weight",
          "7",
          "007",
          "-",
          "1.5",
          "{",
          "*Vertices",
          "a");

  /** Rows with ids made of awkward pieces, and weights of every size. */
  public static Rows awkwardRows(long seed, int count) {
    Random random = new Random(seed);
    Supplier<String> id =
        () ->
            random.nextInt(8) == 0
                ? Long.toString(random.nextLong())
                : random
                    .ints(1 + random.nextInt(3), 0, AWKWARD.size())
                    .mapToObj(AWKWARD::get)
                    .collect(Collectors.joining());
    Rows.Builder rows = new Rows.Builder();
    for (int row = 0; row < count; row++) {
      double weight =
          switch (random.nextInt(3)) {
            case 0 -> 1 + random.nextInt(5000);
            case 1 -> (1 + random.nextInt(5000)) / 1000.0;
            default ->
                Double.longBitsToDouble(
                    random.nextLong(1, Double.doubleToLongBits(Double.MAX_VALUE)));
          };
      rows.add(id.get(), id.get(), weight);
    }
    return rows.build();
  }

  @Property(tries = 1000, seed = "7")
  void everyTextOutputReadsBackExactly(@ForAll long seed, @ForAll @IntRange(max = 8) int count)
      throws IOException {
    String name =
        List.of("g.tsv", "g.csv", "g.tsv.gz", "g.CSV.gz", "g.mtx").get(Math.floorMod(seed, 5));
    Rows[] batches = {awkwardRows(seed, count), awkwardRows(seed + 1, count / 3)};
    try (Inputs.Scratch scratch = new Inputs.Scratch();
        Engine engine = new MemoryEngine(1)) {
      Path file = scratch.path().resolve(name);
      Inputs.output(file.toString(), false, List.of(), Inputs.NO_SPARK)
          .writeArcs(Inputs.shards(engine, batches), "weight", false, null);
      assertThat(Inputs.read(Inputs.inSplits(file, 40)).rows())
          .isEqualTo(Inputs.lines(List.of(batches)));
    }
  }

  @Property(tries = 2000, seed = "8")
  void weightsParseAsTheJdkParsesThem(@ForAll long seed) {
    Random random = new Random(seed);
    String digits =
        random
            .ints(1 + random.nextInt(19), 0, 10)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining());
    String text =
        new StringBuilder(digits).insert(random.nextInt(digits.length() + 1), '.').toString();
    byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
    assertThat(WeightSyntax.PLAIN.signed(bytes, 0, bytes.length))
        .isEqualTo(Double.parseDouble(text));
  }
}
