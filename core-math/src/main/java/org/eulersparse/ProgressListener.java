package org.eulersparse;

/** Hears where a run is. Called on the thread that started the run. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Reports that a stage began or advanced.
   *
   * @param stage a short name, such as {@code balance} or {@code measure}; or {@code warning}, with
   *     a doubt about the graph as the detail
   * @param detail a few words on the stage's state; may be empty
   */
  void onProgress(String stage, String detail);
}
