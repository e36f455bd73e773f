package org.eulersparse.spark.internal.io.table;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk under another scheme, on which a draft can be made to fail its rename. */
public class OtherFileSystem extends RawLocalFileSystem {
  static final String SCHEME = "otherfs";

  /** A file of this name makes every commit in its folder fail. */
  static final String FAULT = "fail-commits";

  @Override
  public URI getUri() {
    return URI.create(getScheme() + ":///");
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    // The inherited status loads its permissions through a file: URI.
    FileStatus found = super.getFileStatus(path);
    return new FileStatus(
        found.getLen(),
        found.isDirectory(),
        1,
        found.getBlockSize(),
        found.getModificationTime(),
        found.getPath());
  }

  /** A file named {@code fail-deletes} keeps what a commit in its folder has moved aside. */
  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (path.getName().endsWith(".old") && exists(new Path(path.getParent(), "fail-deletes"))) {
      throw new IOException("Permission denied");
    }
    return super.delete(path, recursive);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    boolean fails = from.getName().endsWith(".tmp") && exists(new Path(to.getParent(), FAULT));
    return !fails && !exists(to) && super.rename(from, to);
  }
}
