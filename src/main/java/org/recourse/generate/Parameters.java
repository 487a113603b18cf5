package org.recourse.generate;

import org.recourse.text.Figures;
import org.recourse.text.InputException;

/** Checks the parameters of a family. */
final class Parameters {
  private Parameters() {}

  static void check(String what, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          what
              + " is "
              + Figures.of(value)
              + ", outside its limits of "
              + Figures.of(least)
              + " to "
              + Figures.of(most));
    }
  }
}
