package org.recourse.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A command line that was run inside the test's process. */
public record Run(int status, String out, String err) {
  /** Runs in the project's root. */
  public static Run of(String... args) {
    return in(Path.of(""), args);
  }

  /** Runs as if this were the working directory. */
  public static Run in(Path directory, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      int status = Main.run(args, new Terminal(out, err, directory));
      return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Standard output, after checking that the command succeeded. */
  public String answer() {
    assertThat(status).as(err).isZero();
    return out;
  }

  /** Standard error, after checking that the command refused without a stack trace. */
  public String refusal() {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).doesNotContain("Exception", "\tat ");
    return err;
  }

  /** The text of the JSON answer's value at a pointer such as {@code /first_stage/x}. */
  public String text(String pointer) {
    try (JsonParser json = new JsonFactory().createParser(answer())) {
      while (json.nextToken() != null) {
        if (json.currentToken().isScalarValue()
            && json.getParsingContext().pathAsPointer().toString().equals(pointer)) {
          return json.getText();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new AssertionError("no " + pointer + " in " + out);
  }

  public double number(String pointer) {
    return Double.parseDouble(text(pointer));
  }
}
