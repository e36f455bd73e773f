package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import org.eulersparse.spark.internal.io.files.Location.Kind;

/**
 * A hidden draft beside a target, which {@link #commit} renames into place. Closing it, or the end
 * of the JVM, removes whatever was not committed.
 */
public final class Staging implements AutoCloseable {
  private final Location target;
  private final Location draft;
  private final Deque<Location> createdFolders = new ArrayDeque<>();
  private final Thread onExit = new Thread(this::discard, "eulersparse-discard-output");
  private boolean finished;

  /** Creates the folders above the target. The caller creates the draft. */
  public Staging(Location target) throws IOException {
    this.target = target;
    this.draft = hiddenSibling(target, "tmp");
    for (Location folder = target.parent();
        folder != null && folder.look().kind() == Kind.ABSENT;
        folder = folder.parent()) {
      createdFolders.add(folder);
    }
    if (!createdFolders.isEmpty()) {
      createdFolders.getFirst().makeFolder();
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** An unused name beside a path, which readers of the folder pass over. */
  public static Location hiddenSibling(Location path, String ending) {
    return path.sibling(".eulersparse-" + UUID.randomUUID() + "." + ending);
  }

  /** Where to write the file or the folder. */
  public Location draft() {
    return draft;
  }

  /** Puts the draft in the target's place. If that fails, the old target is still there. */
  public synchronized void commit() throws IOException {
    if (finished) {
      throw new IOException("the run was stopped");
    }
    Kind old = target.look().kind();
    if (old == Kind.ABSENT
        || (old == Kind.FILE && draft.look().kind() == Kind.FILE && draft.replacesAtomically())) {
      draft.moveTo(target);
    } else {
      swap();
    }
    finished = true;
  }

  private void swap() throws IOException {
    Location aside = hiddenSibling(target, "old");
    target.moveTo(aside);
    try {
      draft.moveTo(target);
    } catch (IOException | RuntimeException e) {
      // On an object store a failed rename may have copied a part.
      target.delete();
      aside.moveTo(target);
      throw e;
    }
    aside.delete();
  }

  @Override
  public void close() {
    try {
      discard();
    } finally {
      forgetHook();
    }
  }

  private void forgetHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and finds nothing left to do.
      return;
    }
  }

  private synchronized void discard() {
    if (finished) {
      return;
    }
    finished = true;
    try {
      draft.delete();
      for (Location folder : createdFolders) {
        if (folder.list().isEmpty()) {
          folder.delete();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Could not remove " + draft, e);
    }
  }
}
