package org.recourse.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.recourse.model.Goal;
import org.recourse.model.Model;
import org.recourse.model.Op;

class RandomModelsTest {
  private static final int MODELS = 300;

  @Test
  void modelsAreVariedAndMostlyFeasibleAndNoPolicyBeatsTheOptimum() {
    Set<Op> ops = EnumSet.noneOf(Op.class);
    Set<Goal.Measure> measures = EnumSet.noneOf(Goal.Measure.class);
    int feasible = 0;
    int beaten = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      Model model = RandomModels.all().size(500).model(seed);
      model.nodes().forEach(node -> ops.add(node.op()));
      measures.add(model.goal().measure());
      OptionalDouble optimum = BruteForce.optimum(model);
      feasible += optimum.isPresent() ? 1 : 0;
      BruteForce.Value value = BruteForce.evaluate(model, RandomModels.policy(model, seed));
      if (value.feasible()) {
        double loss = model.goal().sign() * (optimum.orElseThrow() - value.objective());
        assertThat(loss).as(RandomModels.describe(model)).isGreaterThan(-1e-9);
        beaten += loss > 1e-9 ? 1 : 0;
      }
    }
    assertThat(ops).containsExactly(Op.values());
    assertThat(measures).containsExactly(Goal.Measure.values());
    assertThat(feasible).isBetween(MODELS * 6 / 10, MODELS * 95 / 100);
    assertThat(beaten).isGreaterThan(MODELS / 5);
  }

  @Test
  void aSeedAlwaysGivesTheSameModel() {
    assertThat(RandomModels.describe(RandomModels.all().model(7)))
        .isEqualTo(RandomModels.describe(RandomModels.all().model(7)));
  }
}
