package org.eulersparse.spark.internal.io.text;

import java.io.Serializable;
import org.eulersparse.spark.internal.io.source.ReadOptions;

/**
 * How a line is cut into fields.
 *
 * @param separator an ASCII character, or {@link Fields#SPACES}
 * @param brackets whether a Python tuple or dict is one field, whatever it holds
 */
public record Dialect(char separator, ReadOptions.Quotes quotes, boolean brackets)
    implements Serializable {
  public Dialect with(char other) {
    return new Dialect(other, quotes, brackets);
  }

  public Dialect with(ReadOptions.Quotes other) {
    return new Dialect(separator, other, brackets);
  }
}
