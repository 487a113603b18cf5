package org.recourse.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recourse.language.Texts.assertOptimum;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.model.Model;
import org.recourse.text.InputException;
import org.recourse.text.Source;

class DataTest {
  private static final String FARM =
      """
      enum Crop ...;
      int N = 2;
      int Twice = 2 * N;
      range Year = 1..N;
      float Price[Crop] = ...;
      float Yield[Crop, Year] = ...;
      maximize Twice + sum(c in Crop, y in Year) Price[c] * Yield[c, y] * y;
      """;

  /** The optimum of the farm with the prices 1.5 and 10, and the yields 1, 2, 3 and 4. */
  private static final double FARM_VALUE = 4 + 1.5 * 5 + 10 * 11;

  private static final String NETWORK =
      """
      net { }
      node w0 { states = ("v15" "v_5" "2.5"); }
      node sky { states = ("sun" "haze" "rain"); }
      potential (w0) { data = (0.5 0.25 0.25); }
      potential (sky | w0) { data = ((1 0 0) (0 1 0) (0 0 1)); }
      """;

  @TempDir Path directory;
  private final List<String> warnings = new ArrayList<>();

  /** Takes the name and the content of each file in turn. Those that are data are passed. */
  private Model read(String model, Map<String, String> definitions, String... files)
      throws IOException {
    List<Path> data = new ArrayList<>();
    for (int i = 0; i < files.length; i += 2) {
      Path file = Files.writeString(directory.resolve(files[i]), files[i + 1]);
      if (!files[i].endsWith(".net")) {
        data.add(file);
      }
    }
    return ModelReader.read(
            new Source("model", model), directory, data, definitions, null, warnings::add)
        .model();
  }

  private Model farm(String... files) throws IOException {
    return read(FARM, Map.of(), files);
  }

  @Test
  void everyFormatGivesTheSameModel() throws IOException {
    assertOptimum(
        farm("f.dat", "Crop = {oat, rye}; Price = [3/2, 10];\nYield = [[1, 2], [3, 4],]"),
        FARM_VALUE);
    assertOptimum(
        farm(
            "f.json",
            "{\"Crop\": [\"oat\", \"rye\"], \"Price\": {\"rye\": 10, \"oat\": 1.5}, “Yield”: [[1, 2], [3, 4]]}"),
        FARM_VALUE);
    assertOptimum(
        farm("p.csv", "crop,Price\noat,1.5\nrye,10\n", "yield.csv", ",2,1\nrye,4,3\noat,2,1\n"),
        FARM_VALUE);
    assertOptimum(
        farm(
            "p.csv",
            "crop;price\noat;1,5\nrye;10\n",
            "long.csv",
            "Year,Crop,Yield\n1,oat,1\n2,rye,4\n2,oat,2\n1,rye,3\n"),
        FARM_VALUE);
    assertOptimum(
        farm("c.dat", "Crop = {oat, rye};", "Price.csv", "1.5\n10\n", "Yield.csv", "1,2\n3,4\n"),
        FARM_VALUE);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aTableMayHoldSingleValuesOrAColumnInOrder() throws IOException {
    String model = "int N = ...; float Rate = ...; bool On[1..N] = ...; maximize Rate * sum(On);";
    assertOptimum(
        read(
            model,
            Map.of(),
            "s.csv",
            "name,value\nN,3\nRate,0.5\n",
            "d.csv",
            "day,On,note\nMon,yes,a\nTue,no,b\nWed,TRUE,c\n"),
        1);
    assertThat(warnings).singleElement().asString().contains("'note' is not in the model");
  }

  @Test
  void anIndexCountsByItsValueAndAMemberByItsSpelling() throws IOException {
    String model = "enum Part ...; int Stock[Part, 1..2] = ...; maximize Stock[\"007\", 2];";
    assertOptimum(read(model, Map.of(), "Stock.CSV", ",1E+00,2.0\n007,1,2\n7,3,4\n"), 2);
  }

  @Test
  void anOpenRangeTakesItsEndsFromTheTable() throws IOException {
    String model =
        "int Days = 1; range R = ...; int Cost[R] = ...; maximize sum(i in R) i * Cost[i];";
    assertOptimum(read(model, Map.of(), "c.csv", "year,Cost\n11,2\n10,1\n"), 32);
    assertOptimum(read(model, Map.of(), "c.csv", "day,Cost\nMon,5\nTue,1\n"), 7);
    assertThat(warnings).isEmpty();
    assertThatThrownBy(() -> read(model, Map.of(), "c.csv", "R,Cost\n1,2\n3,1\n"))
        .hasMessageContaining("no value for 2");
  }

  @Test
  void laterValuesOverrideAndDerivedConstantsFollow() throws IOException {
    String model =
        "int N = 1; int M = 10 * N; range R = 1..2; label L = \"a\"; maximize M + sum(R) + (L == \"b c\");";
    assertOptimum(
        read(model, Map.of(), "a.dat", "N = 2;", "b.json", "{\"N\": 3, \"R\": \"1..3\"}"), 36);
    assertOptimum(read(model, Map.of("N", "4", "R", "5..5", "L", "b c"), "a.dat", "N = 2;"), 46);
  }

  @Test
  void aSlipInTheDataIsNamedThere() {
    assertThatThrownBy(() -> farm("f.dat", "Crop = {oat};\nPrize = [1];"))
        .hasMessageContaining("f.dat:2:1")
        .hasMessageContaining("did you mean 'Price'?");
    assertThatThrownBy(() -> farm("f.dat", "Crop = {oat}; Price = [1];\nYield = [[1, 2, 3]];"))
        .hasMessageContaining("f.dat:2:10: 'Yield[oat]' needs a list of 2");
    assertThatThrownBy(() -> farm("f.dat", "N = 1; N = 2;")).hasMessageContaining("given twice");
    assertThatThrownBy(() -> farm("f.json", "{\"N\": 1\n \"Price\": []}"))
        .hasMessageContaining("f.json:2:");
    assertThatThrownBy(() -> farm("f.json", "{\"N\": null}")).hasMessageContaining("null");
    assertThatThrownBy(() -> farm("p.csv", "crop,Price\noat,1\nrye,n/a\n"))
        .hasMessageContaining("p.csv:3:");
    assertThatThrownBy(() -> farm("p.csv", "crop,Price\noat,1\n", "Yield.csv", ",1,3\noat,1,2\n"))
        .hasMessageContaining("'3' is not in 1..2");
    assertThatThrownBy(() -> farm("p.csv", "crop,Prize\noat,1\n"))
        .hasMessageContaining("did you mean 'Price'?");
    assertThatThrownBy(() -> read(FARM, Map.of("N", "2.5"))).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> read("var bool x; solve {}", Map.of("x", "1")))
        .hasMessageContaining("'x' is a decision");
  }

