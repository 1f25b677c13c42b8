package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TcpProxy;
import org.junit.jupiter.api.Test;

/** What every connection does, whatever its driver. */
class ConnectionTest {
  private static final String X = "Application.GVL.x";
  private static final String FEEDBACK = "Application.GVL.feedback";

  private final Client admin = Server.shared().admin;

  private static List<OpcUaPlc.Symbol> program(int x) {
    return List.of(
        new OpcUaPlc.Symbol(X, "Int16", Integer.toString(x)),
        new OpcUaPlc.Symbol(FEEDBACK, "Int32", "5"));
  }

  private void awaitSamples(String archive, String... briefs) {
    Client.eventually(
        () -> assertThat(admin.samples(archive, "")).map(Client::brief).containsExactly(briefs));
  }

  @Test
  void commandsActLiveAndThePlcIsToldTheState() {
    try (OpcUaPlc plc = new OpcUaPlc().start(program(1))) {
      admin.post(
          "config",
          """
          connections: [%s]
          variables:
            - {name: cmd.x, type: INT, connection: cmd, address: %s, simulation: {waveform: square, period: P1D, min: 40, max: 50}}
            - {name: cmd.state, type: INT, connection: cmd, address: $state}
            - {name: cmd.writes, type: ULINT, connection: cmd, address: $writes}
          archives:
            - {id: CM, variables: [cmd.x], recording: {mode: change}}
            - {id: CS, variables: [cmd.state], recording: {mode: change}}
          """
              .formatted(plc.connection("cmd", "writable: true, feedbackAddress: " + FEEDBACK), X));
      Client.eventually(
          () -> assertThat(plc.history(FEEDBACK)).containsExactly("5", "0", "10", "100"));
      admin.awaitValue("cmd.writes", 3);

      assertThat(admin.post("connections/cmd/stop", "").get("state").asText()).isEqualTo("stopped");
      Client.eventually(() -> assertThat(plc.get(FEEDBACK)).isEqualTo("-1"));
      admin.post("connections/cmd/start", "");
      awaitSamples("CM", "1 GI T_INTERN", "null OFF T_INTERN", "1 GI T_INTERN");
      Client.eventually(
          () ->
              assertThat(admin.samples("CS", ""))
                  .map(sample -> sample.get("value").asInt())
                  .endsWith(10, 100, -1, 0, 10, 100));

      admin.post("connections/cmd/disable-writes", "");
      assertThat(admin.refusal("PUT", "values", Client.value("cmd.x", 2)))
          .startsWith("409")
          .contains("enable-writes");
      admin.post("connections/cmd/enable-writes", "");
      admin.write("cmd.x", 2);
      assertThat(admin.refusal("PUT", "values", Client.value("cmd.state", 2)))
          .contains("can only be read");

      admin.post("connections/cmd/static", "");
      admin.awaitValue("cmd.x", 0);
      admin.write("cmd.x", 33);
      Client.eventually(
          () ->
              assertThat(Client.brief(admin.current("cmd.x")))
                  .isEqualTo("33 SPONT T_INTERN SIMULATED"));
      admin.post("connections/cmd/counting", "");
      admin.awaitValue("cmd.x", 41);
      admin.post("connections/cmd/programmed", "");
      admin.awaitValue("cmd.x", 40);
      assertThat(admin.refusal("PUT", "values", Client.value("cmd.x", 3))).contains("simulation");
      admin.post("connections/cmd/hardware", "");
      Client.eventually(
          () -> assertThat(Client.brief(admin.current("cmd.x"))).isEqualTo("2 GI T_INTERN"));

      assertThat(admin.send("GET", "metrics", "").body())
          .contains("archivar_connection_state{connection=\"cmd\"} ");
      assertThat(admin.get("audit").findValuesAsText("action"))
          .contains("connection-stop", "connection-static", "simulation-write");
      admin.post("connections/cmd/stop", "");
    }
  }

