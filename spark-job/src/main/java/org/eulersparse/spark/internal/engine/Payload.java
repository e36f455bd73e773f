package org.eulersparse.spark.internal.engine;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.KryoSerializable;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Objects;
import org.eulersparse.internal.pack.Packed;
import org.jspecify.annotations.Nullable;

/**
 * The record of every RDD, broadcast and task result of the engine. It writes its value {@link
 * Packed} under either of Spark's serializers; Kryo alone could not rebuild a Java record.
 */
final class Payload<T> implements Serializable, KryoSerializable {
  private static final long serialVersionUID = 1L;

  /** The value as it is, or else packed. It keeps its form when it is written and read. */
  private transient @Nullable T value;

  private transient @Nullable Packed<T> packed;

  Payload(T value) {
    this.value = value;
  }

  private Payload(@Nullable T value, Packed<T> packed) {
    this.value = value;
    this.packed = packed;
  }

  /** A record that holds its value packed, and unpacks it for each reader. */
  static <T> Payload<T> packed(T value) {
    return new Payload<>(null, Packed.of(value));
  }

  /** The smaller of the two forms. */
  Payload<T> smallest() {
    return value != null && Packed.shrinks(value) ? packed(value) : this;
  }

  T value() {
    return packed == null ? Objects.requireNonNull(value) : packed.unpack();
  }

  @Override
  public void write(Kryo kryo, Output out) {
    try {
      out.writeBoolean(packed != null);
      bytes()
          .write(
              chunk -> {
                out.writeInt(chunk.length);
                out.writeBytes(chunk);
              });
    } catch (IOException e) {
      throw new KryoException(e);
    }
  }

  @Override
  public void read(Kryo kryo, Input in) {
    try {
      fill(in.readBoolean(), Packed.read(() -> in.readBytes(in.readInt())));
    } catch (IOException | ClassNotFoundException e) {
      throw new KryoException(e);
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeBoolean(packed != null);
    bytes().write(out::writeUnshared);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    fill(in.readBoolean(), Packed.read(() -> (byte[]) in.readUnshared()));
  }

  private Packed<T> bytes() {
    return packed == null ? Packed.of(value()) : packed;
  }

  private void fill(boolean staysPacked, Packed<T> bytes) {
    value = staysPacked ? null : bytes.unpack();
    packed = staysPacked ? bytes : null;
  }
}
