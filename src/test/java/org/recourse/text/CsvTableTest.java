package org.recourse.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
  private final List<String> warnings = new ArrayList<>();

  private CsvTable table(String text) {
    return new CsvTable(new Source("t.csv", text), warnings::add);
  }

  private List<String> cells(String text) {
    CsvTable table = table(text);
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < table.height() * table.width(); i++) {
      cells.add(table.value(i / table.width(), i % table.width()));
    }
    return cells;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "crop,price\noat,1.5\nrye,1200",
        "crop;price\r\noat;1,5\r\nrye;1.200\r\n",
        "crop\tprice\roat\t1.50\rrye\t1,200\r",
        "sep=|\ncrop|price\noat|1.5\nrye|1.2E3\n",
        "\"crop\", \"price\"\n oat ,\"1,5\"\nrye\u00A0,1 200\n",
        ",,,\n,crop,price,\n,oat,$1.50,\n,,,\n,rye,\"$1,200.00\",\n",
        "Prices, in full\n\ncrop;price\noat;1,50 €\nrye;1'200\nTotal;1201,5\n",
        "Prices,\ncrop,price\noat,1.5\nrye,1200\n\nSource: the farm,\n"
      })
  void aTableIsTheSameHoweverItWasSaved(String text) {
    assertThat(cells(text)).containsExactly("crop", "price", "oat", "1.5", "rye", "1200");
  }

  @Test
  void eachRowThatIsLeftOutIsNamed() {
    assertThat(cells("Sales\n\nday,sold\n1,5\nTotal,5\n")).containsExactly("day", "sold", "1", "5");
    assertThat(warnings)
        .containsExactly(
            "t.csv:1: 'Sales' is left out as a title",
            "t.csv:5: 'Total' is left out as a total or a note");
  }

  @Test
  void garbledTextIsWarnedOf() {
    assertThat(cells("sky,n\ntrès\u00A0gris,1\nhäööä,2")).contains("très gris");
    assertThat(warnings).isEmpty();
    table("sky,n\nÑîëíöå,1");
    table("sky,n\n“ú–{Œê“Ü‚è,1");
    assertThat(warnings).hasSize(2).allMatch(w -> w.startsWith("t.csv:2:") && w.contains("UTF-8"));
  }

  @Test
  void theCommasOfOneColumnAreDecimalMarks() {
    assertThat(cells("price\n1,5\n2\n3,25\n")).containsExactly("price", "1.5", "2", "3.25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "12%|0.12",
        "(4.5)|-4.5",
        "−3|-3",
        "-$2|-2",
        "0,125|0.125",
        "-0.125|-0.125",
        "1,00,000|100000",
        "007|7",
        "1234.567|1234.567"
      })
  void aNumberMayBeDressedUp(String cell, String value) {
    assertThat(cells("a;b\nx;" + cell)).endsWith(value);
  }

  @Test
  void whatIsAmbiguousOrBrokenIsRefusedAtItsPlace() {
    assertThatThrownBy(() -> cells("a;b\nx;1,234"))
        .hasMessageStartingWith("t.csv:2:3: column 'b': '1,234' may mean 1234 or 1.234");
    assertThatThrownBy(() -> cells("a;b\nx;1.234")).hasMessageContaining("may mean");
    assertThatThrownBy(() -> cells("a,b\nx,1\ny,2\nz,1,5"))
        .hasMessageStartingWith("t.csv:4:1: this row has 3 cells");
    assertThatThrownBy(() -> cells("a,b\nx,1\n\"y,2\n")).hasMessageContaining("t.csv:3:1", "quote");
    assertThatThrownBy(() -> table("a,b\nx,n/a").number(1, 1)).hasMessageContaining("found 'n/a'");
    assertThatThrownBy(() -> table("a,a\n1,2").column("a")).hasMessageContaining("two columns");
    assertThatThrownBy(() -> table(",,\n\n")).hasMessageContaining("empty");
  }

  @Test
  void writtenTextStaysTextAndReadsBack() throws IOException {
    List<String> row = List.of("=1+1", "a,\"b\"", "two\nlines", "-2.5", "@x");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CsvOutput out = new CsvOutput(bytes);
    out.row(row);
    out.flush();
    assertThat(bytes.toString(StandardCharsets.UTF_8)).startsWith("'=1+1,").endsWith(",-2.5,'@x\n");
    assertThat(cells(bytes.toString(StandardCharsets.UTF_8))).isEqualTo(row);
  }
}
