package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each format is read back by a third-party program. */
class ExportsTest {
  private static Client admin;

  @TempDir Path folder;

  @BeforeAll
  static void record() {
    admin = Server.shared().admin;
    admin.post(
        "config",
        """
        variables:
          - {name: xp.T, type: REAL, unit: °C, identification: oven}
          - {name: xp.S, type: STRING}
          - {name: xp.N, type: ULINT}
        archives:
          - {id: XP, zone: UTC, variables: [xp.T, xp.S, xp.N], recording: {mode: manual}}
          - {id: XL, variables: [xp.T], start: manual, recording: {mode: manual}, onEnd: [{export: xp-lot}]}
        exports: [{name: xp-lot, archive: XL, lastLots: 1, statusClear: "OFF", columns: W, postfix: _end}]
        """);
    admin.post(
        "archives/XP/samples",
        """
        [{"variable": "xp.T", "time": "2025-03-01T08:00:00.123Z", "value": -0.1},
         {"variable": "xp.S", "time": "2025-03-01T08:00:01Z", "value": "=a,<b>"},
         {"variable": "xp.N", "time": "2025-03-01T08:00:02Z", "value": "18446744073709551615", "status": ["UNCERTAIN"]}]
        """);
  }

  private Path exported(String query, String name) throws Exception {
    return Files.write(folder.resolve(name), admin.bytes("archives/XP/export?" + query));
  }

  private static String output(Object... command) {
    try (ChildProcess child = new ChildProcess(Map.of(), command)) {
      assertThat(child.exitCode()).as(child.output()).isZero();
      return child.output();
    }
  }

  private List<String> readByPython(String format, String more) throws Exception {
    return output(
            TestEnvironment.PYTHON,
            TestEnvironment.PEERS.resolve("read_export.py"),
            format,
            exported("format=" + format + more, "file." + format))
        .replace("\\u00b0", "°")
        .lines()
        .toList();
  }

  @Test
  void pythonReadsTheTextFormats() throws Exception {
    assertThat(readByPython("csv", ""))
        .containsExactly(
            "['variable','time','value','unit','status']",
            "['xp.T','2025-03-01T08:00:00.123Z','-0.1','°C','SPONT']",
            "['xp.S','2025-03-01T08:00:01.000Z',''=a,<b>','','SPONT']",
            "['xp.N','2025-03-01T08:00:02.000Z','18446744073709551615','','UNCERTAIN']");
    assertThat(readByPython("zenon", ""))
        .hasSize(3)
        .startsWith("['xp.T','oven','-0.1','°C','0','131072','1740816000']");
    assertThat(readByPython("json", ""))
        .hasSize(3)
        .endsWith(
            "['xp.N','ULINT','','2025-03-01T08:00:02.000Z','18446744073709551615',['UNCERTAIN']]");
  }

  @Test
  void dbfreadReadsSamplesAndFigures() throws Exception {
    assertThat(readByPython("dbf", ""))
        .containsExactly(
            "['xp.T','oven',-0.1,'','°C','0000000000020000','2025-03-01','08:00:00',123,0]",
            "['xp.S','',null,'=a,<b>','','0000000000020000','2025-03-01','08:00:01',0,0]",
            "['xp.N','',18446744073709551615,'','','0010000000000000','2025-03-01','08:00:02',0,0]");
    assertThat(readByPython("dbf", "&columns=V&variable=xp.T&function=max&interval=P1D"))
        .containsExactly("['xp.T',4,'max']");
  }

  @Test
  void openpyxlFindsNumbersAndDates() throws Exception {
    assertThat(readByPython("xlsx", "&zone=Europe/Berlin"))
        .endsWith(
            "['xp.T','2025-03-01 09:00:00.123000',-0.1,'°C','SPONT']",
            "['xp.S','2025-03-01 09:00:01',''=a,<b>',null,'SPONT']",
            "['xp.N','2025-03-01 09:00:02','18446744073709551615',null,'UNCERTAIN']");
  }

  @Test
  void xmllintAcceptsTheXmlByTheServedSchema() throws Exception {
    Path schema = Files.write(folder.resolve("export.xsd"), admin.bytes("export-1.xsd"));
    assertThat(
            output(
                "xmllint",
                "--nonet",
                "--schema",
                schema,
                "--xpath",
                "string(/*/*[2]/@value)",
                exported("format=xml", "file.xml")))
        .contains("=a,<b>");
  }

