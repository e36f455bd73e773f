package org.eulersparse.spark.testing;

import java.io.IOException;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** The local disk under the scheme {@code watched}, which notes the files read and written. */
public final class WatchedFileSystem extends FilterFileSystem {
  public static final Set<java.nio.file.Path> READ = ConcurrentHashMap.newKeySet();
  public static final Set<java.nio.file.Path> WRITTEN = ConcurrentHashMap.newKeySet();

  public WatchedFileSystem() {
    super(
        new RawLocalFileSystem() {
          @Override
          public URI getUri() {
            return URI.create("watched:///");
          }

          /** Without native libraries, Hadoop would start a process for each file. */
          @Override
          public void setPermission(Path file, FsPermission permission) {}
        });
  }

  @Override
  public FSDataInputStream open(Path file, int bufferSize) throws IOException {
    READ.add(local(file));
    return super.open(file, bufferSize);
  }

  @Override
  public FSDataOutputStream create(
      Path file,
      FsPermission permission,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    WRITTEN.add(local(file));
    return super.create(file, permission, overwrite, bufferSize, replication, blockSize, progress);
  }

  private static java.nio.file.Path local(Path file) {
    return java.nio.file.Path.of(file.toUri().getPath());
  }
}
