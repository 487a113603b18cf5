package org.recourse.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SdimacsImporterTest extends Imports {
  @Test
  void theSample() {
    assertOptimum(Importers.read(Path.of("instances/locks.sdimacs"), warnings::add), 0.86);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          p cnf 2 2 r 0.3 1 0 e 2 0 1 2 0 -1 -2 0 => 1
          p cnf 2 2 e 2 0r 0.3 1 0 1 2 0 -1 -2 0 => 0.7
          p cnf 2 2 r 0.3 1 0 1 2 0 -1 -2 0 => 0.7
          p cnf 2000000000 1 r 0.5 7 9 0 7 9 0 % 0 => 0.75
          p cnf 1 1 r 0.5 1 0 0 => 0
          p cnf 1 0 r 0.5 1 0 => 1
          """)
  void thePrefixIsTheTimelineAndFreeVariablesComeFirst(String text, double probability) {
    assertOptimum(read("p.sdimacs", text), probability);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          e 1 0 => p cnf
          p cnf 1 1 a 1 0 1 0 => universal
          p cnf 1 1 r 30 1 0 1 0 => between 0 and 1
          p cnf 1 1 e 1 0 r 0.5 1 0 1 0 => quantified twice
          p cnf 1 1 e 1 0 2 0 => only 1 variables
          p cnf 1 2 e 1 0 1 0 => cut short
          p cnf 1 1 e 1 0 1 => the file ends here
          """)
  void aRefusalNamesTheCause(String text, String message) {
    assertThat(refusal("p.sdimacs", "c a comment\n" + text)).contains("p.sdimacs:2:", message);
  }
}
