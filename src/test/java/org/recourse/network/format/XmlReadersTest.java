package org.recourse.network.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.network.Network;

class XmlReadersTest extends Samples {
  private static final String XMLBIF =
      """
      <BIF VERSION="0.3"><NETWORK>
      <VARIABLE TYPE="nature"><NAME>A</NAME><OUTCOME>%s</OUTCOME><OUTCOME> y </OUTCOME>
      <PROPERTY>position = (1, 2)</PROPERTY></VARIABLE>
      <DEFINITION><FOR>A</FOR><TABLE>0.25 <!-- 9 --> 0.75</TABLE></DEFINITION>
      </NETWORK></BIF>
      """;
  private static final String STATES = "<state id='on'/><state id='off'/>";

  private static String xdsl(String nodes) {
    return "<smile><nodes><cpt id='A'>"
        + STATES
        + "<probabilities>0.5 0.5</probabilities></cpt>\n"
        + nodes
        + "</nodes><extensions><node id='A'/></extensions></smile>";
  }

  @Test
  void anInlineDoctypeAndItsEntitiesAreRead() {
    Network network = read("<!DOCTYPE BIF [<!ENTITY x 'low'>]>" + XMLBIF.formatted("&lt;&x;"));
    assertThat(states(network, "A")).containsExactly("<low", "y");
    assertTable(network, "A", 0.25, 0.75);
  }

  @Test
  void theDeclaredEncodingCounts() throws IOException {
    String text = "<?xml version='1.0' encoding='ISO-8859-2'?>" + XMLBIF.formatted("ł");
    Path file =
        Files.write(directory.resolve("a.xml"), text.getBytes(Charset.forName("ISO-8859-2")));
    assertThat(states(NetworkFiles.read(file, warnings::add), "A")).contains("ł");
  }

  @Test
  void nothingOutsideTheFileIsRead() {
    String other = "SYSTEM '" + file("other.txt", "<not well formed").toUri() + "'";
    assertThat(refusal("<!DOCTYPE BIF [<!ENTITY x " + other + ">]>" + XMLBIF.formatted("&x;")))
        .contains("lies outside the file");
    assertTable(read("<!DOCTYPE BIF " + other + ">" + XMLBIF.formatted("x")), "A", 0.25, 0.75);
  }

  @Test
  void entitiesAndNestingAreLimited() {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 'x'>");
    for (int i = 1; i <= 30; i++) {
      entities.append("<!ENTITY e%d '&e%d;&e%2$d;'>".formatted(i, i - 1));
    }
    assertThat(refusal("<!DOCTYPE BIF [" + entities + "]>" + XMLBIF.formatted("&e30;")))
        .contains("limit");
    assertThat(refusal("<a>".repeat(1000))).contains("limit of 100");
  }

  @Test
  void aDeterministicNodeHasAStateForEachRow() {
    String node =
        "<deterministic id='B'>"
            + STATES
            + "<parents>A</parents><resultingstates>off on</resultingstates></deterministic>";
    assertTable(read(xdsl(node)), "B", 0, 1, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"0 1, 0.82, 0.1", "1 0, 0.1, 0.82"})
  void aNoisyMaxIsOffOnlyIfTheCauseAndTheLeakAre(String strengths, double first, double second) {
    String node =
        "<noisymax id='B'>"
            + STATES
            + "<parents>A</parents><strengths>"
            + strengths
            + "</strengths>"
            + "<parameters>0.8 0.2 0 1 0.1 0.9</parameters></noisymax>";
    assertTable(read(xdsl(node)), "B", first, 1 - first, second, 1 - second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          <equation id='B'/> => node 'B': continuous
          <cpt id='B' dynamic='plate'/> => unroll
          <cpt id='B'><state id='x'/></cpt> => node 'B': it needs one <probabilities>
          <cpt id='B'><state id='x'/><probabilities>1,0</probabilities></cpt> => decimal point
          <cpt id='B'><state id='x'/><probabilities>1 0</probabilities></cpt> => call for 1
          <cpt id='B'> => not valid XML
          """)
  void aRefusalNamesTheLine(String node, String message) {
    assertThat(refusal(xdsl(node))).startsWith("n:2:").contains(message);
  }
}
