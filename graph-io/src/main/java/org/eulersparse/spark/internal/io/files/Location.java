package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A path on some file system, usable in any task. Its text is what messages show. */
public interface Location extends Serializable {
  /** What a path holds. */
  enum FileKind {
    ABSENT,
    FILE,
    FOLDER,
    /** A pipe, a device or the like. */
    SPECIAL
  }

  /** A path with what it held when it was looked at. */
  record Status(Location location, FileKind kind, long bytes) implements Serializable {}

  /** The last segment of the path. */
  String name();

  /** The absolute path, in the form that Hadoop parses. */
  String uri();

  /** The same place without links and dots, so that equal places have equal {@link #uri}s. */
  Location canonical() throws IOException;

  /** The folder above, or null at the root. */
  @Nullable Location parent();

  Location child(String name);

  Status look() throws IOException;

  /** What this folder holds, in any order. */
  List<Status> list() throws IOException;

  /** False if it is known that nothing can be created in this folder. */
  boolean mayWrite();

  InputStream open(long offset) throws IOException;

  OutputStream create() throws IOException;

  void makeFolder() throws IOException;

  /** Whether {@link #moveTo} is one step, in which a file may also replace a file. */
  boolean replacesAtomically();

  void moveTo(Location target) throws IOException;

  /** Removes the file or the whole folder, if there is one. */
  void delete() throws IOException;

  /** Creates a small file of UTF-8. */
  default void writeText(String text) throws IOException {
    try (OutputStream out = create()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** The path of that name in the same folder. */
  default Location sibling(String name) {
    return Objects.requireNonNull(parent()).child(name);
  }
}
