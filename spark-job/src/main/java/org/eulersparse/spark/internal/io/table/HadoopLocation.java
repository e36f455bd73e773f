package org.eulersparse.spark.internal.io.table;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.eulersparse.spark.internal.io.files.Location;
import org.jspecify.annotations.Nullable;

/** A qualified path on any of Hadoop's file systems. */
record HadoopLocation(Path path, SerializableConfiguration settings) implements Location {
  private FileSystem system() throws IOException {
    return path.getFileSystem(settings.value());
  }

  @Override
  public String name() {
    return path.getName();
  }

  @Override
  public String uri() {
    return path.toString();
  }

  @Override
  public Location canonical() {
    return this;
  }

  @Override
  public @Nullable Location parent() {
    return path.isRoot() ? null : new HadoopLocation(path.getParent(), settings);
  }

  @Override
  public Location child(String name) {
    return new HadoopLocation(new Path(path, new Path(null, null, "./" + name)), settings);
  }

  @Override
  public Status look() throws IOException {
    try {
      return entry(this, system().getFileStatus(path));
    } catch (FileNotFoundException e) {
      return new Status(this, FileKind.ABSENT, 0);
    }
  }

  @Override
  public List<Status> list() throws IOException {
    return Arrays.stream(system().listStatus(path))
        .map(status -> entry(child(status.getPath().getName()), status))
        .toList();
  }

  @Override
  public boolean mayWrite() {
    return true;
  }

  @Override
  public InputStream open(long offset) throws IOException {
    FSDataInputStream stream = system().open(path);
    if (offset > 0) {
      stream.seek(offset);
    }
    return stream;
  }

  @Override
  public OutputStream create() throws IOException {
    return system().create(path);
  }

  @Override
  public void makeFolder() throws IOException {
    if (!system().mkdirs(path)) {
      throw new IOException("could not create " + path);
    }
  }

  @Override
  public boolean replacesAtomically() {
    return false;
  }

  @Override
  public void moveTo(Location target) throws IOException {
    if (!system().rename(path, ((HadoopLocation) target).path)) {
      throw new IOException("could not rename " + path + " to " + target);
    }
  }

  @Override
  public void delete() throws IOException {
    if (!system().delete(path, true) && system().exists(path)) {
      throw new IOException("could not delete " + path);
    }
  }

  @Override
  public String toString() {
    return uri();
  }

  private static Status entry(Location location, FileStatus status) {
    return new Status(
        location, status.isDirectory() ? FileKind.FOLDER : FileKind.FILE, status.getLen());
  }
}
