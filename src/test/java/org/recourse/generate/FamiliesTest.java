package org.recourse.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.language.ModelReader;
import org.recourse.model.Model;
import org.recourse.network.format.NetworkFiles;
import org.recourse.testkit.BruteForce;
import org.recourse.text.Source;

class FamiliesTest {
  @TempDir Path directory;

  @Test
  void aNetworkFileGivesTheSameOptimumAsTheModelWrittenInPlace() {
    for (MarkovInstance instance : List.of(new Knapsack(2, 3, 0.2, 1), new Investment(2, 2, 1))) {
      double inPlace = optimum(ModelReader.read(instance.text()));
      assertThat(inPlace).isPositive();
      for (String file : List.of("n.net", "n.uai")) {
        NetworkFiles.write(instance.network(), directory.resolve(file));
        Source source = new Source("m", instance.text(file));
        Model model =
            ModelReader.read(source, directory, List.of(), Map.of(), null, w -> {}).model();
        assertThat(optimum(model)).isCloseTo(inPlace, within(1e-9));
      }
    }
  }

  @Test
  void tightnessRunsFromEverythingToNothing() {
    assertThat(ModelReader.read(new Knapsack(3, 2, 0, 1).text()).constraints()).isEmpty();
    assertThat(optimum(ModelReader.read(new Knapsack(2, 1, 1, 1).text()))).isZero();
  }

  @Test
  void theSeedDecidesTheInstance() {
    List<String> lines = new Matching(4, 13, Matching.Skew.ANY, 1).text().lines().skip(1).toList();
    assertThat(new Matching(4, 13, Matching.Skew.ANY, 1).text().lines().skip(1)).isEqualTo(lines);
    assertThat(new Matching(4, 13, Matching.Skew.ANY, 2).text().lines().skip(1))
        .isNotEqualTo(lines);
  }

  @Test
  void binaryConstraintsHaveTheAskedDensityAndTuples() {
    Model model = ModelReader.read(new BinaryConstraints(10, 5, 0.2, 0.6, 3).text());
    assertThat(model.timeline()).hasSize(10);
    assertThat(model.goal().utility().args())
        .hasSize(9)
        .allMatch(table -> table.numbers().size() == 2 * 15);
    assertThat(optimum(ModelReader.read(new BinaryConstraints(4, 2, 0, 0, 3).text())))
        .isCloseTo(1, within(1e-12));
    assertThat(optimum(ModelReader.read(new BinaryConstraints(4, 2, 1, 0, 3).text()))).isZero();
  }

  @Test
  void theTestBedHasThePapersSizeAndStages() {
    List<FiveChances> bed = FiveChances.testBed(0);
    assertThat(bed).hasSize(270).doesNotHaveDuplicates();
    Model model = ModelReader.read(bed.get(90).text());
    assertThat(model.timeline()).hasToString("[x1, x2, s1, s2, s5, s6, x3, x4, s3, s4, s7, s8]");
    assertThat(model.chances()).hasSize(5);
  }

  @Test
  void theSparsestMatchingKeepsTheDiagonal() {
    String text = new Matching(3, 3, Matching.Skew.HIGH, 5).text();
    assertThat(ModelReader.read(text).constraints()).hasSize(1 + 6);
    assertThat(text).doesNotContain("job[1] != 1", "job[2] != 2", "job[3] != 3");
  }

  private static double optimum(Model model) {
    return BruteForce.optimum(model).orElseThrow();
  }
}
