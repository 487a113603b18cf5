package org.recourse.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.recourse.text.InputException;

/** What Jazzer calls. The first byte picks a reader, which must accept the rest or refuse it. */
public final class Target {
  /** Ranges of such a size are within the limits, and would only slow the search. */
  private static final Pattern LARGE =
      Pattern.compile("(?<![\\d.])\\d{4,8}(?!\\d)|\\.\\.\\d{4,8}(?!\\d)|[eE][3-7](?!\\d)");

  private static Path directory = Path.of("");
  private static List<Reader> readers = List.of();

  private Target() {}

  /** Takes a directory to write in, and the names of the readers. */
  public static void fuzzerInitialize(String[] args) {
    directory = Path.of(args[0]);
    readers = Arrays.stream(args).skip(1).map(Reader::valueOf).toList();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) {
      return;
    }
    Reader reader = readers.get(Byte.toUnsignedInt(input[0]) % readers.size());
    byte[] rest = Arrays.copyOfRange(input, 1, input.length);
    if (reader == Reader.MODEL && LARGE.matcher(new String(rest, StandardCharsets.UTF_8)).find()) {
      return;
    }
    try {
      reader.read(rest, directory);
    } catch (InputException refusal) {
      if (refusal.getMessage().isBlank()) {
        throw refusal;
      }
    }
  }
}
