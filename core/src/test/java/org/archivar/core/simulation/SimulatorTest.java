package org.archivar.core.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.ValueText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static List<String> run(Simulator.Mode mode, String keys, String file, int seconds) {
    Variable variable =
        ConfigDocument.initial(ZoneOffset.UTC)
            .merge(
                DocumentSyntax.read(
                    ("connections: [{name: c, driver: d, url: u}]\n"
                            + "variables: [{name: T, connection: c, address: a, "
                            + keys
                            + "}]")
                        .getBytes(UTF_8)),
                DriverRules.NONE)
            .configuration()
            .variable("T");
    Simulator simulator = new Simulator(mode, 500, path -> file.getBytes(UTF_8));
    return IntStream.range(0, seconds)
        .mapToObj(
            second ->
                ValueText.format(
                    variable.type(), simulator.valueAt(variable, null, 500 + second * 1000L)))
        .toList();
  }

  private static String replay() {
    return "type: REAL, simulation: {replay: '" + Path.of("run.csv").toAbsolutePath() + "'}";
  }

  @ParameterizedTest
  @CsvSource({
    "sine, 10 20 10 0 10",
    "square, 0 0 20 20 0",
    "triangle, 0 10 20 10 0",
    "sawtooth, 0 5 10 15 0"
  })
  void waveRunsBetweenItsBounds(String shape, String values) {
    assertThat(
            run(
                Simulator.Mode.PROGRAMMED,
                "type: INT, simulation: {waveform: " + shape + ", period: PT4S, max: 20}",
                "",
                5))
        .containsExactly(values.split(" "));
  }

  @Test
  void countingRampsWithinTheRange() {
    assertThat(
            run(
                Simulator.Mode.COUNTING,
                "type: INT, scale: {rawMin: 0, rawMax: 20, min: -1, max: 1}",
                "",
                4))
        .containsExactly("-1.0", "0.0", "1.0", "-1.0");
    assertThat(run(Simulator.Mode.COUNTING, "type: BOOL", "", 3))
        .containsExactly("false", "true", "false");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,T\n1,1.5\n2,2\n",
        "\uFEFFtime;\"T\"\r\n1;1,5\r\n2;2\r\n\r\n",
        "T\n1,5\n2",
        "T\tx\n1.5\ta\n2\tb"
      })
  void fileIsReplayedOverAndOver(String file) {
    assertThat(run(Simulator.Mode.PROGRAMMED, replay(), file, 3))
        .containsExactly("1.5", "2.0", "1.5");
  }

  @Test
  void fileThatCannotBeReplayedNamesTheLine() {
    assertThatThrownBy(() -> run(Simulator.Mode.PROGRAMMED, replay(), "T\n1\nwarm", 1))
        .hasMessageContaining("run.csv: line 3: 'warm'");
    assertThatThrownBy(() -> run(Simulator.Mode.PROGRAMMED, replay(), "U\n1", 1))
        .hasMessageContaining("no column 'T'");
    assertThatThrownBy(() -> run(Simulator.Mode.PROGRAMMED, replay(), "U,T\n1", 1))
        .isInstanceOf(Refusal.class);
  }
}
