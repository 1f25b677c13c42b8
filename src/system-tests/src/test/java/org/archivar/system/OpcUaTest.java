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
import org.archivar.system.rig.Plc;
import org.archivar.system.rig.Server;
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

  private JsonNode diagnosis(String connection) {
    return admin
        .get("connections")
        .valueStream()
        .filter(each -> each.get("name").asText().equals(connection))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void everyTypeIsReadAndWrittenExactly() {
    // The IEC type, the OPC UA type, the PLC's value, how it is shown, and a value to write.
    List<String[]> types =
        Stream.of(
                "BOOL Boolean true true false",
                "SINT SByte -128 -128 127",
                "USINT Byte 255 255 1",
                "BYTE Byte 128 128 2",
                "INT Int16 -32768 -32768 3",
                "UINT UInt16 65535 65535 4",
                "WORD UInt16 1 1 65535",
                "DINT Int32 -2147483648 -2147483648 5",
                "UDINT UInt32 4294967295 4294967295 6",
                "DWORD UInt32 2 2 4294967295",
                "LINT Int64 -9223372036854775807 -9223372036854775807 9007199254740993",
                "ULINT UInt64 18446744073709551615 18446744073709551615 7",
                "LWORD UInt64 3 3 18446744073709551614",
                "REAL Float 0.1 0.1 -Infinity",
                "LREAL Double NaN NaN 0.30000000000000004",
                "STRING String Öl Öl <b>",
                "WSTRING String 温度😀 温度😀 ß",
                "TIME Int64 1500 PT1.5S PT1H",
                "DATE DateTime 2025-12-31T00:00:00Z 2025-12-31 1999-01-02",
                "DT DateTime 2025-12-31T23:59:58.123Z 2025-12-31T23:59:58.123Z"
                    + " 1970-01-01T00:00:00.000Z",
                "TOD UInt32 86399999 23:59:59.999 06:00:00")
            .map(line -> line.split(" ", -1))
            .toList();
    try (Plc plc =
        new Plc()
            .start(
                types.stream()
                    .map(type -> new Plc.Symbol("Application.T." + type[0], type[1], type[2]))
                    .toList())) {
      configure(
          plc.connection("types", "writable: false"),
          types.stream()
              .map(
                  type ->
                      variable("types." + type[0], type[0], "types", "Application.T." + type[0])),
          "");
      types.forEach(type -> admin.awaitValue("types." + type[0], type[3]));
      assertThat(admin.refusal("PUT", "values", "[{\"variable\": \"types.INT\", \"value\": 1}]"))
          .startsWith("409")
          .contains("not writable");
      assertThat(plc.get("Application.T.INT")).isEqualTo("-32768");

      configure(plc.connection("types", "writable: true"), Stream.empty(), "");
      for (String[] type : types) {
        assertThat(
                admin
                    .call(
                        "PUT",
                        "values",
                        "[{\"variable\": \"types.%s\", \"value\": \"%s\"}]"
                            .formatted(type[0], type[4]))
                    .get(0)
                    .get("value")
                    .asText())
            .isEqualTo(type[4]);
      }
      assertThat(plc.get("Application.T.INT")).isEqualTo("3");
      assertThat(admin.get("audit").get("entries"))
          .anyMatch(
              entry ->
                  entry.get("subject").asText().equals("types.INT")
                      && entry.get("before").asText().equals("-32768")
                      && entry.get("after").asText().equals("3"));
    }
  }

  @ParameterizedTest
  @CsvSource({"watched, retries: 3", "polled, pollInterval: PT0.2S"})
  void moreNodesThanTheServerTakesPerCallAreReadAndABadOneIsNamed(String name, String keys) {
    try (Plc plc =
        new Plc()
            .start(
                IntStream.range(0, 250)
                    .mapToObj(
                        i ->
                            new Plc.Symbol(
                                "Application.GVL.n[" + i + "]", "Int32", Integer.toString(i)))
                    .toList())) {
      configure(
          plc.connection(name, keys),
          Stream.concat(
              IntStream.range(0, 250)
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
      IntStream.range(0, 250).forEach(i -> admin.awaitValue(name + i, i));
      admin.awaitValue(name + ".byUri", 7);
      admin.awaitValue(name + ".byIndex", 8);
      plc.set("Application.GVL.n[249]", -1);
      admin.awaitValue(name + 249, -1);
      assertThat(Client.brief(admin.current(name + ".gone"))).isEqualTo("null INVALID T_INTERN");
      assertThat(diagnosis(name).get("faults").findValuesAsText("detail"))
          .containsExactly("Bad_NodeIdUnknown", "the PLC's Integer does not fit the type SINT");
      assertThat(admin.get("connections/" + name + "/nodes").findValuesAsText("name"))
          .contains("DeviceSet");
    }
  }

  @Test
  void plcThatIsDownOrRebootsWithAnotherProgramLeavesAMarkedGap() {
    try (Plc plc = new Plc()) {
      configure(
          plc.connection("reboots", "retries: 3"),
          Stream.of(variable("reboots.x", "INT", "reboots", "Application.GVL.x")),
          "{id: RB, variables: [reboots.x], recording: {mode: change}}");
      Client.eventually(
          () ->
              assertThat(diagnosis("reboots").get("error").asText())
                  .contains(plc.url(), "refused"));
      plc.start(List.of(new Plc.Symbol("Application.GVL.x", "Int16", "1")));
      admin.awaitValue("reboots.x", 1);
      plc.set("Application.GVL.x", 2, "UncertainInitialValue", Duration.ZERO);
      admin.awaitValue("reboots.x", 2);
      plc.set("Application.GVL.x", 3, "Good", Duration.ofHours(-5));
      admin.awaitValue("reboots.x", 3);
      plc.close();
      plc.start(
          "CODESYS Control for Linux SL",
          3,
          List.of(new Plc.Symbol("Application.GVL.x", "Int16", "3")));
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
          .containsExactly("connected", "connection-lost", "connected", "connection-lost");
    }
  }

  @Test
  void changeOfConfigurationCostsAnotherArchiveNoSample() {
    try (Plc plc =
        new Plc()
            .start(
                List.of(
                    new Plc.Symbol("Application.GVL.x", "Int32", "0"),
                    new Plc.Symbol("Application.GVL.y", "Int32", "5")))) {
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
