package org.eulersparse.spark.internal.engine;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Java serialization, with long primitive arrays packed by {@link ArrayCodec}.
 *
 * <p>A value travels as chunks of bytes: the kind and length of each long array, the arrays
 * themselves, then the rest of the value with a number in place of each. The bytes live no longer
 * than the run.
 */
final class BulkSerializer {
  /** Shorter arrays are left to Java serialization. */
  private static final int LONG_ARRAY = 256;

  /** Array elements in a chunk: few enough to stay in the cache. */
  private static final int CHUNK = 1 << 15;

  private static final List<Class<?>> KINDS = List.of(double[].class, long[].class, int[].class);

  private BulkSerializer() {}

  /** Takes chunks. */
  interface Sink {
    void put(byte[] chunk) throws IOException;
  }

  /** Gives back the chunks that a {@link Sink} took. */
  interface Source {
    byte[] take() throws IOException, ClassNotFoundException;
  }

  private record Stub(int array) implements Serializable {}

  static void write(Object value, Sink sink) throws IOException {
    List<Object> arrays = new ArrayList<>();
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Stripper(rest, arrays)) {
      out.writeObject(value);
    }
    ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES * arrays.size());
    arrays.forEach(
        array -> header.putInt(KINDS.indexOf(array.getClass())).putInt(Array.getLength(array)));
    sink.put(header.array());
    ByteBuffer chunk =
        ArrayCodec.buffer(
            Math.min(CHUNK, arrays.stream().mapToInt(Array::getLength).max().orElse(0)));
    for (Object array : arrays) {
      for (int from = 0; from < Array.getLength(array); ) {
        int count = Math.min(CHUNK, Array.getLength(array) - from);
        ArrayCodec.pack(array, from, from + count, chunk.clear());
        byte[] packed = new byte[chunk.position()];
        chunk.get(0, packed);
        sink.put(packed);
        from += count;
      }
    }
    sink.put(rest.toByteArray());
  }

  static Object read(Source source) throws IOException, ClassNotFoundException {
    List<Object> arrays = new ArrayList<>();
    for (ByteBuffer header = ByteBuffer.wrap(source.take()); header.hasRemaining(); ) {
      Object array = Array.newInstance(KINDS.get(header.getInt()).componentType(), header.getInt());
      for (int from = 0; from < Array.getLength(array); ) {
        int count = Math.min(CHUNK, Array.getLength(array) - from);
        ArrayCodec.unpack(ArrayCodec.wrap(source.take()), array, from, from + count);
        from += count;
      }
      arrays.add(array);
    }
    try (ObjectInputStream in = new Restorer(source.take(), arrays)) {
      return in.readObject();
    }
  }

  private static final class Stripper extends ObjectOutputStream {
    private final List<Object> arrays;

    Stripper(ByteArrayOutputStream bytes, List<Object> arrays) throws IOException {
      super(bytes);
      this.arrays = arrays;
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object object) {
      if (!KINDS.contains(object.getClass()) || Array.getLength(object) < LONG_ARRAY) {
        return object;
      }
      arrays.add(object);
      return new Stub(arrays.size() - 1);
    }
  }

  private static final class Restorer extends ObjectInputStream {
    private final List<Object> arrays;

    Restorer(byte[] bytes, List<Object> arrays) throws IOException {
      super(new ByteArrayInputStream(bytes));
      this.arrays = arrays;
      enableResolveObject(true);
    }

    @Override
    protected Object resolveObject(Object object) {
      return object instanceof Stub stub ? arrays.get(stub.array()) : object;
    }
  }
}
