package org.recourse.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.recourse.model.Model;

class DiagramImporterTest extends Imports {
  /** A forecast for 5, then the better of 60 now and 100 or 10 later: 63.6 + 18.6 - 5. */
  private static final double HARVEST = 77.2;

  private static final String FORECAST = "1 0 0 1 0 0 0 0.9 0.1 0 0.2 0.8";
  private static final String UAI =
      "ID 4 2 2 3 2 4 1 1 1 0 3 0 1 2 2 3 1 2 0.7 0.3 2 0 -5 12 " + FORECAST + " 4 60 60 100 10";
  private static final String KINDS = "4 D C C D 4 P U P U";

  @Test
  void hugin() {
    Model model = Importers.read(Path.of("instances/harvest.net"), warnings::add);
    assertThat(model.timeline()).hasToString("[Buy, Forecast, Harvest]");
    assertThat(model.hidden()).hasToString("[Weather]");
    assertOptimum(model, HARVEST);
    assertThat(warnings).isEmpty();
  }

  @Test
  void bifXml() {
    String two = "<OUTCOME>x</OUTCOME><OUTCOME>y</OUTCOME>";
    String text =
        """
        <BIF><NETWORK>
        <VARIABLE TYPE="utility"><NAME>U</NAME><OUTCOME>0</OUTCOME></VARIABLE>
        <VARIABLE TYPE="decision"><NAME>H</NAME>%s</VARIABLE>
        <VARIABLE TYPE="decision"><NAME>B</NAME>%1$s</VARIABLE>
        <VARIABLE TYPE="nature"><NAME>W</NAME>%1$s</VARIABLE>
        <VARIABLE TYPE="nature"><NAME>F</NAME>%1$s<OUTCOME>z</OUTCOME></VARIABLE>
        <DEFINITION><FOR>H</FOR><GIVEN>F</GIVEN></DEFINITION>
        <DEFINITION><FOR>W</FOR><TABLE>0.7 0.3</TABLE></DEFINITION>
        <DEFINITION><FOR>F</FOR><GIVEN>B</GIVEN><GIVEN>W</GIVEN><TABLE>%s</TABLE></DEFINITION>
        <DEFINITION><FOR>U</FOR><GIVEN>W</GIVEN><GIVEN>H</GIVEN><GIVEN>B</GIVEN>
        <TABLE>60 55 100 95 60 55 10 5</TABLE></DEFINITION>
        </NETWORK></BIF>
        """;
    assertOptimum(read("h.bifxml", text.formatted(two, FORECAST)), HARVEST);
  }

  @Test
  void aWeightedSumOfGenieReplacesItsParents() {
    String two = "<state id='x'/><state id='y'/>";
    String text =
        """
        <smile><nodes>
        <decision id="B">%s</decision>
        <cpt id="W">%1$s<probabilities>0.7 0.3</probabilities></cpt>
        <cpt id="F">%1$s<state id="z"/><parents>B W</parents><probabilities>%s</probabilities></cpt>
        <decision id="H">%1$s<parents>F</parents></decision>
        <utility id="Fee"><parents>B</parents><utilities>0 1</utilities></utility>
        <utility id="Crop"><parents>H W</parents><utilities>6 6 10 1</utilities></utility>
        <mau id="Net"><parents>Fee Crop</parents><weights>-2.5 5</weights></mau>
        <mau id="Twice"><parents>Net</parents><weights>2</weights></mau>
        </nodes></smile>
        """;
    assertOptimum(read("h.xdsl", text.formatted(two, FORECAST)), HARVEST);
  }

  @Test
  void uaiListsItsBlocksFromTheLatest() {
    assertThat(refusal("h.uai", UAI)).contains("needs the file h.id");
    assertOptimum(read("h.uai", UAI, "h.id", KINDS, "h.pvo", "4; 4; 1; 3; 2; 0;"), HARVEST);
    assertOptimum(read("h.uai", UAI, "h.pvo", "4; 3; 1 2; 3; 0"), 73);
    assertThat(refusal("h.uai", UAI, "h.pvo", "4; 3; 1; 3; 0;"))
        .contains("variable 2 is in no block");
    assertThat(refusal("h.uai", UAI, "h.pvo", "4; 2; 1 3; 2 0;"))
        .contains("either decisions or chance");
    assertThat(refusal("h.uai", UAI, "h.pvo", "4; 3; 1; 3 0; 2;")).contains("cycle");
  }

  @Test
  void aDecisionRecallsWhatEarlierOnesSaw() {
    String text =
        """
        node C { states = (x y); } decision A { states = (only); } decision B { states = (x y); }
        utility U { } potential (C) { } potential (A | C) { } potential (B | %s) { }
        potential (U | C B) { data = (1 0 0 1); }
        """;
    assertOptimum(read("r.net", text.formatted("A")), 1);
    assertThat(warnings).isEmpty();
    assertOptimum(read("r.net", text.formatted("")), 1);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("no path orders the decisions 'A' and 'B'");
  }

  @Test
  void aPlainNetworkIsPointedElsewhere() {
    assertThat(refusal("n.net", "node C { states = (x y); } potential (C) { }"))
        .contains("'infer'");
  }
}
