package org.recourse.cli;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.recourse.cluster.Cluster;
import picocli.CommandLine.Option;

/** The option of the commands that can use a cluster. The launchers look for its name too. */
final class SparkOption {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Spread the work over Apache Spark, as in spark://host:7077.")
  private @Nullable String master;

  boolean isGiven() {
    return master != null;
  }

  Cluster connect(boolean verbose) {
    return Cluster.connect(Objects.requireNonNull(master), Map.of(), verbose);
  }
}
