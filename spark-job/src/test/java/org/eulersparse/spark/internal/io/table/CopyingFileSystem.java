package org.eulersparse.spark.internal.io.table;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The local disk as an object store: a rename copies one file after another in order of name, and
 * then deletes them. Any one of those steps can be made to fail.
 */
public final class CopyingFileSystem extends OtherFileSystem {
  static final String SCHEME = "copyfs";

  /** How many steps succeed before one fails, or a negative number. */
  static int stepsLeft = -1;

  /** Called after each step. */
  static Runnable observer = () -> {};

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (exists(to)) {
      return false;
    }
    boolean folder = getFileStatus(from).isDirectory();
    List<Path> files = Arrays.stream(listStatus(from)).map(FileStatus::getPath).sorted().toList();
    for (Path file : files) {
      Path copy = folder ? new Path(to, file.getName()) : to;
      step();
      mkdirs(copy.getParent());
      Files.copy(pathToFile(file).toPath(), pathToFile(copy).toPath());
    }
    for (Path file : files) {
      step();
      delete(file, false);
    }
    delete(from, true);
    return true;
  }

  private static void step() throws IOException {
    observer.run();
    if (stepsLeft-- == 0) {
      throw new IOException("the store is unavailable");
    }
  }
}
