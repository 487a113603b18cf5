package org.recourse.importer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.model.Model;

/** A newsvendor in whole numbers, for brute force. In the texts a bar stands for a line end. */
class SmpsImporterTest extends Imports {
  private static final String CORE =
      """
      NAME NEWS
      ROWS
       N COST
       L CAP
       L STOCK
       L DEMAND
      COLUMNS
       M 'MARKER' 'INTORG'
       BUY COST 2 CAP 1
       BUY STOCK -1
       SELL COST -5D0 STOCK 1
       SELL DEMAND 1
       M 'MARKER' 'INTEND'
      RHS
       RHS CAP 4 DEMAND 2
      BOUNDS
       UP B BUY 5
       UP B SELL 5
      """;
  private static final String TIME = "TIME|PERIODS| BUY CAP ONE| SELL STOCK TWO";
  private static final String DEMAND = "INDEP DISCRETE| RHS DEMAND 1 TWO 0.5| RHS DEMAND 3 TWO 0.5";

  private static String[] files(String core, String time, String stoch) {
    return new String[] {
      "p.cor", ended(core), "p.tim", ended(time), "p.sto", ended("STOCH|" + stoch)
    };
  }

  private static String ended(String text) {
    return text.replace('|', '\n') + "\nENDATA\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          INDEP DISCRETE| RHS DEMAND 1 0.5| RHS DEMAND 3 0.5 => -4
          INDEP DISCRETE ADD| RHS DEMAND -1 TWO 0.5| RHS DEMAND 1 TWO 0.5 => -4
          INDEP DISCRETE MULTIPLY| RHS DEMAND 0.5 TWO 0.5| RHS DEMAND 1.5 TWO 0.5 => -4
          INDEP DISCRETE| UP B SELL 1 TWO 0.5| UP B SELL 3 TWO 0.5 => -3.5
          INDEP DISCRETE| RHS DEMAND 1 0.5| RHS DEMAND 3 0.5| SELL COST -4 0.5| SELL COST -8 0.5 => -6
          BLOCKS DISCRETE| BL D TWO 0.5| RHS DEMAND 1| SELL COST -4| BL D TWO 0.5| RHS DEMAND 3| SELL COST -8 => -8
          BLOCKS DISCRETE| BL D TWO 0.5| RHS DEMAND 1| SELL COST -8| BL D TWO 0.5| RHS DEMAND 3 => -10
          SCENARIOS| SC A ROOT 0.5 ONE| RHS DEMAND 1| SELL COST -8| SC B A 0.5 TWO| RHS DEMAND 3 => -10
          SCENARIOS| SC A ROOT 0.5 TWO| RHS DEMAND 1| SELL COST -8| SC B ROOT 0.5 TWO| RHS DEMAND 3 => -5.5
          """)
  void eachFormOfRandomData(String stoch, double cost) {
    assertOptimum(read(files(CORE, TIME, stoch)), cost);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          RANGES| R CAP 0 => -2
          RHS| RHS COST 10 => -14
          BOUNDS| FX B BUY 2 => -3.5
          BOUNDS| BV B BUY => -3
          BOUNDS| LO B BUY 4 => -2
          OBJSENSE| MAX => 8
          """)
  void eachSectionOfTheCore(String more, double cost) {
    assertOptimum(read(files(CORE + more, TIME, DEMAND)), cost);
  }

  @Test
  void periodsMayBeListedInFullAndRowsKeepTheirNames() {
    Model model =
        read(
            files(
                CORE,
                "TIME|PERIODS EXPLICIT| ONE| TWO|ROWS| CAP ONE| STOCK TWO| DEMAND TWO|COLUMNS| BUY ONE| SELL TWO",
                DEMAND));
    assertThat(model.timeline()).hasToString("[BUY, RHS[DEMAND], SELL]");
    assertThat(model.constraints())
        .extracting(c -> c.label() + c.line())
        .containsExactly("CAP4", "STOCK5", "DEMAND6");
  }

  @Test
  void scenariosThatPartLateShareTheEarlierDecisions() {
    String time = "TIME|PERIODS| ONE| TWO| THREE|ROWS| DEMAND THREE|COLUMNS| BUY TWO| SELL THREE";
    String tree =
        "SCENARIOS| SC A ROOT 0.25 ONE| RHS DEMAND 1| SC B A 0.25 THREE| RHS DEMAND 3| SC C A 0.5 TWO| RHS DEMAND 4";
    assertOptimum(read(files(CORE, time, tree)), 0.5 * -4 + 0.5 * -12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          INDEP NORMAL => only DISCRETE
          INDEP DISCRETE| RHS DEMNAD 1 1 => did you mean 'DEMAND'?
          INDEP DISCRETE| RHS DEMAND 1 50 => between 0 and 1
          INDEP DISCRETE| RHS DEMAND 1,5 1 => decimal point
          INDEP DISCRETE| RHS DEMAND 1 1|BLOCKS| BL D TWO 1| RHS DEMAND 2 => two distributions
          SCENARIOS| SC A B 1 TWO => no scenario 'B'
          BLOCKS| RHS DEMAND 1 => starts with BL
          """)
  void aRefusalNamesTheCause(String stoch, String message) {
    assertThat(refusal(files(CORE, TIME, stoch))).contains("p.sto:", message);
  }

  @Test
  void aMissingOrShortFileIsNamed() {
    assertThat(refusal("p.cor", CORE)).contains("needs the file p.tim");
    assertThat(refusal("p.cor", CORE, "p.tim", "", "p.sto", "")).contains("p.cor:18:", "cut short");
  }
}
