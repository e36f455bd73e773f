package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import org.eulersparse.spark.internal.io.files.Location.FileKind;

/**
 * A hidden draft beside a target, which {@link #commit} renames into place. Closing it, or the end
 * of the JVM, removes whatever was not committed.
 *
 * <p>An object store renames by copying one file after another, and may stop midway. So there a
 * folder never travels with its {@link #MARKER}, which is written when all else is in place.
 */
public final class Staging implements AutoCloseable {
  /** The empty file that says that a folder is complete. */
  public static final String MARKER = "_SUCCESS";

  private final Location target;
  private final Location draft;
  private final Deque<Location> createdFolders = new ArrayDeque<>();
  private final Thread onExit = new Thread(this::discard, "eulersparse-discard-output");
  private boolean finished;
  private boolean committed;

  /** Creates the folders above the target. The caller creates the draft. */
  public Staging(Location target) throws IOException {
    this.target = target;
    this.draft = hiddenSibling(target, "tmp");
    for (Location folder = target.parent();
        folder != null && folder.look().kind() == FileKind.ABSENT;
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

  /**
   * Puts the draft in the target's place, and marks a folder as complete. If that fails, the target
   * is as it was before, or the error says where the old one is.
   */
  public synchronized void commit() throws IOException {
    if (finished) {
      throw new IOException("the run was stopped");
    }
    FileKind old = target.look().kind();
    boolean folder = draft.look().kind() == FileKind.FOLDER;
    if (old == FileKind.ABSENT) {
      place(draft, folder);
    } else if (old == FileKind.FILE && !folder && draft.replacesAtomically()) {
      draft.moveTo(target);
    } else {
      swap(old, folder);
    }
    committed = true;
    finished = true;
  }

  /** Moves a file or a folder to the absent target, and leaves no part of it there on failure. */
  private void place(Location from, boolean mark) throws IOException {
    if (from.replacesAtomically()) {
      markIf(mark, from);
      from.moveTo(target);
      return;
    }
    try {
      from.moveTo(target);
      markIf(mark, target);
    } catch (IOException | RuntimeException e) {
      try {
        target.delete();
      } catch (IOException | RuntimeException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  private void swap(FileKind old, boolean folder) throws IOException {
    Location aside = hiddenSibling(target, "old");
    boolean marked = old == FileKind.FOLDER && target.child(MARKER).look().kind() == FileKind.FILE;
    boolean movedAside = false;
    try {
      if (marked && !target.replacesAtomically()) {
        target.child(MARKER).delete();
      }
      target.moveTo(aside);
      movedAside = true;
      place(draft, folder);
    } catch (IOException | RuntimeException e) {
      try {
        if (movedAside) {
          target.delete();
        }
        restore(aside, marked);
      } catch (IOException | RuntimeException also) {
        e.addSuppressed(also);
        throw new IOException(
            e.getMessage() + "; what is missing of the earlier output is in " + aside, e);
      }
      throw e;
    }
    committed = true;
    aside.delete();
  }

  /** Whether the draft is in place, as it is when a commit failed only to delete the old target. */
  public synchronized boolean committed() {
    return committed;
  }

  /** Brings back each file that has left the target. A file at a time, so that none is lost. */
  private void restore(Location aside, boolean marked) throws IOException {
    FileKind kind = aside.look().kind();
    if (kind == FileKind.FOLDER) {
      target.makeFolder();
      for (Location.Status file : aside.list()) {
        moveIfAbsent(file.location(), target.child(file.location().name()));
      }
    } else if (kind == FileKind.FILE) {
      moveIfAbsent(aside, target);
    }
    markIf(marked, target);
    aside.delete();
  }

  private static void moveIfAbsent(Location from, Location to) throws IOException {
    if (to.look().kind() == FileKind.ABSENT) {
      from.moveTo(to);
    }
  }

  private static void markIf(boolean wanted, Location folder) throws IOException {
    if (wanted) {
      folder.child(MARKER).create().close();
    }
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
