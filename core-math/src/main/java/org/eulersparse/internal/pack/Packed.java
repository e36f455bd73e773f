package org.eulersparse.internal.pack;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A value as bytes: its long primitive arrays as {@link PackedArray}s, and the rest by Java
 * serialization, with a number in place of each. The bytes live no longer than the run.
 */
public final class Packed<T> {
  /** Shorter arrays are left to Java serialization. */
  private static final int LONG_ARRAY = 256;

  /** The entries by which an array of doubles is judged. */
  private static final int SAMPLE = 61;

  private final List<PackedArray> arrays;

  /** Empty if the value is its only array. Such a value costs no Java serialization. */
  private final byte[] rest;

  /** Takes chunks. */
  public interface ChunkSink {
    void put(byte[] chunk) throws IOException;
  }

  /** Gives back the chunks that a {@link ChunkSink} took. */
  public interface ChunkSource {
    byte[] take() throws IOException, ClassNotFoundException;
  }

  private record Stub(int array) implements Serializable {}

  private Packed(List<PackedArray> arrays, byte[] rest) {
    this.arrays = arrays;
    this.rest = rest;
  }

  /** Packs a serializable value. */
  public static <T> Packed<T> of(T value) {
    if (value != null && PackedArray.takes(value)) {
      return new Packed<>(List.of(PackedArray.of(value)), new byte[0]);
    }
    List<PackedArray> arrays = new ArrayList<>();
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Stripper(rest, arrays)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Packed<>(arrays, rest.toByteArray());
  }

  /** Whether packing can be expected to make a value smaller. Doubles with all digits do not. */
  public static boolean shrinks(Object value) {
    if (!(value instanceof double[] doubles)) {
      return !(value instanceof Compact || value instanceof byte[]);
    }
    int full = 0;
    for (int i = 0; i < SAMPLE && doubles.length > 1; i++) {
      int at = (int) ((doubles.length - 1L) * i / SAMPLE);
      boolean lowHalf = (int) Double.doubleToRawLongBits(doubles[at]) != 0;
      full += lowHalf && doubles[at] != doubles[at + 1] ? 1 : 0;
    }
    return 2 * full < SAMPLE;
  }

  /** A new copy of the value. */
  @SuppressWarnings("unchecked")
  public T unpack() {
    if (rest.length == 0) {
      return (T) arrays.get(0).unpack();
    }
    try (ObjectInputStream in = new Restorer(rest, arrays)) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("A packed value cannot be read.", e);
    }
  }

  /** Writes the kind and length of each array, then their chunks, then the rest. */
  public void write(ChunkSink sink) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES * arrays.size());
    arrays.forEach(array -> header.putInt(array.kind()).putInt(array.length()));
    sink.put(header.array());
    for (PackedArray array : arrays) {
      for (byte[] chunk : array.chunks()) {
        sink.put(chunk);
      }
    }
    sink.put(rest);
  }

  /** Reads what {@link #write} wrote. */
  public static <T> Packed<T> read(ChunkSource source) throws IOException, ClassNotFoundException {
    List<PackedArray> arrays = new ArrayList<>();
    for (ByteBuffer header = ByteBuffer.wrap(source.take()); header.hasRemaining(); ) {
      int kind = header.getInt();
      int[] cuts = PackedArray.evenCuts(header.getInt());
      byte[][] chunks = new byte[cuts.length - 1][];
      for (int chunk = 0; chunk < chunks.length; chunk++) {
        chunks[chunk] = source.take();
      }
      arrays.add(new PackedArray(kind, cuts, chunks));
    }
    return new Packed<>(arrays, source.take());
  }

  private static final class Stripper extends ObjectOutputStream {
    private final List<PackedArray> arrays;

    Stripper(ByteArrayOutputStream bytes, List<PackedArray> arrays) throws IOException {
      super(bytes);
      this.arrays = arrays;
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object object) {
      if (!PackedArray.takes(object) || Array.getLength(object) < LONG_ARRAY) {
        return object;
      }
      arrays.add(PackedArray.of(object));
      return new Stub(arrays.size() - 1);
    }
  }

  private static final class Restorer extends ObjectInputStream {
    private final List<PackedArray> arrays;

    Restorer(byte[] bytes, List<PackedArray> arrays) throws IOException {
      super(new ByteArrayInputStream(bytes));
      this.arrays = arrays;
      enableResolveObject(true);
    }

    @Override
    protected Object resolveObject(Object object) {
      return object instanceof Stub stub ? arrays.get(stub.array()).unpack() : object;
    }
  }
}
