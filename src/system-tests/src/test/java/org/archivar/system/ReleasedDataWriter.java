package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Test;

/**
 * Writes the data folder of a release for {@link ReleasedDataTest}. It is run by its name, once for
 * each release, and what it has written is never changed.
 */
class ReleasedDataWriter {
  private static final String PLANT =
      """
      project: Mühle
      zone: Europe/Berlin
      variables:
        - {name: Öfen/Temp, type: REAL, unit: °C, identification: TI-101}
        - {name: Energy, type: ULINT, counterMax: 1000000}
        - {name: Exact, type: LREAL}
        - {name: Door, type: BOOL, states: {0: closed, 1: open}}
        - {name: Note, type: WSTRING}
        - {name: Span, type: TIME}
      archives:
        - {id: A1, variables: [Öfen/Temp, Energy, Exact, Door, Note, Span], start: manual, recording: {mode: manual}, cycle: P1D}
        - {id: H1, variables: [Öfen/Temp], recording: {mode: aggregate, source: A1, interval: PT1H, functions: [avg, max, TimeAverage]}, cycle: P1M}
        - {id: L1, variables: [Öfen/Temp, Note], start: manual, recording: {mode: manual}}
      profiles: [{name: autumn, from: "2025-10-25T00:00Z", to: "2025-10-27T00:00Z"}]
      exports: [{name: autumn, archive: A1, profile: autumn}]
      """;

  private static final Instant START = Instant.parse("2025-10-25T20:00:00Z");

  @Test
  void write() throws IOException {
    Path zip = ReleasedDataTest.FOLDER.resolve(TestEnvironment.VERSION + ".zip");
    Map<String, JsonNode> answers = new LinkedHashMap<>();
    Path data;
    try (Server server = Server.start()) {
      data = server.data;
      Client admin = server.admin;
      fill(admin);
      for (String route :
          List.of(
              "config",
              "archives/A1/samples?limit=10000",
              "archives/A1/samples?original=true&limit=10000",
              "archives/A1/annotations",
              "archives/H1/samples?profile=autumn",
              "archives/L1/samples?statusClear=OFF",
              "archives/A1/aggregates?variable=Energy&function=consumption&interval=P1D",
              "lots?lotState=completed",
              "archives/L1",
              "values?variable=Note",
              "users",
              "tokens",
              "jobs",
              "audit?limit=1000")) {
        answers.put(route, admin.get(route));
      }
    }
    Files.write(
        data.resolve(ReleasedDataTest.ANSWERS), ChildProcess.JSON.writeValueAsBytes(answers));
    Files.createDirectories(zip.getParent());
    try (ZipOutputStream out =
            new ZipOutputStream(Files.newOutputStream(zip, StandardOpenOption.CREATE_NEW));
        Stream<Path> files = Files.walk(data)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = data.relativize(file).toString();
        if (name.matches("(archives|catalogue|exports)/.*|" + ReleasedDataTest.ANSWERS)
            && !name.endsWith(".trace.db")) {
          out.putNextEntry(new ZipEntry(name));
          Files.copy(file, out);
        }
      }
    }
  }

  /** The server is killed afterwards, so the last of this is in journals only. */
  private static void fill(Client admin) {
    admin.post("config", PLANT);
    admin.call(
        "PUT",
        "users/" + ReleasedDataTest.USER,
        "{\"role\": \"viewer\", \"password\": \"" + Client.PASSWORD + "\"}");
    admin.withToken("mes", "operator");
    List<Map<String, Object>> samples = new ArrayList<>();
    for (int row = 0; row < 300; row++) {
      String time = START.plusSeconds(row * 60L).toString();
      Map<String, Object> values =
          Map.of(
              "Öfen/Temp",
              180 + row % 17 / 10.0,
              "Energy",
              row == 0 ? "18446744073709551615" : Long.toString(row * 4_001L % 1_000_000),
              "Exact",
              List.of("NaN", "-0.0", "Infinity", Double.toString(Math.sqrt(row)))
                  .get(Math.min(row, 3)),
              "Door",
              row % 7 == 0,
              "Note",
              "温度 " + row / 50,
              "Span",
              row * 250);
      values.forEach(
          (name, value) -> samples.add(Map.of("variable", name, "time", time, "value", value)));
    }
    admin.post("archives/A1/samples", ChildProcess.JSON.valueToTree(samples).toString());
    admin.post(
        "archives/A1/corrections",
        """
        {"reason": "misread", "changes": [
          {"action": "change", "variable": "Öfen/Temp", "time": "2025-10-25T20:01:00Z", "was": 180.1, "value": 181},
          {"action": "delete", "variable": "Door", "time": "2025-10-25T20:02:00Z", "was": false},
          {"action": "annotate", "variable": "Öfen/Temp", "time": "2025-10-25T20:03:00Z", "text": "door open"}]}
        """);
    admin.awaitJob(admin.post("exports/run?name=autumn", ""));
    admin.write("Öfen/Temp", 21.5);
    admin.write("Note", "läuft");
    for (String lot : List.of("B-1", "B-2")) {
      admin.post("archives/L1/stop", "");
      admin.post(
          "archives/L1/start", "{\"lot\": \"" + lot + "\", \"attributes\": {\"order\": \"4711\"}}");
      admin.post("archives/L1/sample", "");
    }
    Client.eventually(
        () ->
            assertThat(admin.get("archives/A1/cycles").findValuesAsText("location"))
                .containsOnly("file"));
  }
}
