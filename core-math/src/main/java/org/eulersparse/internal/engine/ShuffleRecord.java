package org.eulersparse.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A message of an exchange, with the shard that it goes to. */
public record ShuffleRecord<M>(int target, M message) implements Serializable {
  /** All that one value sends, in order. */
  public static <T, M> List<ShuffleRecord<M>> from(int index, T value, Task.Scatter<T, M> scatter) {
    List<ShuffleRecord<M>> sent = new ArrayList<>();
    scatter.apply(
        index, value, (target, message) -> sent.add(new ShuffleRecord<>(target, message)));
    return sent;
  }

  /** The messages for each target, in order of sender. */
  public static <M> List<List<M>> sort(List<List<ShuffleRecord<M>>> bySender, int targets) {
    List<List<M>> received = new ArrayList<>();
    for (int i = 0; i < targets; i++) {
      received.add(new ArrayList<>());
    }
    for (List<ShuffleRecord<M>> sent : bySender) {
      sent.forEach(record -> received.get(record.target()).add(record.message()));
    }
    return received;
  }
}
