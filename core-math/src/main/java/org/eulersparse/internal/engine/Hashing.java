package org.eulersparse.internal.engine;

/** Randomness as a pure function of its inputs, so that a task run twice does the same twice. */
public final class Hashing {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashing() {}

  /** Sixty-four well-mixed bits from a seed and a value, by the SplitMix64 finaliser. */
  public static long mix(long seed, long value) {
    return scramble(scramble(seed + GOLDEN) + GOLDEN * (value + 1));
  }

  /** The same for two values. */
  public static long mix(long seed, long first, long second) {
    return mix(mix(seed, first), second);
  }

  /** The same for a text. */
  public static long mix(long seed, String text) {
    long hash = mix(seed, text.length());
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * GOLDEN;
      hash ^= hash >>> 32;
    }
    return scramble(hash);
  }

  /** A number in [0, 1) from mixed bits. */
  public static double unit(long bits) {
    return (bits >>> 11) * 0x1p-53;
  }

  /** A number in [0, bound) from mixed bits. */
  public static int below(long bits, int bound) {
    return (int) (((bits >>> 32) * bound) >>> 32);
  }

  private static long scramble(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
