package org.eulersparse.internal.engine;

/** Something that holds an engine's storage until it is closed. Closing it twice does no harm. */
public interface Persisted extends AutoCloseable {
  @Override
  void close();
}
