package org.eulersparse.spark.internal.io.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;

/**
 * The comments that carry a graph's own ids through a Matrix Market file, whose indices must count
 * from 1. Other programs pass over them.
 */
public final class MatrixIds {
  /** Begins each of these comments. */
  static final String MARK = "%eulersparse-ids ";

  private static final String VERSION = MARK + "v1 ";

  /** Says that each index is its id plus one. */
  public static final String FROM_ZERO = VERSION + "from-zero";

  static final String VERTICES = "%eulersparse-vertices ";

  /** Says that the ids have gaps: only an index that an entry uses is a vertex. */
  public static final String ONLY_USED = VERTICES + "v1 used";

  /** Says that each index is a vertex, though no entry may use it. */
  public static final String ALL = VERTICES + "v1 all";

  private static final JsonFactory JSON = new JsonFactory();

  private MatrixIds() {}

  /** The comment that gives an index its id. They stand in the order of the indices. */
  public static String naming(int index, String id) {
    return VERSION
        + index
        + " \""
        + new String(JsonStringEncoder.getInstance().quoteAsString(id))
        + '"';
  }

  /** What a comment that begins with {@link #VERTICES} says of them. */
  static MatrixHead.SizeComment verticesIn(String comment) {
    return switch (comment) {
      case ALL -> MatrixHead.SizeComment.ALL;
      case ONLY_USED -> MatrixHead.SizeComment.ONLY_USED;
      default -> throw new BadInputException("expected version v1 of this comment.");
    };
  }

  /** The id that a comment gives to the index. */
  static String idIn(String comment, int index) {
    String start = VERSION + index + " ";
    String problem = "expected the id of index " + index + ", in version v1 of these comments.";
    if (!comment.startsWith(start)) {
      throw new BadInputException(problem);
    }
    try (JsonParser parser = JSON.createParser(comment.substring(start.length()))) {
      if (parser.nextToken() != JsonToken.VALUE_STRING) {
        throw new BadInputException(problem);
      }
      return Values.checkId(parser.getText());
    } catch (IOException e) {
      throw new BadInputException(problem, e);
    }
  }
}
