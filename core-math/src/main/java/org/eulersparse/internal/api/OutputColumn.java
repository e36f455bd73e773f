package org.eulersparse.internal.api;

/** The declaration of a column of a job's result. Ids come before numbers. */
public record OutputColumn(String name, OutputColumn.Content kind) {
  public static final OutputColumn SRC = new OutputColumn("src", Content.ARC_END);
  public static final OutputColumn DST = new OutputColumn("dst", Content.ARC_END);
  public static final OutputColumn WEIGHT = new OutputColumn("weight", Content.WEIGHT);

  /** What a column holds. */
  public enum Content {
    /** An end of an arc. A DataFrame gives it the name and type of the input's column. */
    ARC_END,
    VERTEX,
    VERTEX_OR_MISSING,
    /** The name of a group if the job's list has groups, and else a vertex. */
    GROUP,
    /** A number, which a DataFrame names as the input's weights. */
    WEIGHT,
    NUMBER
  }

  static OutputColumn vertex(String name) {
    return new OutputColumn(name, Content.VERTEX);
  }

  static OutputColumn number(String name) {
    return new OutputColumn(name, Content.NUMBER);
  }

  boolean holdsIds() {
    return kind != Content.WEIGHT && kind != Content.NUMBER;
  }
}
