package org.eulersparse.spark.internal.io.text;

import java.io.Serializable;
import org.eulersparse.spark.internal.io.files.Location;

/**
 * One task's share of the input: the lines of a file that begin in a range of bytes.
 *
 * @param fileIndex the file's place among the input's files
 */
public record Split(Location file, int fileIndex, long start, long end) implements Serializable {
  /** Whether the split begins where the grammar was decided. */
  public boolean opensInput() {
    return fileIndex == 0 && start == 0;
  }
}