  @Test
  void duckDbReadsTheLakeInPlace() throws Exception {
    admin.post(
        "config",
        "archives: [{id: '07', zone: Europe/Berlin, variables: [xp.T], recording: {mode: manual}, cycle: P1D, retention: P1D, offload: {to: parquet, folder: '%s'}}]"
            .formatted(folder));
    admin.post(
        "archives/07/samples",
        """
        [{"variable": "xp.T", "time": "2025-03-01T23:30:00Z", "value": 1.5},
         {"variable": "xp.T", "time": "2025-03-02T00:00:00Z", "value": 2.5}]
        """);
    Client.eventually(() -> assertThat(admin.get("archives/07/cycles").get("cycles")).isEmpty());
    try (java.sql.Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet found =
            statement.executeQuery(
                "select string_agg(concat_ws(' ', archive, date, epoch_ms(time), value), ', ' order"
                    + " by time) from read_parquet('"
                    + folder
                    + "/project=*/*/*/*.parquet', hive_types = {project: text, archive: text, date:"
                    + " date})")) {
      assertThat(found.next()).isTrue();
      assertThat(found.getString(1))
          .isEqualTo("07 2025-03-01 1740871800000 1.5, 07 2025-03-02 1740873600000 2.5");
    }
    // The folder goes with this test.
    admin.post("config", "archives: [{id: '07', variables: [xp.T], recording: {mode: manual}}]");
  }

  @Test
  void duckDbReadsTheParquetOfAJob() throws Exception {
    JsonNode job = completed(admin.post("archives/XP/export?format=parquet", ""));
    Path file =
        Files.write(
            folder.resolve("file.parquet"),
            admin.bytes("jobs/" + job.get("id").asText() + "/file"));
    List<String> rows = new ArrayList<>();
    try (java.sql.Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet found =
            statement.executeQuery(
                "select concat_ws(' ', variable, epoch_ms(time), value::float, text, status) from '"
                    + file
                    + "'")) {
      while (found.next()) {
        rows.add(found.getString(1));
      }
    }
    assertThat(rows)
        .containsExactly(
            "xp.T 1740816000123 -0.1 131072",
            "xp.S 1740816001000 =a,<b> 131072",
            "xp.N 1740816002000 1.8446744e+19 18446744073709551615 4503599627370496");
  }

  @Test
  void cutInAStreamedDbaseFileIsToldInAHeader() {
    admin.post("config", "archives: [{id: XC, variables: [xp.S], recording: {mode: manual}}]");
    admin.post(
        "archives/XC/samples",
        "[{\"variable\": \"xp.S\", \"time\": \"2025-03-01T08:00:00Z\", \"value\": \""
            + "x".repeat(255)
            + "\"}]");
    HttpHeaders headers =
        admin.send("GET", "archives/XC/export?format=dbf&fileName=%C3%96l%3B1", "").headers();
    assertThat(headers.firstValue("Archivar-Warning").orElse("")).contains("254 bytes");
    assertThat(headers.firstValue("Content-Disposition"))
        .hasValue("attachment; filename=\"_l_1.dbf\"; filename*=UTF-8''%C3%96l%3B1.dbf");
    assertThat(completed(admin.post("archives/XC/export?format=dbf", "")).get("message").asText())
        .contains("254 bytes");
  }

  @Test
  void noJobReplacesOrDeletesTheFileOfAnother() throws IOException {
    String route = "archives/XP/export?fileName=xp-day";
    Path file = Server.shared().data.resolve("exports/xp-day.csv");
    String first = completed(admin.post(route, "")).get("id").asText();
    assertThat(admin.refusal("POST", route, "")).startsWith("409");
    Files.delete(file);
    String second = completed(admin.post(route, "")).get("id").asText();
    assertThat(admin.refusal("GET", "jobs/" + first + "/file", "")).startsWith("404");
    admin.call("DELETE", "jobs/" + first, "");
    assertThat(file).exists();
    admin.call("DELETE", "jobs/" + second, "");
    assertThat(file).doesNotExist();
  }

  @Test
  void endOfALotExportsItUnderItsName() {
    admin.write("xp.T", 5);
    admin.post("archives/XL/start", "{\"lot\": \"xp/7\"}");
    admin.post("archives/XL/sample", "");
    admin.post("archives/XL/stop", "");
    Path file = Server.shared().data.resolve("exports/xp_7_end.csv");
    Client.eventually(() -> assertThat(file).hasContent("value\n5.0"));
    assertThat(completed(admin.post("exports/run?name=xp-lot", "")).get("file").asText())
        .isEqualTo("xp_7_end_2.csv");
  }

  @Test
  void scheduleRunsAnExportAgainAndAgain() {
    admin.post(
        "exports",
        "{name: xp-often, archive: XP, format: json, fileName: xp-often, schedule: PT1S}");
    try {
      Client.eventually(
          () -> assertThat(Server.shared().data.resolve("exports/xp-often_2.json")).exists());
    } finally {
      admin.call("DELETE", "exports?name=xp-often", "");
    }
  }

  private static JsonNode completed(JsonNode job) {
    String route = "jobs/" + job.get("id").asText();
    Client.eventually(
        () -> assertThat(admin.get(route).get("state").asText()).isNotEqualTo("running"));
    JsonNode ended = admin.get(route);
    assertThat(ended.get("state").asText()).as(ended.toString()).isEqualTo("completed");
    return ended;
  }
}
