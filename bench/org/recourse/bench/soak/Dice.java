package org.recourse.bench.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Random choices, recorded as a tree so that they can be replayed and simplified. The choice 0 is
 * the simplest, and it is what a replay gives where nothing is recorded.
 */
final class Dice {
  private final @Nullable SplittableRandom random;
  private List<Integer> rolls = new ArrayList<>();
  private List<Dice> parts = new ArrayList<>();
  private int rolled;
  private int parted;

  Dice(@Nullable SplittableRandom random) {
    this.random = random;
  }

  int below(int bound) {
    if (rolled == rolls.size()) {
      rolls.add(random == null ? 0 : random.nextInt(bound));
    }
    return rolls.get(rolled++) % bound;
  }

  boolean oneIn(int odds) {
    return below(odds) == odds - 1;
  }

  <T> T among(List<T> options) {
    return options.get(below(options.size()));
  }

  String among(String... options) {
    return among(List.of(options));
  }

  /** The dice for one part of a model. Changing them leaves the other parts' choices in place. */
  Dice part() {
    if (parted == parts.size()) {
      parts.add(new Dice(random));
    }
    return parts.get(parted++);
  }

  Dice replay() {
    Dice copy = new Dice(null);
    copy.rolls.addAll(rolls);
    parts.forEach(part -> copy.parts.add(part.replay()));
    return copy;
  }

  /** Tries each simplification once, and keeps those that the test accepts. */
  void simplify(Predicate<Dice> accepts, Dice root) {
    List<Dice> substitutes = new ArrayList<>(List.of(new Dice(null)));
    substitutes.addAll(parts);
    for (Dice substitute : substitutes) {
      List<Integer> oldRolls = rolls;
      List<Dice> oldParts = parts;
      rolls = substitute.rolls;
      parts = substitute.parts;
      if (accepts.test(root)) {
        break;
      }
      rolls = oldRolls;
      parts = oldParts;
    }
    for (int i = 0; i < rolls.size(); i++) {
      int old = rolls.get(i);
      for (int lower : new int[] {0, old / 2, old - 1}) {
        if (lower >= 0 && lower < rolls.get(i)) {
          rolls.set(i, lower);
          if (accepts.test(root)) {
            break;
          }
          rolls.set(i, old);
        }
      }
    }
    parts.forEach(part -> part.simplify(accepts, root));
  }
}
