package org.recourse.bench;

import java.io.IOException;
import java.util.List;
import org.recourse.fuzz.Campaign;
import org.recourse.fuzz.Reader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fuzz", description = "Looks with Jazzer for inputs that crash or hang a reader.")
final class FuzzBenchmark extends Benchmark {
  @Parameters(paramLabel = "READER", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Reader> readers = List.of(Reader.values());

  @Option(names = "--seconds", description = "How long to search.")
  private int seconds = 60;

  @Option(names = "--seed", description = "The seed of the mutations.")
  private long seed = 1;

  @Override
  void run() throws IOException, InterruptedException {
    Campaign campaign = Campaign.run(readers, seed, "-max_total_time=" + seconds, scratch);
    new Table("Readers", "Inputs", "Branches reached")
        .row(readers.size(), campaign.inputs(), campaign.branches());
    if (!campaign.clean()) {
      System.out.println(campaign.finding());
    }
    atMost("Crashes and hangs", campaign.clean() ? 0 : 1, 0);
  }
}
