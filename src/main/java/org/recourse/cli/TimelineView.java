package org.recourse.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.recourse.language.Reading;
import org.recourse.model.Decision;
import org.recourse.model.Variable;
import org.recourse.text.Figures;

/** What is decided and observed when: whole as JSON, and shortened for a person. */
final class TimelineView {
  private static final int FIRST_MOMENTS = 16;
  private static final int LAST_MOMENTS = 4;
  private static final int MOST_NAMES = 8;

  /** A run of decisions, or of observations, in one stage. */
  private record Moment(boolean decides, @Nullable Long stage, List<String> names) {}

  private final List<Moment> moments = new ArrayList<>();
  private final List<String> hidden = new ArrayList<>();

  TimelineView(Reading reading) {
    Moment last = null;
    for (Variable variable : reading.model().timeline()) {
      if (variable instanceof Decision decision && decision.isAuxiliary()) {
        continue;
      }
      boolean decides = variable instanceof Decision;
      Long stage = reading.stages().get(variable.name());
      if (last == null || last.decides != decides || !Objects.equals(last.stage, stage)) {
        last = new Moment(decides, stage, new ArrayList<>());
        moments.add(last);
      }
      last.names.add(variable.name());
    }
    for (Variable variable : reading.model().hidden()) {
      hidden.add(variable.name());
    }
  }

  List<JsonObject> json() {
    List<JsonObject> json = new ArrayList<>();
    for (Moment moment : moments) {
      json.add(
          new JsonObject()
              .put("stage", moment.stage)
              .put("kind", moment.decides ? "decide" : "observe")
              .put("variables", moment.names));
    }
    return json;
  }

  void print(Terminal terminal) {
    terminal.println("Timeline:");
    TextTable table = new TextTable();
    int skipped = moments.size() - FIRST_MOMENTS - LAST_MOMENTS;
    for (int i = 0; i < moments.size(); i++) {
      Moment moment = moments.get(i);
      if (skipped <= 1 || i < FIRST_MOMENTS || i >= FIRST_MOMENTS + skipped) {
        String stage = moment.stage == null ? "" : "stage " + moment.stage;
        table.row(stage, moment.decides ? "decide" : "observe", shortened(moment.names));
      } else if (i == FIRST_MOMENTS) {
        table.row("... " + Figures.count(skipped, "more line") + ", which --json lists");
      }
    }
    if (!hidden.isEmpty()) {
      table.row("", "hidden", shortened(hidden));
    }
    table.print(terminal);
  }

  private static String shortened(List<String> names) {
    if (names.size() <= MOST_NAMES) {
      return String.join(", ", names);
    }
    String first = String.join(", ", names.subList(0, MOST_NAMES / 2));
    return first + ", ..., " + names.get(names.size() - 1) + " (" + names.size() + " in all)";
  }
}
