package org.eulersparse.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A message of an exchange, with its address. */
public record Mail<M>(int target, M message) implements Serializable {
  /** All that one value sends, in order. */
  public static <T, M> List<Mail<M>> from(int index, T value, Task.Scatter<T, M> scatter) {
    List<Mail<M>> sent = new ArrayList<>();
    scatter.apply(index, value, (target, message) -> sent.add(new Mail<>(target, message)));
    return sent;
  }

  /** The inbox of each target, in order of sender. */
  public static <M> List<List<M>> sort(List<List<Mail<M>>> bySender, int targets) {
    List<List<M>> inboxes = new ArrayList<>();
    for (int i = 0; i < targets; i++) {
      inboxes.add(new ArrayList<>());
    }
    for (List<Mail<M>> sent : bySender) {
      sent.forEach(mail -> inboxes.get(mail.target()).add(mail.message()));
    }
    return inboxes;
  }
}
