package org.recourse.network.format;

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
import org.recourse.network.Network;
import org.recourse.text.InputException;

/** What the tests of the readers ask of a file's text. */
abstract class Samples {
  @TempDir Path directory;
  final List<String> warnings = new ArrayList<>();

  Path file(String name, String text) {
    try {
      return Files.writeString(directory.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first word tells the format. */
  Network read(String text) {
    return NetworkFiles.read(file("n", text), warnings::add);
  }

  /** The first line of the message, without the file's folder. */
  String refusal(String text) {
    InputException e = catchThrowableOfType(InputException.class, () -> read(text));
    assertThat(e).as("the refusal of %s", text).isNotNull();
    return e.getMessage().substring(directory.toString().length() + 1).split("\n", 2)[0];
  }

  static void assertTable(Network network, String node, double... expected) {
    assertThat(network.table(network.indexOf(node)).weights())
        .containsExactly(expected, within(1e-12));
  }

  static List<String> states(Network network, String node) {
    return network.nodes().get(network.indexOf(node)).states();
  }
}
