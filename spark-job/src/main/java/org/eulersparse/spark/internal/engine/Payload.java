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

/**
 * The record of every RDD, broadcast and task result of the engine. It writes its value through
 * {@link BulkSerializer} under either of Spark's serializers; Kryo alone could not rebuild a Java
 * record.
 */
final class Payload<T> implements Serializable, KryoSerializable {
  private static final long serialVersionUID = 1L;

  private transient T value;

  Payload(T value) {
    this.value = value;
  }

  T value() {
    return value;
  }

  @Override
  public void write(Kryo kryo, Output out) {
    try {
      BulkSerializer.write(
          value,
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
      fill(() -> in.readBytes(in.readInt()));
    } catch (IOException | ClassNotFoundException e) {
      throw new KryoException(e);
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    BulkSerializer.write(value, out::writeUnshared);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    fill(() -> (byte[]) in.readUnshared());
  }

  @SuppressWarnings("unchecked")
  private void fill(BulkSerializer.Source source) throws IOException, ClassNotFoundException {
    value = (T) BulkSerializer.read(source);
  }
}
