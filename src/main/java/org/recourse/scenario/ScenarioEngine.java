package org.recourse.scenario;

import java.util.Optional;
import org.recourse.engine.Answer;
import org.recourse.engine.Control;
import org.recourse.engine.Engine;
import org.recourse.engine.Settings;
import org.recourse.model.Model;

/**
 * Solves the deterministic equivalent of a model (Tarim, Manandhar and Walsh 2006). It takes every
 * goal and continuous and robust decisions. Building takes time and memory linear in the scenario
 * tree, which is exponential in the number of observations.
 */
public final class ScenarioEngine implements Engine {
  static final String NAME = "scenario";

  /** The engine keeps no state. */
  public ScenarioEngine() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> obstacle(Model model) {
    return ExpressionFacts.obstacle(model);
  }

  /**
   * {@inheritDoc}
   *
   * @throws org.recourse.text.InputException if the tree is too large, the goal is unbounded or
   *     OR-Tools is missing
   */
  @Override
  public Answer solve(Model model, Settings settings, Control control) {
    return new ScenarioRun(model, settings, control).answer();
  }
}
