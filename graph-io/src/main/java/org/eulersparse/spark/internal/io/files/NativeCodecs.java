package org.eulersparse.spark.internal.io.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.spark.internal.io.source.Values;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyError;

/** Compression codecs that unpack a native library into the temporary folder on first use. */
public final class NativeCodecs {
  private static final Pattern CODEC = Pattern.compile("(?i)snappy|zstd|lz4");

  private static boolean snappyTried;
  private static @Nullable String snappyFailure;

  private NativeCodecs() {}

  /**
   * Loads Snappy's library now. Its loader prints why it could not unpack the library, with a stack
   * trace, and then throws an error that does not say. This puts the reason into the error instead.
   */
  public static synchronized void loadSnappy() {
    if (!snappyTried) {
      snappyTried = true;
      snappyFailure = trySnappy();
    }
    if (snappyFailure != null) {
      throw new UnsatisfiedLinkError(snappyFailure);
    }
  }

  /** Why the library did not load, or null if it did. */
  private static @Nullable String trySnappy() {
    PrintStream screen = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      Snappy.maxCompressedLength(0);
      screen.print(printed.toString(UTF_8));
      return null;
    } catch (LinkageError | SnappyError e) {
      return printed
          .toString(UTF_8)
          .lines()
          .filter(line -> line.matches("java\\.[\\w.]+Exception: .*"))
          .map(line -> line.substring(line.indexOf(' ') + 1))
          .findFirst()
          .orElse(String.valueOf(e.getMessage()));
    } finally {
      System.setErr(screen);
    }
  }

  /** A sentence, if one of a failure's causes is a codec whose native library did not load. */
  public static Optional<String> explain(List<Throwable> causes) {
    for (Throwable cause : causes) {
      // A jar that is missing, or of another version, is no fault of the native library.
      if (cause instanceof ClassNotFoundException
          || cause instanceof IncompatibleClassChangeError) {
        return Optional.empty();
      }
    }
    for (Throwable cause : causes) {
      if (cause instanceof LinkageError || cause.toString().contains("_NATIVE_LIBRARY]")) {
        Matcher codec = CODEC.matcher(Arrays.toString(cause.getStackTrace()) + cause);
        if (codec.find()) {
          return Optional.of(
              "The native library for %s compression could not be loaded: %s"
                  .formatted(codec.group().toLowerCase(Locale.ROOT), Values.firstLine(cause)));
        }
      }
    }
    return Optional.empty();
  }
}
