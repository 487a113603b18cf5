package org.recourse.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoakTest {
  @TempDir Path directory;

  @Test
  void theFirstModelsShowNoFault() {
    Soak soak = new Soak(directory, phrase -> {});
    for (int model = 0; model < 100; model++) {
      long number = model;
      assertThat(soak.fault(number).map(kind -> kind + ": " + soak.shrink(number, kind, 10)))
          .isEmpty();
    }
  }

  @Test
  void aTextThatMeansSomethingElseIsNoticed() {
    Dice dice = new Dice(null);
    Draft draft = Author.write(dice.part());
    draft.goal = new Draft.Goal(1, "expected", draft.goal.utility().plus(Formula.number(1)), 0);
    Trial trial = new Trial(draft, phrase -> {});
    trial.run(dice.part(), directory);
    assertThat(trial.faults)
        .extracting(Trial.Fault::kind)
        .contains("evaluator", "andor misstates its policy", "andor gives a false bound");
  }

  @Test
  void simplifyingKeepsOnlyWhatTheTestNeeds() {
    Dice dice = new Dice(new SplittableRandom(3));
    int before = Author.write(dice).toString().length();
    dice.simplify(root -> Author.write(root.replay()).toString().contains("stoch"), dice);
    String text = Author.write(dice.replay()).toString();
    assertThat(text).contains("stoch").hasSizeLessThan(Math.min(before, 200));
  }
}
