package org.archivar.core.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.export.Export;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an export of archive B1 has written comes back into A1. */
class RoundTripTest {
  private ImportRig rig;

  @BeforeEach
  void open(@TempDir Path folder) {
    rig = new ImportRig(folder);
    rig.plant.push(
        "B1",
        "T",
        "2025-10-26T00:30:00Z",
        "-1234.5",
        "T",
        "2025-10-26T01:30:00Z",
        "0.1",
        "R",
        "2025-10-26T01:30:00Z",
        "1.234",
        "N",
        "2025-01-02T03:04:05Z",
        "-7",
        "B",
        "2025-01-02T03:04:05Z",
        "true",
        "Öl",
        "2025-01-02T03:04:05Z",
        "=süß;1",
        "L",
        "2025-01-02T03:04:05Z",
        "9007199254740993",
        "D",
        "2025-01-02T03:04:05Z",
        "2020-01-01T01:02:03.004Z");
  }

  private void exportAndImport(String options) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Map<String, ExportOption> byLabel =
        ExportFormat.optionKeys().stream()
            .collect(Collectors.toMap(ExportOption::label, option -> option));
    Map<ExportOption, String> given =
        Stream.of(options.split("&"))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> byLabel.get(pair[0]), pair -> pair[1]));
    new Export(
            rig.plant.historian.histories(),
            Map.of(),
            "B1",
            new ExportRequest(Selection.ALL, new ExportOptions(given)))
        .stream(file, IOException::toString, warnings -> {});
    rig.take(file.toByteArray(), "");
    assertThat(rig.samples("A1")).isNotEmpty().isEqualTo(rig.samples("B1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "xml", "json", "parquet"})
  void losslessFormatGivesBackEverySampleExactly(String format) throws IOException {
    Push push = rig.plant.historian.input().push("B1");
    String time = "2025-03-01T00:00:00.123Z";
    for (String text :
        new String[] {
          "",
          null,
          " a ",
          "'q",
          "'=",
          "-5",
          "a,\"b\"\r\nc\t",
          "INCOMPLETE: no",
          "\0😀",
          "ü".repeat(32_768)
        }) {
      push.add("Öl", time, text, Status.MAN_VAL);
    }
    for (String number :
        new String[] {
          "0", "1", "0", "-0.0", "NaN", "-Infinity", "4.9E-324", "0.30000000000000004", null
        }) {
      push.add("T", time, number, 0);
    }
    push.add("L", "0001-01-01T00:00:00Z", "-9223372036854775808", -1);
    push.commit();
    exportAndImport("format=" + format);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format=xlsx",
        "format=dbf",
        "format=zenon",
        "layout=wide",
        "layout=wide&columns=DZ",
        "separator=;&decimalComma=true",
        "decimalComma=true",
        "encoding=utf-16",
        "columns=VIWUSDZ"
      })
  void otherFormatGivesBackWhatItHolds(String options) throws IOException {
    exportAndImport(options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void zenonFileMayHaveAnyLineEnds(String end) throws IOException {
    rig.take("N\t\t1\t\t0\t131072\t1740787200" + end + "N\t\t2\t\t0\t131072\t1740787260" + end, "");
    assertThat(rig.samples("A1")).containsExactly("N 2025-03-01T00:00 1", "N 2025-03-01T00:01 2");
  }

  @Test
  void sampleWithoutAStatusComesBackFromAWorkbook() throws IOException {
    Push push = rig.plant.historian.input().push("B1");
    push.add("N", "2025-03-01T00:00:00Z", "1", 0);
    push.commit();
    exportAndImport("format=xlsx");
  }

  @Test
  void valueIsNeitherRoundedNorTakenInAnotherUnitUnasked() throws IOException {
    String file =
        "{\"samples\":[{\"variable\":\"%s\",\"type\":\"LREAL\",\"unit\":\"°F\",\"time\":\"2025-03-01T00:00:00Z\",\"value\":%s,\"status\":[\"SPONT\"]}]}";
    assertThatThrownBy(() -> rig.take(file.formatted("R", "0.123456789012"), ""))
        .hasMessageContaining("as LREAL first");
    assertThatThrownBy(() -> rig.take(file.formatted("T", "212"), ""))
        .hasMessageContaining("not '°F'");
    rig.take(file.formatted("R", "0.1"), "");
    rig.take(file.formatted("T", "212"), "ignore=unit");
    assertThat(rig.samples("A1"))
        .containsExactlyInAnyOrder("R 2025-03-01T00:00 0.1", "T 2025-03-01T00:00 212.0");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, süß, ''",
    "UTF-16LE, süß, ''",
    "windows-1251, печь, encoding=windows-1251"
  })
  void encodingOfAZenonFileIsJudgedOnAllOfIt(String encoding, String text, String options)
      throws IOException {
    String line = "\t\t0\t131072\t1740787200\r\n";
    String file = ("N\t\t1" + line).repeat(20_000) + "Mode\t\t" + text + line;
    rig.take(file.getBytes(Charset.forName(encoding)), "create&" + options);
    assertThat(rig.samples("A1")).contains("Mode 2025-03-01T00:00 " + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xml", "json", "parquet", "zenon"})
  void exportThatSaysItIsIncompleteNeedsSkipBad(String format) throws IOException {
    rig.plant.pass("PT1M");
    rig.plant.pass("PT1M");
    Path damaged = rig.plant.disk.files(".arc").stream().sorted().toList().get(0);
    byte[] bytes = rig.plant.disk.get(damaged);
    bytes[bytes.length / 2] ^= 1;
    rig.plant.disk.put(damaged, bytes);
    rig.plant.restart(true, "PT1S");
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    new Export(
            rig.plant.historian.histories(),
            Map.of(),
            "B1",
            new ExportRequest(
                Selection.ALL, new ExportOptions(Map.of(ExportOption.FORMAT, format))))
        .stream(file, IOException::toString, warnings -> assertThat(warnings).isNotEmpty());
    assertThatThrownBy(() -> rig.take(file.toByteArray(), "")).hasMessageContaining("cut short");
    assertThat(rig.samples("A1")).isEmpty();
    assertThat(rig.take(file.toByteArray(), "skipBad").get("faults").toString())
        .contains("cut short");
    assertThat(rig.samples("A1")).isNotEmpty();
  }
}
