package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path on the local disk, reached without Hadoop, which is slow to start and leaves checksum
 * files behind.
 *
 * @param shown the path as the user would write it
 * @param absolute the path for tasks, whose working directory may differ
 */
public record LocalLocation(String shown, String absolute) implements Location {
  public static LocalLocation of(Path path) {
    return new LocalLocation(path.toString(), path.toAbsolutePath().toString());
  }

  private Path path() {
    return Path.of(absolute);
  }

  @Override
  public String name() {
    return Objects.toString(path().getFileName(), "");
  }

  @Override
  public String uri() {
    return "file:" + absolute;
  }

  @Override
  public Location canonical() throws IOException {
    Location parent = parent();
    return parent == null || Files.exists(path())
        ? of(path().toRealPath())
        : of(Path.of(parent.canonical().child(name()).toString()).normalize());
  }

  @Override
  public @Nullable Location parent() {
    Path parent = path().getParent();
    return parent == null ? null : of(parent);
  }

  @Override
  public Location child(String name) {
    return new LocalLocation(Path.of(shown, name).toString(), path().resolve(name).toString());
  }

  @Override
  public Status look() throws IOException {
    if (!Files.exists(path())) {
      return new Status(this, Files.isSymbolicLink(path()) ? FileKind.SPECIAL : FileKind.ABSENT, 0);
    }
    BasicFileAttributes found = Files.readAttributes(path(), BasicFileAttributes.class);
    FileKind kind =
        found.isDirectory() ? FileKind.FOLDER : found.isOther() ? FileKind.SPECIAL : FileKind.FILE;
    return new Status(this, kind, found.size());
  }

  @Override
  public List<Status> list() throws IOException {
    List<Status> entries = new ArrayList<>();
    for (Path child : children(path())) {
      entries.add(child(String.valueOf(child.getFileName())).look());
    }
    return entries;
  }

  @Override
  public boolean mayWrite() {
    return Files.isWritable(path());
  }

  @Override
  public InputStream open(long offset) throws IOException {
    return Channels.newInputStream(FileChannel.open(path()).position(offset));
  }

  @Override
  public OutputStream create() throws IOException {
    return Files.newOutputStream(path());
  }

  @Override
  public void makeFolder() throws IOException {
    Files.createDirectories(path());
  }

  @Override
  public boolean replacesAtomically() {
    return true;
  }

  @Override
  public void moveTo(Location target) throws IOException {
    Files.move(path(), ((LocalLocation) target).path(), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete() throws IOException {
    deleteTree(path());
  }

  @Override
  public String toString() {
    return shown;
  }

  private static void deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path child : children(path)) {
        deleteTree(child);
      }
    }
    Files.deleteIfExists(path);
  }

  private static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    }
  }
}
