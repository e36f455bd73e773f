package org.eulersparse.spark.bench;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.GraphLoader;
import org.apache.spark.storage.StorageLevel;

/** What a Spark user already pays to touch a graph: load it, and run 20 steps of PageRank. */
public final class Yardstick {
  private Yardstick() {}

  /** Takes a master and an edge list, and prints the seconds spent after Spark had started. */
  public static void main(String[] args) {
    SparkConf conf =
        new SparkConf()
            .setMaster(args[0])
            .setAppName("yardstick")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.log.level", "ERROR");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      long start = System.nanoTime();
      StorageLevel memory = StorageLevel.MEMORY_ONLY();
      Graph<Object, Object> graph =
          GraphLoader.edgeListFile(spark.sc(), args[1], false, -1, memory, memory);
      graph.ops().staticPageRank(20, 0.15).vertices().count();
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }
}
