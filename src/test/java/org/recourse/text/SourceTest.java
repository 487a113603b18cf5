package org.recourse.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTest {
  @TempDir Path directory;

  private Path file(byte... bytes) throws IOException {
    return Files.write(directory.resolve("f"), bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void everyEncodingAndLineEndGivesOneText(String encoding, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "café €\r\nb\rc\n";
    assertThat(Source.read(file(text.getBytes(Charset.forName(encoding)))).text())
        .isEqualTo("café €\nb\nc\n");
  }

  @Test
  void aStrayByteDoesNotSpoilTheRestOfTheText() throws IOException {
    assertThat(Source.read(file(new byte[] {(byte) 0xC3, (byte) 0xA9, ' ', (byte) 0xE8})).text())
        .isEqualTo("é è");
  }

  @Test
  void gzipIsUnpackedUpToTheLimit() throws IOException {
    Path packed = directory.resolve("f.gz");
    AtomicFile.write(packed, out -> out.write(new byte[3 << 20]));
    assertThat(FileBytes.read(packed, 3)).hasSize(3 << 20);
    assertThatThrownBy(() -> FileBytes.read(packed, 2)).hasMessageContaining("limit of 2 MB");
    Path cut = file(Arrays.copyOf(Files.readAllBytes(packed), 100));
    assertThatThrownBy(() -> Source.read(cut)).hasMessageContaining("cut short");
  }

  @Test
  void whatIsNoTextIsNamed() {
    assertThatThrownBy(() -> Source.read(directory)).hasMessageContaining("folder");
    assertThatThrownBy(() -> Source.read(directory.resolve("none")))
        .hasMessageEndingWith("none: no such file");
    assertThatThrownBy(() -> Source.read(file(new byte[] {'P', 'K', 3, 4})))
        .hasMessageContaining("save it as CSV");
    assertThatThrownBy(() -> Source.read(file(new byte[] {1, 0, 0, 1})))
        .hasMessageContaining("not a text file");
  }

  @Test
  void aFailedWriteKeepsTheOldFile() throws IOException {
    Path file = file((byte) 'a');
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[1 << 17]);
          throw new IOException("no space left");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing)).hasMessageContaining("no space left");
    assertThat(file).hasContent("a");
    assertThat(directory.toFile().list()).containsExactly("f");
  }

  @Test
  void aDecimalIsTheNearestDouble() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(63), random.nextInt(-5, 25))
              .toString();
      double value = Double.parseDouble(text);
      assertThat(Decimals.parse(text)).isEqualTo(value);
      assertThat(Decimals.parse(Decimals.format(value))).isEqualTo(value);
    }
    for (String text : new String[] {"", ".", "1e", "0x10", "1f", "NaN", "1.2.3"}) {
      assertThat(Decimals.parse(text)).isNaN();
    }
  }
}
