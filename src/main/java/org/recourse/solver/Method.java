package org.recourse.solver;

import java.io.Serializable;
import org.recourse.engine.Settings;

/** Internal: a solver's options, in a form that can be sent to another process. */
public record Method(String engine, Settings settings, double timeLimit) implements Serializable {
  /** A solver with these options. */
  public Solver solver() {
    return Solver.of(this);
  }
}
