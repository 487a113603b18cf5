package org.recourse.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzTest {
  @TempDir Path directory;

  /** A sample that is refused would keep the fuzzer out of the reader's later steps. */
  @ParameterizedTest
  @EnumSource
  void theSamplesAreRead(Reader reader) throws IOException {
    for (String sample : reader.samples()) {
      assertThatCode(() -> reader.read(sample.getBytes(StandardCharsets.UTF_8), directory))
          .as(sample)
          .doesNotThrowAnyException();
    }
  }

  @Test
  void aShortSeededRunFindsNothing() throws IOException, InterruptedException {
    Campaign campaign = Campaign.run(List.of(Reader.values()), 1, "-runs=1000", directory);
    assertThat(campaign.clean()).as(campaign.finding()).isTrue();
    assertThat(campaign.inputs()).isEqualTo(1000);
  }
}
