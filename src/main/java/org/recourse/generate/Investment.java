package org.recourse.generate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.network.Network;

/**
 * The investment family of Babaki, Guns and De Raedt (2017): two returns that a hidden state moves
 * in opposite directions.
 */
public record Investment(int stages, int hiddenStates, long seed) implements MarkovInstance {
  public Investment {
    HiddenChain.check(stages, hiddenStates);
  }

  private HiddenChain chain() {
    return new HiddenChain(stages, hiddenStates, seed)
        .emit("a", List.of(10, 15, 20, 25), false)
        .emit("b", List.of(20, 25, 30, 35), true);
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
        // Invest in a or b. b pays more, but a must bring at least half of the income. Seed %s.
        int T = %s;
        stages Stage = 1..T;
        var bool inA[Stage];
        var bool inB[Stage];
        %s
        dexpr int incomeA = sum(t in Stage) inA[t] * a[t];
        dexpr int incomeB = sum(t in Stage) inB[t] * b[t];

        maximize expected(incomeA + incomeB)
        subject to {
          forall(t in Stage) inA[t] != inB[t];
          taxRelief: incomeB <= incomeA;
        };
        """
        .formatted(seed, stages, chain().declarations(networkFile));
  }
}
