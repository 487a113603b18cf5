package org.recourse.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.model.Model;
import org.recourse.testkit.BruteForce;
import org.recourse.text.InputException;

/** What the tests of the importers ask of some files' texts. */
abstract class Imports {
  @TempDir Path directory;
  final List<String> warnings = new ArrayList<>();

  /** Takes the name and the text of each file in turn, and imports the first. */
  Model read(String... files) {
    try {
      for (int i = 0; i < files.length; i += 2) {
        Files.writeString(directory.resolve(files[i]), files[i + 1]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Importers.read(directory.resolve(files[0]), warnings::add);
  }

  String refusal(String... files) {
    InputException e = catchThrowableOfType(InputException.class, () -> read(files));
    assertThat(e).as("the refusal of %s", List.of(files)).isNotNull();
    return e.getMessage().split("\n", 2)[0];
  }

  static void assertOptimum(Model model, double expected) {
    assertThat(BruteForce.optimum(model).orElse(Double.NaN)).isCloseTo(expected, within(1e-9));
  }
}
