package org.eulersparse.spark.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ArrayCodecTest {
  @Property(tries = 200, seed = "1")
  void integersComeBack(@ForAll long[] longs, @ForAll int[] ints) {
    assertThat(roundTrip(longs, new long[longs.length], longs.length)).isEqualTo(longs);
    assertThat(roundTrip(ints, new int[ints.length], ints.length)).isEqualTo(ints);
  }

  @Property(tries = 200, seed = "1")
  void doublesComeBackBitForBit(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int kinds, @ForAll boolean rounded) {
    Random random = new Random(seed);
    long[] pool = LongStream.concat(LongStream.of(0, Long.MIN_VALUE), random.longs(10)).toArray();
    double[] values =
        random
            .ints(random.nextInt(50), 0, kinds)
            .mapToDouble(i -> Double.longBitsToDouble(rounded ? pool[i] >>> 32 << 32 : pool[i]))
            .toArray();

    assertThat(Arrays.equals(roundTrip(values, new double[values.length], values.length), values))
        .isTrue();
  }

  @Test
  void sortedNumbersTakeAByteEachAndEqualWeightsTwoBits() {
    ByteBuffer numbers = ArrayCodec.buffer(1000);
    ByteBuffer weights = ArrayCodec.buffer(1000);
    ArrayCodec.pack(IntStream.range(0, 1000).toArray(), 0, 1000, numbers);
    ArrayCodec.pack(DoubleStream.generate(() -> 0.1).limit(1000).toArray(), 0, 1000, weights);

    assertThat(numbers.position()).isEqualTo(1000);
    assertThat(weights.position()).isEqualTo(1 + 250 + 8);
  }

  private static <A> A roundTrip(A values, A empty, int length) {
    ByteBuffer bytes = ArrayCodec.buffer(length);
    ArrayCodec.pack(values, 0, length, bytes);
    ArrayCodec.unpack(
        ArrayCodec.wrap(Arrays.copyOf(bytes.array(), bytes.position())), empty, 0, length);
    return empty;
  }
}