  @Test
  void pairFailsOverReturnsFollowsItsSelectorAndIsWrittenToBoth() {
    try (OpcUaPlc primary = new OpcUaPlc().start(program(1));
        OpcUaPlc secondary = new OpcUaPlc().start(program(2))) {
      admin.post(
          "config",
          """
          connections: [%s]
          variables:
            - {name: pair.x, type: INT, connection: pair, address: %s}
            - {name: pair.status, type: WORD, connection: pair, address: $status}
            - {name: pair.selector, type: BOOL}
          archives: [{id: PA, variables: [pair.x], recording: {mode: change}}]
          """
              .formatted(
                  primary.connection(
                      "pair",
                      "writable: true, selectorVariable: pair.selector, secondaryUrl: '"
                          + secondary.url()
                          + "'"),
                  X));
      admin.awaitValue("pair.status", 0b0111);
      admin.awaitValue("pair.x", 1);
      primary.kill();
      admin.awaitValue("pair.status", 0b1010);
      admin.awaitValue("pair.x", 2);
      primary.start(program(3));
      admin.awaitValue("pair.status", 0b0111);
      admin.awaitValue("pair.x", 3);
      secondary.set(X, 4);
      admin.write("pair.selector", true);
      admin.awaitValue("pair.status", 0b1011);
      admin.awaitValue("pair.x", 4);
      admin.write("pair.x", 5);
      assertThat(List.of(primary.get(X), secondary.get(X))).containsOnly("5");
      awaitSamples(
          "PA",
          "1 GI T_INTERN",
          "null INVALID T_INTERN",
          "2 GI T_INTERN",
          "3 GI T_INTERN",
          "4 GI T_INTERN",
          "5 SPONT T_EXTERN");
      admin.post("connections/pair/stop", "");
    }
  }

  @Test
  void silentLinkAndDeadSubscriptionLeaveMarkedGapsAndHeal() throws IOException {
    try (OpcUaPlc plc = new OpcUaPlc().start(program(1));
        TcpProxy cable = new TcpProxy(plc.port())) {
      admin.post(
          "config",
          """
          connections: [{name: cable, driver: opcua, url: 'opc.tcp://127.0.0.1:%d', timeout: PT2S, retries: 0}]
          variables: [{name: cable.x, type: INT, connection: cable, address: %s}]
          """
              .formatted(cable.port(), X));
      admin.awaitValue("cable.x", 1);
      admin.post("config", "archives: [{id: CA, variables: [cable.x], recording: {mode: change}}]");
      cable.pull(true);
      admin.awaitValue("cable.x", "null");
      assertThat(admin.connection("cable").get("state").asText()).isEqualTo("reconnecting");
      plc.set(X, 2);
      cable.pull(false);
      admin.awaitValue("cable.x", 2);
      plc.dropSubscriptions();
      plc.set(X, 3);
      awaitSamples(
          "CA",
          "1 GI T_INTERN",
          "null INVALID T_INTERN",
          "2 GI T_INTERN",
          "null INVALID T_INTERN",
          "3 GI T_INTERN");
      admin.post("connections/cable/stop", "");
    }
  }

  @Test
  void eachPriorityIsPolledAtItsOwnInterval() {
    try (OpcUaPlc plc = new OpcUaPlc().start(program(1))) {
      admin.post(
          "config",
          """
          connections: [%s]
          variables:
            - {name: prio.slow, type: INT, connection: prio, address: %2$s}
            - {name: prio.fast, type: INT, connection: prio, address: %2$s, priority: highest}
          """
              .formatted(
                  plc.connection("prio", "priorities: {normal: PT1H, highest: PT0.05S}"), X));
      admin.awaitValue("prio.slow", 1);
      plc.set(X, 2);
      admin.awaitValue("prio.fast", 2);
      assertThat(admin.current("prio.slow").get("value").asInt()).isEqualTo(1);
      assertThat(admin.connection("prio").get("statistics").get("meanUpdate").asDouble())
          .isPositive();
      admin.post("connections/prio/stop", "");
    }
  }
}
