package org.recourse.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.recourse.text.InputException;

/** A file that a command is asked to write. */
final class OutputFile {
  private OutputFile() {}

  /**
   * Refuses, before any work is done, a file that cannot be written or that is one of the inputs.
   */
  static void check(Path file, @Nullable Path... inputs) {
    Path directory = file.toAbsolutePath().getParent();
    if (directory == null || Files.isDirectory(file)) {
      throw new InputException(file + ": cannot be written: it is a directory");
    }
    if (!Files.isDirectory(directory)) {
      throw new InputException(file + ": cannot be written: its directory does not exist");
    }
    for (Path input : inputs) {
      if (input != null && isSameFile(file, input)) {
        throw new InputException(file + ": is an input, and will not be overwritten");
      }
    }
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException e) {
      return false; // One of them does not exist.
    }
  }
}
