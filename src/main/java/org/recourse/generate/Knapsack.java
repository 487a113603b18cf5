package org.recourse.generate;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.network.Network;

/**
 * The knapsack family of Babaki, Guns and De Raedt (2017): an item's weight and reward rise
 * together with a hidden state.
 *
 * @param tightness from 0, where every item fits, to 1, where none does
 */
public record Knapsack(int stages, int hiddenStates, double tightness, long seed)
    implements MarkovInstance {
  private static final List<Integer> WEIGHTS = List.of(15, 20, 25, 30, 35);

  public Knapsack {
    HiddenChain.check(stages, hiddenStates);
    Parameters.check("the tightness", tightness, 0, 1);
  }

  private HiddenChain chain() {
    return new HiddenChain(stages, hiddenStates, seed)
        .emit("weight", WEIGHTS, true)
        .emit("reward", List.of(10, 15, 20), true);
  }

  @Override
  public Network network() {
    return chain().network();
  }

  @Override
  public String text() {
    return model(null);
  }

  @Override
  public String text(String networkFile) {
    return model(networkFile);
  }

  private String model(@Nullable String networkFile) {
    return """
        // Take or leave each item before its weight and reward are revealed. Seed %s.
        int T = %s;
        int Capacity = %s;
        stages Stage = 1..T;
        var bool take[Stage];
        %s
        maximize expected(sum(t in Stage) take[t] * reward[t])
        subject to {
          sum(t in Stage) take[t] * weight[t] <= Capacity;
        };
        """
        .formatted(
            seed,
            stages,
            Math.round((1 - tightness) * stages * Collections.max(WEIGHTS)),
            chain().declarations(networkFile));
  }
}
