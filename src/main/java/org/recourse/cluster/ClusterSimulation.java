package org.recourse.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.recourse.model.Model;
import org.recourse.policy.Policy;
import org.recourse.policy.Simulator;
import org.recourse.policy.Tally;

/** Sampled runs of a policy, in stretches. The tally is that of one machine, to the last bit. */
public final class ClusterSimulation {
  private static final int STRETCHES_PER_SLOT = 4;

  private record Stretch(int from, int to) implements Serializable {}

  private record Sampling(PackedModel model, Policy policy, long seed)
      implements Work<Stretch, Tally> {
    @Override
    public Tally on(Stretch stretch, Slot slot) {
      Model unpacked = model.unpack();
      Simulator simulator = new Simulator(unpacked, policy);
      Tally tally = new Tally(unpacked);
      for (int index = stretch.from; index < stretch.to; index++) {
        tally.add(simulator.sample(seed, index));
      }
      return tally;
    }
  }

  private ClusterSimulation() {}

  public static Tally sample(Cluster cluster, Model model, Policy policy, long seed, int runs) {
    int count = Math.min(runs, STRETCHES_PER_SLOT * cluster.slots());
    List<Stretch> stretches = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      stretches.add(new Stretch((int) (runs * i / count), (int) (runs * (i + 1) / count)));
    }
    Tally[] parts = new Tally[count];
    cluster.map(
        new Sampling(new PackedModel(model), policy, seed),
        stretches,
        () -> false,
        (part, index) -> parts[index] = part);
    Tally tally = new Tally(model);
    for (Tally part : parts) {
      tally.append(part);
    }
    return tally;
  }
}
