package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpcUaTest {
  private final Client admin = Server.shared().admin;

  private static String variable(String name, String type, String connection, String address) {
    return "{name: '%s', type: %s, connection: %s, address: '%s'}"
        .formatted(name, type, connection, address);
  }

  private void configure(String connection, Stream<String> variables, String archives) {
    admin.post(
        "config",
        "connections: [%s]\nvariables: [%s]\narchives: [%s]"
            .formatted(connection, variables.collect(Collectors.joining(", ")), archives));
  }

  @ParameterizedTest
  @CsvSource({"watched, retries: 3", "polled, pollInterval: PT0.2S"})
  void moreNodesThanTheServerTakesPerCallAreReadAndABadOneIsNamed(String name, String keys) {
    readNodes(name, keys, 250);
  }

  /** So many variables slow down every later change of the shared server's configuration. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"watchedMany, retries: 3", "polledMany, pollInterval: PT0.2S"})
  void fiveThousandNodesAreRead(String name, String keys) {
    readNodes(name, keys, 5000);
  }

  private void readNodes(String name, String keys, int count) {
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                IntStream.range(0, count)
                    .mapToObj(
                        i ->
                            new OpcUaPlc.Symbol(
                                "Application.GVL.n[" + i + "]", "Int32", Integer.toString(i)))
                    .toList())) {
      configure(
          plc.connection(name, keys),
          Stream.concat(
              IntStream.range(0, count)
                  .mapToObj(i -> variable(name + i, "DINT", name, "Application.GVL.n[" + i + "]")),
              Stream.of(
                  variable(name + ".gone", "INT", name, "Application.GVL.gone"),
                  variable(name + ".narrow", "SINT", name, "Application.GVL.n[200]"),
                  variable(
                      name + ".byUri",
                      "DINT",
                      name,
                      "nsu=CODESYSSPV3/3S/IecVarAccess;s=|var|CODESYS Control Win V3"
                          + " x64.Application.GVL.n[7]"),
                  variable(
                      name + ".byIndex",
                      "DINT",
                      name,
                      "ns=2;s=|var|CODESYS Control Win V3 x64.Application.GVL.n[8]"))),
          "");
      admin.awaitValue(name + (count - 1), count - 1);
      Client.eventually(
          () -> assertThat(admin.connection(name).get("state").asText()).isEqualTo("connected"));
      assertThat(admin.get("values"))
          .filteredOn(value -> value.get("variable").asText().matches(name + "\\d+"))
          .map(value -> value.get("value").asInt(-1))
          .containsExactlyElementsOf(IntStream.range(0, count).boxed().toList());
      admin.awaitValue(name + ".byUri", 7);
      admin.awaitValue(name + ".byIndex", 8);
      plc.set("Application.GVL.n[249]", -1);
      admin.awaitValue(name + 249, -1);
      assertThat(Client.brief(admin.current(name + ".gone"))).isEqualTo("null INVALID T_INTERN");
      assertThat(admin.connection(name).get("faults").findValuesAsText("detail"))
          .containsExactly("Bad_NodeIdUnknown", "the PLC's Integer does not fit the type SINT");
      assertThat(admin.get("connections/" + name + "/nodes").findValuesAsText("name"))
          .contains("DeviceSet");
      admin.post("connections/" + name + "/stop", "");
    }
  }

  @Test
  void plcThatIsDownOrRebootsWithAnotherProgramLeavesAMarkedGap() {
    try (OpcUaPlc plc = new OpcUaPlc()) {
      configure(
          plc.connection("reboots", "retries: 3"),
          Stream.of(
              variable("reboots.x", "INT", "reboots", "Application.GVL.x"),
              variable("reboots.y", "INT", "reboots", "Application.GVL.y")),
          "{id: RB, variables: [reboots.x], recording: {mode: change}}");
      Client.eventually(
          () ->
              assertThat(admin.connection("reboots").get("error").asText())
                  .contains(plc.url(), "refused"));
      plc.start(
          List.of(
              new OpcUaPlc.Symbol("Application.GVL.x", "Int16", "1"),
              new OpcUaPlc.Symbol("Application.GVL.y", "Int16", "9")));
      admin.awaitValue("reboots.y", 9);
      admin.awaitValue("reboots.x", 1);
      plc.set("Application.GVL.x", 2, "UncertainInitialValue", Duration.ZERO);
      admin.awaitValue("reboots.x", 2);
      plc.set("Application.GVL.x", 3, "Good", Duration.ofHours(-5));
      admin.awaitValue("reboots.x", 3);
      plc.kill();
      plc.start(
          "CODESYS Control for Linux SL",
          3,
          List.of(new OpcUaPlc.Symbol("Application.GVL.x", "Int16", "3")));
      Client.eventually(
          () ->
              assertThat(admin.samples("RB", ""))
                  .map(Client::brief)
                  .containsExactly(
                      "null INVALID T_INTERN",
                      "1 GI T_INTERN",
                      "2 SPONT T_EXTERN UNCERTAIN",
                      "3 SPONT T_INTERN",
                      "null INVALID T_INTERN",
                      "3 GI T_INTERN"));
      assertThat(admin.get("events").get("events"))
          .filteredOn(event -> event.get("source").asText().equals("reboots"))
          .map(event -> event.get("kind").asText())
          .containsExactly(
              "address-fault", "connected", "connection-lost", "connected", "connection-lost");
      assertThat(admin.connection("reboots").get("faults").findValuesAsText("address"))
          .containsExactly("Application.GVL.y");
    }
  }

  @Test
  void changesThatOverflowThePlcsQueueAreMarkedAsMissing() {
    try (OpcUaPlc plc =
        new OpcUaPlc().start(List.of(new OpcUaPlc.Symbol("Application.GVL.x", "Int32", "0")))) {
      configure(
          plc.connection("shallow", "queueSize: 2, publishInterval: PT1S"),
          Stream.of(variable("shallow.x", "DINT", "shallow", "Application.GVL.x")),
          "{id: QO, variables: [shallow.x], recording: {mode: change}}");
      admin.awaitValue("shallow.x", 0);
      plc.replay(
          IntStream.rangeClosed(1, 30)
              .mapToObj(i -> Map.of("Application.GVL.x", Integer.toString(i)))
              .toList(),
          5);
      admin.awaitValue("shallow.x", 30);

      List<JsonNode> samples = admin.samples("QO", "");
      assertThat(samples).hasSizeLessThan(31);
      for (int i = 1; i < samples.size(); i++) {
        boolean skips =
            samples.get(i).get("value").asInt() > samples.get(i - 1).get("value").asInt() + 1;
        assertThat(Client.brief(samples.get(i)).contains("BIT54"))
            .as(samples.toString())
            .isEqualTo(skips);
      }
      Client.eventually(
          () -> assertThat(admin.get("events?limit=1000").toString()).contains("raise queueSize"));
    }
  }

  @Test
  void changeOfConfigurationCostsAnotherArchiveNoSample() {
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                List.of(
                    new OpcUaPlc.Symbol("Application.GVL.x", "Int32", "0"),
                    new OpcUaPlc.Symbol("Application.GVL.y", "Int32", "5")))) {
      configure(
          plc.connection("live", "retries: 3"),
          Stream.of(variable("live.x", "DINT", "live", "Application.GVL.x")),
          "{id: LA, variables: [live.x], recording: {mode: change}}");
      admin.awaitValue("live.x", 0);
      CompletableFuture<long[]> replay =
          CompletableFuture.supplyAsync(
              () ->
                  plc.replay(
                      IntStream.rangeClosed(1, 400)
                          .mapToObj(i -> Map.of("Application.GVL.x", Integer.toString(i)))
                          .toList(),
                      8));
      Client.eventually(
          () -> assertThat(admin.current("live.x").get("value").asInt()).isPositive());
      configure(
          plc.connection("live", "writable: true"),
          Stream.of(variable("live.y", "DINT", "live", "Application.GVL.y")),
          "{id: LB, variables: [live.x], recording: {mode: change, onTimestamp: true}}");
      replay.join();
      admin.awaitValue("live.y", 5);
      admin.awaitValue("live.x", 400);
      int before = admin.samples("LB", "").size();
      plc.set("Application.GVL.x", 400);
      Client.eventually(() -> assertThat(admin.samples("LB", "")).hasSize(before + 1));
      assertThat(admin.samples("LA", ""))
          .map(Client::brief)
          .containsExactlyElementsOf(
              IntStream.rangeClosed(0, 400)
                  .mapToObj(i -> i + (i == 0 ? " GI T_INTERN" : " SPONT T_EXTERN"))
                  .toList());
    }
  }
}
