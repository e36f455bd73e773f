package org.eulersparse.spark.internal.io.delimited;

import org.eulersparse.spark.internal.io.text.Lines;

/** Which lines are comments. Ids may begin with the same marks, so a mark alone does not decide. */
final class Comments {
  /** How a line begins. */
  enum Start {
    /** With no mark of a comment. */
    ROW,
    /** With a mark and then a space, another mark or nothing. */
    COMMENT,
    /** With a percent escape, as in {@code %C3%89ire}. */
    ESCAPE,
    /** With a mark and then text, as in {@code #tag}. */
    EITHER
  }

  private Comments() {}

  static Start startOf(Lines line) {
    byte[] bytes = line.bytes();
    int at = line.from();
    while (at < line.to() && bytes[at] == ' ') {
      at++;
    }
    int left = line.to() - at;
    if (left == 0 || (bytes[at] != '#' && bytes[at] != '%' && bytes[at] != '/')) {
      return Start.ROW;
    }
    if (bytes[at] == '/') {
      return left > 2 && bytes[at + 1] == '/' && bytes[at + 2] == ' ' ? Start.COMMENT : Start.ROW;
    }
    if (left == 1 || " \t#%".indexOf(bytes[at + 1]) >= 0) {
      return Start.COMMENT;
    }
    boolean escape =
        bytes[at] == '%' && left > 2 && isUpperHex(bytes[at + 1]) && isUpperHex(bytes[at + 2]);
    return escape ? Start.ESCAPE : Start.EITHER;
  }

  private static boolean isUpperHex(byte b) {
    return (b >= '0' && b <= '9') || (b >= 'A' && b <= 'F');
  }
}
