package org.eulersparse.spark.internal.io.document;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.text.TextFiles;
import org.eulersparse.spark.internal.io.text.TextStream;

/** Opens an XML file as characters, without its document type, so that nothing is ever fetched. */
final class XmlText {
  private static final int PROLOG = 1 << 16;
  private static final Pattern ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]+)");
  private static final Pattern PLAIN_DOCTYPE = Pattern.compile("<!DOCTYPE[^\\[>]*+>");

  private XmlText() {}

  /** The text. A document type that declares anything is left in, for the caller to refuse. */
  static Reader open(TextFiles input) throws IOException {
    TextStream stream = new TextStream(input.first(), 0, input.encoding());
    try {
      byte[] head = stream.readNBytes(PROLOG);
      // One character for each byte, so that the edits leave all others as they are.
      String prolog = new String(head, StandardCharsets.ISO_8859_1);
      Matcher declared = ENCODING.matcher(prolog);
      boolean known = stream.isRecoded() || input.encoding() != null || !declared.lookingAt();
      Charset charset = known ? StandardCharsets.UTF_8 : charset(declared.group(1));
      prolog = prolog.replaceFirst("^(\u00ef\u00bb\u00bf)?(\\s*)(<\\?xml[^>]*>)?", "$3$2");
      prolog =
          PLAIN_DOCTYPE.matcher(prolog).replaceFirst(type -> type.group().replaceAll("[^\n]", ""));
      return new InputStreamReader(
          new SequenceInputStream(
              new ByteArrayInputStream(prolog.getBytes(StandardCharsets.ISO_8859_1)), stream),
          charset.newDecoder());
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  private static Charset charset(String name) {
    try {
      // A file that can say so in single bytes is not UTF-16.
      return name.matches("(?i)utf-?(16|32).*") ? StandardCharsets.UTF_8 : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "the encoding " + name + " is unknown. Give another with --encoding.", e);
    }
  }
}
