package org.archivar.core.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.TestData;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that others have made, compared with a plain reading of their cells. */
class PublicDataTest {
  private ImportRig rig;

  @BeforeEach
  void open(@TempDir Path folder) {
    rig = new ImportRig(folder);
  }

  private void assertImports(
      String name,
      String options,
      String separator,
      BiFunction<String[], String[], Stream<String>> samplesOfRow)
      throws IOException {
    Path file = TestData.file(name);
    List<String[]> rows =
        Files.readAllLines(file).stream().map(line -> line.split(separator, -1)).toList();
    List<String> expected =
        rows.stream()
            .skip(1)
            .flatMap(row -> samplesOfRow.apply(rows.get(0), row))
            .sorted()
            .toList();
    assertThat(rig.take(Files.readAllBytes(file), options).get("rows").asInt())
        .isEqualTo(rows.size() - 1);
    assertThat(rig.samples("A1").stream().sorted().toList()).isEqualTo(expected);
    assertThat(rig.take(Files.readAllBytes(file), options).get("stored").asInt()).isZero();
  }

  private static String line(String variable, String time, String value, long status) {
    return ImportRig.line(
        variable,
        Times.parse(time, ZoneOffset.UTC),
        ValueText.format(DataType.LREAL, ValueText.parse(DataType.LREAL, value)),
        status);
  }

  @ParameterizedTest
  @ValueSource(strings = {"skab/anomaly-free.csv", "skab/valve1/0.csv"})
  void pumpTestBed(String name) throws IOException {
    assertImports(
        name,
        "create",
        ";",
        (header, row) ->
            IntStream.range(1, row.length)
                .mapToObj(column -> line(header[column], row[0], row[column], Status.SPONT)));
  }

  @Test
  void temperatureWhoseClockFallsBackKeepsBothValues() throws IOException {
    assertImports(
        "nab/machine_temperature_system_failure.csv",
        "variable=T",
        ",",
        (header, row) -> Stream.of(line("T", row[0], row[1], Status.SPONT)));
  }

  @Test
  void energyCounterNeedsOneOfItsTwoTimes() throws IOException {
    String name = "energy/system_10004_ac_energy.csv";
    byte[] file = Files.readAllBytes(TestData.file(name));
    assertThatThrownBy(() -> rig.take(file, "create"))
        .hasMessageContainingAll("utc_measured_on", "timeColumn");
    assertImports(
        name,
        "create&timeColumn=local_measured_on&zone=America/New_York",
        ",",
        (header, row) -> Stream.of(line(header[1], row[0], row[1], Status.SPONT)));
  }

  @Test
  void zenonTableKeepsItsStatusWords() throws IOException {
    assertImports(
        "zenon/pyzan-healthy.csv",
        "create",
        ",",
        (header, row) -> Stream.of(line(row[1], row[6], row[3], Long.parseLong(row[5]))));
  }
}
