package org.recourse.search;

import java.util.Optional;
import org.recourse.model.Model;
import org.recourse.testkit.Feature;
import org.recourse.testkit.RandomModels;

/** Random models without chance constraints that the And-Or search takes. */
public final class SearchModels {
  private SearchModels() {}

  /** With any goal that decomposes over time. */
  public static Model any(long seed) {
    RandomModels models = RandomModels.all().without(Feature.CHANCE_CONSTRAINTS, Feature.ROBUST);
    for (long attempt = seed; ; attempt++) {
      Model model = models.model(attempt);
      Optional<String> obstacle = new AndOrEngine().obstacle(model);
      if (obstacle.isEmpty()) {
        return model;
      }
    }
  }
}
