package org.eulersparse.internal.checkpoint;

import java.util.List;
import java.util.Optional;
import org.eulersparse.internal.engine.Shards;

/** Keeps the results of finished stages, so that a later run of the same job can skip them. */
public interface StageStore {
  /** A store that keeps nothing. */
  StageStore NONE = new StageStore() {};

  /** The jobs of which something is saved. */
  default List<String> jobs() {
    return List.of();
  }

  /** Announces the job that the calls from now on belong to. */
  default void open(String job) {}

  /**
   * A view of what was saved, if all of it was.
   *
   * @param job the format of the bytes, a fingerprint of the input and the options, and the recipe
   * @param stage a name of letters, digits and hyphens, unique within the job
   */
  default Optional<Shards<byte[]>> load(String job, String stage) {
    return Optional.empty();
  }

  /** Saves the shards, whole or not at all. */
  default void save(String job, String stage, Shards<byte[]> view) {}
}
