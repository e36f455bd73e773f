package org.eulersparse.spark.internal.cli;

import java.io.IOException;
import org.apache.hadoop.yarn.api.records.ContainerId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;

/**
 * How a driver in YARN's cluster mode ends badly. There it is a thread of the application master,
 * its stderr stays on some node, and the submitter sees only the application's diagnostics.
 */
final class YarnDriver {
  private YarnDriver() {}

  /**
   * Returns the exception that {@code main} must throw, whose message Spark makes the diagnostics
   * of the last attempt. Where another attempt would end in the same way, this one is made the
   * last.
   */
  static RuntimeException fail(int status, String reason) {
    String container = System.getenv("CONTAINER_ID");
    int attempt =
        container == null
            ? 1
            : ContainerId.fromString(container).getApplicationAttemptId().getAttemptId();
    Failure failure = new Failure(diagnostics(status, reason, attempt));
    if (status != Exit.FAILED) {
      try {
        unregister(String.valueOf(failure.getMessage()));
      } catch (IOException | YarnException | RuntimeException e) {
        System.err.println("warning: YARN could not be told to make no further attempt: " + e);
      }
    }
    return failure;
  }

  /** {@code deploy/submit-yarn} takes its exit status from the first words. */
  static String diagnostics(int status, String reason, int attempt) {
    return "eulersparse ended with status "
        + status
        + ":\n"
        + reason.strip()
        + (attempt == 1 ? "" : "\nThis was attempt " + attempt + "; see also the earlier logs.");
  }

  /**
   * YARN retries any application master that ends without this call, and Spark has no way to it.
   */
  private static void unregister(String diagnostics) throws IOException, YarnException {
    try (AMRMClient<AMRMClient.ContainerRequest> client = AMRMClient.createAMRMClient()) {
      client.init(new YarnConfiguration());
      client.start();
      // If Spark has not yet registered the application master, the client does so first.
      client.unregisterApplicationMaster(FinalApplicationStatus.FAILED, diagnostics, "");
    }
  }

  /** A message without a stack trace. */
  private static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
      super(message, null, false, false);
    }
  }
}
