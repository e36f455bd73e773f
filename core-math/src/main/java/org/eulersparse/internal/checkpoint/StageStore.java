package org.eulersparse.internal.checkpoint;

import java.util.List;
import java.util.Optional;
import org.eulersparse.internal.engine.Shards;

/** Keeps the results of finished stages, so that a later run of the same job can skip them. */
public interface StageStore {
  /** A store that keeps nothing. */
  StageStore NONE =
      new StageStore() {
        @Override
        public Optional<Shards<byte[]>> load(String job, String stage) {
          return Optional.empty();
        }

        @Override
        public void save(String job, String stage, Shards<byte[]> view) {
          // Nothing to do: the view is never computed.
        }
      };

  /** The jobs of which something is saved. */
  default List<String> jobs() {
    return List.of();
  }

  /** Announces the job that the calls from now on belong to. */
  default void open(String job) {}

  /**
   * A view of what was saved, if all of it was.
   *
   * @param job a fingerprint of the input, the options, the tuning and the format of the bytes
   * @param stage a name of letters, digits and hyphens, unique within the job
   */
  Optional<Shards<byte[]>> load(String job, String stage);

  /** Saves the shards, whole or not at all. */
  void save(String job, String stage, Shards<byte[]> view);
}
