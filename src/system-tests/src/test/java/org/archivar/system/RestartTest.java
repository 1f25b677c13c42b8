package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class RestartTest {
  private static final String TRIGGER = "Application.GVL.buffer.trigger";

  @Test
  void afterKillNineAllSamplesAreThereOnceAndRunsLotsAndCommandsGoOn()
      throws IOException, java.sql.SQLException {
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                List.of(
                    new OpcUaPlc.Symbol("Application.GVL.x", "Int32", "0"),
                    new OpcUaPlc.Symbol(TRIGGER, "Int16", "0"),
                    new OpcUaPlc.Symbol("Application.GVL.buffer.header", "UInt32[]", "3,10,1,2"),
                    new OpcUaPlc.Symbol("Application.GVL.buffer.data", "Int16[]", "30,20,10")))) {
      Path config =
          Files.writeString(
              TestEnvironment.scratch("config").resolve("plant.yaml"),
              """
              connections: [%s, %s]
              variables: [{name: x, type: DINT, connection: plc, address: Application.GVL.x}, {name: order, type: STRING},
                {name: held, type: INT, connection: simulated, address: Application.GVL.x}, {name: buffer, type: INT, connection: plc, address: %s}]
              archives:
                - {id: A1, variables: [x], recording: {mode: cyclic, interval: PT0.01S}, cycle: PT2S}
                - {id: L1, start: manual, variables: [x], recording: {mode: change}}
                - {id: L2, start: manual, variables: [x], recording: {mode: change}}
                - {id: R1, variables: [buffer], recording: {mode: rda}}
              exports: [{name: often, archive: R1, last: PT5S, schedule: PT5S}]
              """
                  .formatted(
                      plc.connection("plc", "writable: true"),
                      plc.connection("simulated", ""),
                      TRIGGER));
      try (Server first = Server.start("--config", config)) {
        first.admin.awaitValue("x", 0);
        first.admin.call("PUT", "values", "[{\"variable\": \"order\", \"value\": \"4711\"}]");
        first.admin.post("archives/L1/start", "{\"lot\": \"L7\"}");
        plc.replay(
            IntStream.rangeClosed(1, 500)
                .mapToObj(i -> Map.of("Application.GVL.x", Integer.toString(i)))
                .toList(),
            8);
        first.admin.awaitValue("x", 500);
        List<JsonNode> ticks = first.admin.samples("A1", "");
        List<JsonNode> changes = first.admin.samples("L1", "");
        assertThat(changes).hasSize(501);
        first.admin.post("connections/simulated/static", "");

        first.admin.write("held", 77);
        // The block is stored, and cannot be acknowledged.
        first.admin.post("connections/plc/disable-writes", "");
        plc.set(TRIGGER, 1);
        Client.eventually(
            () ->
                assertThat(first.admin.get("events").findValuesAsText("message"))
                    .anyMatch(message -> message.contains("disabled")));
        List<JsonNode> block = first.admin.samples("R1", "");
        assertThat(block).map(sample -> sample.get("value").asInt()).containsExactly(10, 20, 30);
        first.kill();
        long killed = Instant.now().getEpochSecond();

        try (Server second = first.startAgain()) {
          long back = Instant.now().getEpochSecond();
          second.admin.awaitValue("x", 500);
          assertThat(second.admin.get("archives").findValuesAsText("state"))
              .containsExactly("running", "running", "stopped", "running");
          second.admin.awaitValue("held", 77);
          assertThat(plc.get(TRIGGER)).isEqualTo("1");
          second.admin.post("connections/plc/enable-writes", "");
          Client.eventually(() -> assertThat(plc.get(TRIGGER)).isEqualTo("0"));
          assertThat(second.admin.samples("R1", "")).isEqualTo(block);
          assertThat(second.admin.get("archives/L1").get("lot").asText()).isEqualTo("L7");
          assertThat(second.admin.current("order").get("value").asText()).isEqualTo("4711");
          List<JsonNode> ticksAfter = second.admin.samples("A1", "");
          assertThat(ticksAfter.subList(0, ticks.size())).isEqualTo(ticks);
          assertThat(ticksAfter).map(Client::brief).containsOnlyOnce("null OFF T_INTERN");
          List<JsonNode> changesAfter = second.admin.samples("L1", "lot=L7");
          assertThat(changesAfter.subList(0, changes.size())).isEqualTo(changes);
          assertThat(changesAfter.subList(changes.size(), changesAfter.size()))
              .map(Client::brief)
              .containsExactly("null OFF T_INTERN", "500 GI T_INTERN");

          Client.eventually(
              () ->
                  assertThat(exportTimes(second))
                      .containsAll(
                          LongStream.range(killed, back)
                              .filter(time -> time % 5 == 0)
                              .boxed()
                              .toList()));

          second.admin.post(
              "config",
              "archives: [{id: L2, start: manual, variables: [x], recording: {mode: change}, onStart: [{webhook: '%s/api/v1/nowhere', secret: '12345678'}]}]"
                  .formatted(second.admin.url()));
          second.admin.post("archives/L2/start", "{\"lot\": \"L8\"}");
          Client.eventually(
              () ->
                  assertThat(second.admin.get("events").findValuesAsText("message"))
                      .anyMatch(message -> message.endsWith("trying again")));

          ProcessHandle jvm = second.handle().children().findFirst().orElseThrow();
          second.handle().destroy();
          second.exitCode();
          assertThat(jvm.isAlive()).as("the server outlives the launcher's SIGTERM").isFalse();
          try (java.sql.Connection catalogue =
                  java.sql.DriverManager.getConnection(
                      "jdbc:h2:" + second.data.resolve("catalogue/archivar"));
              java.sql.Statement sql = catalogue.createStatement();
              java.sql.ResultSet told =
                  sql.executeQuery(
                      "SELECT 1 FROM archivar_event WHERE message LIKE '%is given up%L8%'")) {
            assertThat(told.next()).as("an event tells of the webhook that was dropped").isTrue();
          }
        }
      }
    }
  }

  /** In seconds, from the names of the files. */
  private static List<Long> exportTimes(Server server) {
    DateTimeFormatter name =
        DateTimeFormatter.ofPattern("'R1'yyMMddHHmmss'.csv'").withZone(ZoneOffset.UTC);
    return server.admin.get("jobs").findValuesAsText("file").stream()
        .filter(file -> file.startsWith("R1"))
        .map(file -> name.parse(file, Instant::from).getEpochSecond())
        .toList();
  }
}
