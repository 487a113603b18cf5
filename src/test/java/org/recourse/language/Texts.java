package org.recourse.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.recourse.model.Model;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.testkit.BruteForce;
import org.recourse.text.InputException;
import org.recourse.text.Source;

/** What the tests ask of a model's text. */
final class Texts {
  private Texts() {}

  static Reading read(String text, List<String> warnings) {
    return ModelReader.read(
        new Source("model", text), Path.of(""), List.of(), Map.of(), null, warnings::add);
  }

  static List<String> warnings(String text) {
    List<String> warnings = new ArrayList<>();
    read(text, warnings);
    return warnings;
  }

  static String refusal(String text) {
    InputException e = catchThrowableOfType(InputException.class, () -> ModelReader.read(text));
    assertThat(e).as("the refusal of %s", text).isNotNull();
    return e.getMessage();
  }

  static String timeline(String text) {
    return ModelReader.read(text).timeline().toString();
  }

  static void assertOptimum(String text, double expected) {
    assertOptimum(ModelReader.read(text), expected);
  }

  static void assertOptimum(Model model, double expected) {
    assertThat(BruteForce.optimum(model).orElse(Double.NaN)).isCloseTo(expected, within(1e-9));
  }

  static void assertInfeasible(String text) {
    assertThat(BruteForce.optimum(ModelReader.read(text))).isEmpty();
  }

  /** The probability table of the last node. */
  static double[] table(String declarations) {
    Network network = ModelReader.read(declarations + " solve {}").network();
    Factor table = network.table(network.nodes().size() - 1);
    double[] entries = new double[table.size()];
    Arrays.setAll(entries, table::weight);
    return entries;
  }
}