  @Test
  void statesOfANetworkAreNumbersLabelsOrListedValues() throws IOException {
    String head =
        "network \"n.net\"; range R = 1..1; hidden stoch float w[t in R] from \"w{t-1}\";";
    assertOptimum(
        read(
            head + "stoch label s from \"sky\"; maximize w[1] + 4 * (s == \"rain\");",
            Map.of(),
            "n.net",
            NETWORK),
        7.875);
    assertOptimum(
        read(head + "stoch bool e ~ w[1] > 0 ? [0, 1] : [1, 0]; maximize e;", Map.of()), 0.75);
    // Haze and rain look alike, so the decision cannot tell -5 from 2.5.
    assertOptimum(
        read(
            head + "stoch int s from \"sky\" values [1, 0, 0]; var bool x; maximize x * w[1];",
            Map.of()),
        7.5);
    assertThatThrownBy(() -> read(head + "stoch int s from \"sky\"; solve {}", Map.of()))
        .hasMessageContaining("'sun' of the node 'sky' is not a number");
    assertThatThrownBy(() -> read(head + "stoch label s from \"ski\"; solve {}", Map.of()))
        .hasMessageContaining("did you mean 'sky'?");
    assertThatThrownBy(() -> read(head + "stoch float s from \"w0\"; solve {}", Map.of()))
        .hasMessageContaining("both name the node 'w0'");
  }

  @Test
  void aNetworkMayBeGivenApartAndMayBeAMarkovNetwork() throws IOException {
    Path markov = Files.writeString(directory.resolve("m.uai"), "MARKOV 2 2 2 1 2 0 1 4 1 2 3 4");
    String rest = " stoch int a from \"0\"; stoch int b from \"1\"; maximize a + 10 * b;";
    for (String head : List.of("", "network ...;", "network \"none.net\";")) {
      Source source = new Source("model", head + rest);
      assertOptimum(
          ModelReader.read(source, directory, List.of(), Map.of(), markov, warnings::add).model(),
          6.7);
    }
    assertThatThrownBy(() -> read("network ...;" + rest, Map.of()))
        .hasMessageContaining("--network");
    assertThatThrownBy(() -> read("network \"none.net\";" + rest, Map.of()))
        .hasMessageContaining("none.net does not exist");
  }

  @Test
  void missingOrMisplacedDataAreNamed() {
    assertThatThrownBy(() -> farm()).hasMessageContaining("'Crop' has no value");
    assertThatThrownBy(() -> farm("f.txt", "N = 1;")).hasMessageContaining("must end in");
    assertThatThrownBy(() -> farm("f.json", "{\"N\": " + "[".repeat(2000)))
        .hasMessageContaining("limit");
  }
}
