package org.recourse.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.recourse.text.InputException;

class NetworkQueryTest {
  private final NetworkQuery query =
      NetworkQuery.open(Path.of("networks/ferry.net"), Assertions::fail);

  @Test
  void evidenceComesAndGoesInAnyOrder() {
    query.commit("Wind", "calm").commit("Ferry", "waits");
    assertEquals(1, query.marginal("Tide").get("low"));
    assertEquals(Math.log10(0.5 * 0.4 * 0.1), query.log10Probability(), 1e-12);
    assertEquals(0.4, query.fresh().marginal("Tide").get("low"), 1e-12);
    query.retract("Wind");
    assertEquals(0.9, query.marginals().get("Queue").get("long"), 1e-12);
    assertThat(query.marginals().keySet()).containsExactly("Wind", "Tide", "Ferry", "Queue");
  }

  @Test
  void impossibleEvidenceAndUnknownNamesAreTold() {
    query.commit("Wind", "calm").commit("Ferry", "waits").commit("Tide", "high");
    assertEquals(Double.NEGATIVE_INFINITY, query.log10Probability());
    assertThrows(IllegalStateException.class, () -> query.marginal("Queue"));
    assertThrows(InputException.class, () -> query.commit("Tide", "ebb"));
  }
}
