package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Places;
import org.archivar.system.rig.Plc;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Test;

class RestartTest {
  @Test
  void afterKillNineAllSamplesAreThereAndTheArchivesRunInTheSameLot() throws IOException {
    try (Plc plc = new Plc().start(List.of(new Plc.Symbol("Application.GVL.x", "Int32", "0")))) {
      Path config =
          Files.writeString(
              Places.scratch("config").resolve("plant.yaml"),
              """
              connections: [%s]
              variables: [{name: x, type: DINT, connection: plc, address: Application.GVL.x}, {name: order, type: STRING}]
              archives:
                - {id: A1, variables: [x], recording: {mode: cyclic, interval: PT0.01S}, cycle: PT2S}
                - {id: L1, start: manual, variables: [x], recording: {mode: change}}
                - {id: L2, start: manual, variables: [x], recording: {mode: change}}
              """
                  .formatted(plc.connection("plc", "retries: 3")));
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
        first.kill();

        try (Server second = first.startAgain()) {
          second.admin.awaitValue("x", 500);
          assertThat(second.admin.get("archives").findValuesAsText("state"))
              .containsExactly("running", "running", "stopped");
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

          ProcessHandle jvm = second.handle().children().findFirst().orElseThrow();
          second.handle().destroy();
          second.exitCode();
          assertThat(jvm.isAlive()).as("the server outlives the launcher's SIGTERM").isFalse();
        }
      }
    }
  }
}
