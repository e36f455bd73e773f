package org.eulersparse.internal.rows;

import java.util.Arrays;
import java.util.List;

/**
 * A batch of rows {@code (src, dst, value)}.
 *
 * <p>As input, values are finite weights that are not negative: the reader, which knows the place,
 * has checked them. Rows may repeat, and rows of weight zero are no arcs and name no vertices.
 *
 * @param vertices as input, ids that are vertices whether or not an arc uses them, in any batch and
 *     any number of times; as a result, the vertices that no arc uses, each once
 */
public record Rows(Ids src, Ids dst, double[] value, Ids vertices) implements ColumnBatch {
  /** A good number of rows for one batch of input. */
  public static final int BATCH = 1 << 19;

  /** Rows that declare no vertices. */
  public Rows(Ids src, Ids dst, double[] value) {
    this(src, dst, value, Ids.NONE);
  }

  public Rows withVertices(Ids declared) {
    return new Rows(src, dst, value, declared);
  }

  @Override
  public List<Ids> ids() {
    return List.of(src, dst);
  }

  @Override
  public List<double[]> numbers() {
    return List.of(value);
  }

  /** The number of rows, which leaves out the declared vertices. */
  @Override
  public int size() {
    return value.length;
  }

  /** Collects rows. */
  public static final class Builder {
    private final Ids.Builder src = new Ids.Builder();
    private final Ids.Builder dst = new Ids.Builder();
    private final Ids.Builder vertices = new Ids.Builder();
    private double[] values = new double[16];
    private int size;

    public void add(long from, long to, double value) {
      src.add(from);
      dst.add(to);
      endRow(value);
    }

    public void add(String from, String to, double value) {
      src.add(from);
      dst.add(to);
      endRow(value);
    }

    /** The source column, for adding a row piece by piece. */
    public Ids.Builder src() {
      return src;
    }

    /** The target column, for adding a row piece by piece. */
    public Ids.Builder dst() {
      return dst;
    }

    /** The column of declared vertices, which is no part of any row. */
    public Ids.Builder vertices() {
      return vertices;
    }

    /** Whether the two ids that were added last are the same. */
    public boolean endsInLoop() {
      return src.last().equals(dst.last());
    }

    /** Ends a row whose two ids were added to {@link #src} and {@link #dst}. */
    public void endRow(double value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
      }
      values[size++] = value;
    }

    public int size() {
      return size;
    }

    public Rows build() {
      return new Rows(src.build(), dst.build(), Arrays.copyOf(values, size), vertices.build());
    }
  }
}
