package org.recourse.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;

/** The cluster cannot be reached, or has given up on a task. */
public final class ClusterFailure extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  public ClusterFailure(String message) {
    super(message, new IOException(message));
  }

  /** Adds the first line of what Spark said. */
  public ClusterFailure(String message, Throwable cause) {
    super(
        message + ": " + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
        new IOException(cause));
  }
}
