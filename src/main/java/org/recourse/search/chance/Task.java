package org.recourse.search.chance;

import org.recourse.engine.Control;
import org.recourse.engine.Incumbent;
import org.recourse.engine.Settings;
import org.recourse.search.residual.Program;

/** One reading of a model's chance constraints, and what its methods share. */
record Task(Program program, Rows rows, Settings settings, Control control, Incumbent incumbent) {
  /** Whether the gain differs between policies. */
  boolean optimises() {
    return !program.model().goal().utility().isConstant();
  }
}
