package org.eulersparse.spark.testing;

import java.io.File;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;

/** What a local Spark context is holding. */
public final class Residue {
  private Residue() {}

  /** The ids of cached RDDs, and the files of shuffles and spilled blocks. */
  public static Set<Object> of(SparkContext context) {
    Set<Object> held =
        new HashSet<>(JavaSparkContext.fromSparkContext(context).getPersistentRDDs().keySet());
    for (File folder : context.env().blockManager().diskBlockManager().localDirs()) {
      addFiles(folder, held);
    }
    return held;
  }

  private static void addFiles(File file, Set<Object> held) {
    File[] children = file.listFiles();
    if (children != null) {
      Arrays.stream(children).forEach(child -> addFiles(child, held));
    } else if (file.exists()) {
      held.add(file);
    }
  }
}
