package org.eulersparse.internal.pack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ArrayCodecTest {
  private record Mixed(String name, int[] few, long[] many, double[] values)
      implements Serializable {}

  @Property(tries = 200, seed = "1")
  void integersComeBack(@ForAll long[] longs, @ForAll int[] ints) {
    assertThat(PackedArray.of(longs).unpack()).isEqualTo(longs);
    assertThat(PackedArray.of(ints).unpack()).isEqualTo(ints);
  }

  @Property(tries = 300, seed = "1")
  void runsOfAnyBitsComeBackFromAnyChunks(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int kinds,
      @ForAll @IntRange(min = 1, max = 8) int longestRun,
      @ForAll boolean rounded) {
    Random random = new Random(seed);
    long[] pool = LongStream.concat(LongStream.of(0, Long.MIN_VALUE), random.longs(38)).toArray();
    long[] longs =
        IntStream.range(0, random.nextInt(200))
            .mapToLong(i -> pool[random.nextInt(kinds)])
            .flatMap(bits -> LongStream.generate(() -> bits).limit(1 + random.nextInt(longestRun)))
            .map(bits -> rounded ? bits >>> 32 << 32 : bits)
            .toArray();
    int[] ints = Arrays.stream(longs).mapToInt(bits -> (int) (bits >> (32 + bits % 31))).toArray();
    double[] doubles = Arrays.stream(longs).mapToDouble(Double::longBitsToDouble).toArray();
    int[] cuts = {0, random.nextInt(longs.length + 1), longs.length};

    assertThat(PackedArray.of(longs, cuts).unpack()).isEqualTo(longs);
    assertThat(PackedArray.of(ints, cuts).unpack()).isEqualTo(ints);
    assertThat(Arrays.equals((double[]) PackedArray.of(doubles, cuts).unpack(), doubles)).isTrue();
  }

  @Test
  void whatGraphsHavePlentyOfTakesFewBytes() {
    int length = 10_000;
    Random random = new Random(1);

    assertThat(bytesEach(IntStream.range(0, length).toArray())).isLessThan(1.26);
    assertThat(bytesEach(LongStream.range(1L << 40, (1L << 40) + length).toArray()))
        .isLessThan(1.27);
    assertThat(bytesEach(IntStream.range(0, length).map(i -> i / 50).toArray())).isLessThan(0.06);
    assertThat(bytesEach(DoubleStream.generate(() -> 0.1).limit(length).toArray()))
        .isLessThan(0.01);
    assertThat(bytesEach(random.ints(length, 1, 1000).asDoubleStream().toArray())).isLessThan(4.01);
    assertThat(bytesEach(random.doubles(length).toArray())).isLessThan(8.01);
  }

  @Test
  void aValueComesBackFromItsChunks() throws IOException, ClassNotFoundException {
    Random random = new Random(1);
    Mixed value =
        new Mixed(
            "é",
            new int[] {3, 1},
            random.longs(2 * PackedArray.CHUNK).toArray(),
            random.doubles(PackedArray.CHUNK + 1).toArray());
    Deque<byte[]> chunks = new ArrayDeque<>();
    Packed.of(value).write(chunks::add);
    Packed.of(value.values()).write(chunks::add);

    assertThat(Packed.<Mixed>read(chunks::remove).unpack())
        .usingRecursiveComparison()
        .isEqualTo(value);
    assertThat(Packed.<double[]>read(chunks::remove).unpack()).isEqualTo(value.values());
    assertThat(chunks).isEmpty();
  }

  @Test
  void doublesWithAllTheirDigitsAreNotWorthPacking() {
    assertThat(Packed.shrinks(new Random(1).doubles(1000).toArray())).isFalse();
    assertThat(Packed.shrinks(new Random(1).ints(1000, 0, 99).asDoubleStream().toArray())).isTrue();
  }

  private static double bytesEach(Object array) {
    return Arrays.stream(PackedArray.of(array).chunks()).mapToDouble(chunk -> chunk.length).sum()
        / Array.getLength(array);
  }
}
