package org.recourse.scenario;

import org.recourse.engine.Control;

/** The run was told to stop while the program was still being built. */
final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Throws if the run should stop. It reads the clock only for some values of the counter. */
  static void check(Control control, int counter) {
    if (counter % 256 == 0 && control.shouldStop()) {
      throw new Stopped();
    }
  }
}
