package org.recourse.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource({
    "0.30000000000000004, 0.3",
    "-0.0, 0",
    "61.99999999999999, 62",
    "3000000001501, 3000000001501",
    "1.25e-7, 1.25e-7",
    "-2e20, -2e20",
    "Infinity, infinity"
  })
  void realsLoseOnlyTheirNoise(double value, String text) {
    assertThat(Figures.of(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1|1 node", "999|999 nodes", "-123456|-123,456 nodes", "1234567|1,234,567 nodes"})
  void countsAreGrouped(long value, String text) {
    assertThat(Figures.count(value, "node")).isEqualTo(text);
  }
}
