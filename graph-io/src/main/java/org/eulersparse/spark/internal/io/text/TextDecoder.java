package org.eulersparse.spark.internal.io.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;

/**
 * Turns bytes into text: as UTF-8 where they are valid UTF-8, else as Windows-1252. The first
 * letter that tells them apart may come at any line, so each use is noted, and a file that needed
 * both is refused once all of it has been read.
 */
public final class TextDecoder {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final char REPLACEMENT = '\ufffd';

  private final BiConsumer<Doubt, String> note;
  private final boolean onlyUtf8;

  public TextDecoder(BiConsumer<Doubt, String> note, boolean onlyUtf8) {
    this.note = note;
    this.onlyUtf8 = onlyUtf8;
  }

  /** The exact text of the bytes. */
  public String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    if (isValid(text, bytes, from, to)) {
      if (text.length() < to - from) {
        note.accept(Doubt.UTF_8, text);
      }
      return text;
    }
    text = new String(bytes, from, to - from, WINDOWS);
    if (onlyUtf8 || text.indexOf(REPLACEMENT) >= 0) {
      throw new BadInputException(
          Values.show(text) + " is not valid UTF-8. Give the file's encoding with --encoding.");
    }
    note.accept(Doubt.WINDOWS_1252, text);
    return text;
  }

  /** The likely text of the bytes, with nothing noted or refused. */
  public static String lenient(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return isValid(text, bytes, from, to) ? text : new String(bytes, from, to - from, WINDOWS);
  }

  private static boolean isValid(String text, byte[] bytes, int from, int to) {
    if (text.indexOf(REPLACEMENT) < 0) {
      return true;
    }
    byte[] again = text.getBytes(StandardCharsets.UTF_8);
    return Arrays.equals(again, 0, again.length, bytes, from, to);
  }
}
