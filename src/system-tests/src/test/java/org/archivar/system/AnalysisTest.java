package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  private final Client admin = Server.shared().admin;

  private List<String> values(String route) {
    return admin.get(route).get("samples").findValuesAsText("value");
  }

  @Test
  void templateGivesFiguresThatFollowACorrectionWithItsRecord() {
    admin.post(
        "config",
        "variables: [{name: meter, type: UDINT, counterMax: 1000}]\n"
            + "archives: [{id: M0, zone: UTC, variables: [meter], recording: {mode: manual}}]");
    String day = LocalDate.now(ZoneOffset.UTC).minusDays(3).toString();
    admin.post(
        "archives/M0/samples",
        Stream.of("00:10 900", "00:40 990", "01:10 10", "01:40 50")
            .map(each -> each.split(" ", -1))
            .map(
                each ->
                    "{\"variable\": \"meter\", \"time\": \"%sT%s\", \"value\": %s}"
                        .formatted(day, each[0], each[1]))
            .collect(Collectors.joining(",", "[", "]")));
    JsonNode figure =
        admin.get("archives/M0/aggregates?function=consumption&interval=PT1H&limit=1");
    assertThat(figure.at("/samples/0").toString())
        .isEqualTo(
            "{\"variable\":\"meter\",\"time\":\""
                + day
                + "T00:00:00.000Z\",\"value\":90.0,\"status\":[\"SPONT\"],\"function\":\"consumption\",\"quality\":\"good\"}");
    assertThat(
            values(
                "archives/M0/aggregates?function=consumption&interval=PT1H&cursor="
                    + figure.get("next").asText()))
        .containsExactly("60.0");
    assertThat(values("archives/M0/aggregates?function=count&mask=x&bounds")).containsExactly("0");

    assertThat(
            admin
                .post("archives/M0/cascade", "{\"template\": \"Counter\"}")
                .findValuesAsText("name"))
        .containsExactly("M1", "M2", "M3", "M4");
    Client.eventually(() -> assertThat(values("archives/M3/samples")).containsExactly("150.0"));
    String correction =
        "{\"reason\": \"misread\", \"changes\": [{\"action\": \"change\", \"variable\": \"meter\", \"time\": \"%sT01:40\", \"was\": 50, \"value\": 55}, {\"action\": \"annotate\", \"variable\": \"meter\", \"time\": \"%1$sT01:40\", \"text\": \"photo 12\"}]}"
            .formatted(day);
    admin.post("archives/M0/corrections", correction);
    Client.eventually(() -> assertThat(values("archives/M3/samples")).containsExactly("155.0"));
    assertThat(admin.refusal("POST", "archives/M0/corrections", correction))
        .startsWith("409")
        .contains("'55'");
    assertThat(values("archives/M0/samples?original&minValue=50&maxValue=60"))
        .containsExactly("50");
    assertThat(admin.get("archives/M0/annotations").at("/annotations/0/text").asText())
        .isEqualTo("photo 12");
    assertThat(admin.get("audit").get("entries"))
        .anyMatch(
            entry ->
                entry.get("reason").asText().equals("misread")
                    && entry.at("/before/0/value").asText().equals("50")
                    && entry.at("/after/0/value").asText().equals("55"));
    assertThat(admin.get("audit/verify").get("intact").asBoolean()).isTrue();
    admin.awaitJob(admin.post("archives/M1/recompute", ""));
    assertThat(values("archives/M3/samples")).containsExactly("155.0");

    admin.post("profiles", "{name: hourly, variable: [meter], function: max, interval: PT1H}");
    admin.post("templates", "{name: Shifts, levels: [{interval: PT8H, cycle: P1M}]}");
    assertThat(values("archives/M0/aggregates?profile=hourly")).containsExactly("990", "55");
    Stream.of("profiles", "templates")
        .forEach(
            saved ->
                assertThat(admin.post(saved, admin.get(saved).toString()).get("changes"))
                    .isEmpty());
  }

  @Test
  void reindexWritesADeletedIndexAgainAndTheLotsStayTheSame() throws IOException {
    admin.post(
        "config",
        "variables: [{name: ix, type: INT}]\n"
            + "archives: [{id: IX, variables: [ix], recording: {mode: manual}, cycle: PT1H}]");
    // Only a folder with many files gets an index, and never the newest.
    StringBuilder table = new StringBuilder("time,ix,lot");
    for (int lot = 0; lot < 9; lot++) {
      table.append("\n2020-01-15T0%d:00Z,1,L%1$d".formatted(lot));
    }
    for (String file : List.of(table.toString(), "time,ix,lot\n2021-01-15T00:00Z,1,")) {
      admin.post("archives/IX/import?lotColumn=lot", file);
      Client.eventually(
          () ->
              assertThat(admin.get("archives/IX/cycles?to=2022-01-01").findValuesAsText("location"))
                  .containsOnly("file"));
    }
    JsonNode lots = admin.get("lots?archive=IX");
    Path index =
        Path.of(admin.get("archives/IX/cycles").findValuesAsText("file").get(0))
            .resolveSibling("cycles.idx");
    Client.eventually(() -> assertThat(index).exists());
    Files.delete(index);
    assertThat(admin.awaitJob(admin.post("archives/IX/reindex", "")).get("progress").asDouble())
        .isOne();
    assertThat(index).exists();
    assertThat(admin.get("lots?archive=IX")).isEqualTo(lots);
    assertThat(lots.get("lots")).hasSize(9);
  }
}
