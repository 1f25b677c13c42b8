package org.archivar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PlantRecordingTest {
  private final Client admin = Server.shared().admin;

  private static String path(String name) {
    return "Application.GVL." + name;
  }

  private static String variables(String connection, String type, List<String> names) {
    return names.stream()
        .map(
            name ->
                "{name: %s.%s, type: %s, connection: %s, address: %s}"
                    .formatted(connection, name, type, connection, path(name)))
        .collect(Collectors.joining(", "));
  }

  @Test
  @Tag("long")
  void eachBatchOfARealDryerIsALotWithExactlyItsOwnRows() throws IOException {
    Path file = TestEnvironment.DATA.resolve("batch/dryer.csv");
    assumeTrue(Files.exists(file), "needs the dryer's data in ARCHIVAR_TEST_DATA");
    assertThat(
            replayLots(
                "DR",
                Files.readAllLines(file).stream()
                    .map(line -> List.of(line.split(",", -1)))
                    .toList()))
        .isEqualTo(71);
  }

  @Test
  void eachGeneratedBatchIsALotWithExactlyItsOwnRows() {
    assertThat(
            replayLots(
                "DG",
                Stream.concat(
                        Stream.of(List.of("batch_id", "level", "row")),
                        IntStream.range(0, 300)
                            .mapToObj(
                                row ->
                                    List.of("B" + row / 7, row / 3 + ".5", Integer.toString(row))))
                    .toList()))
        .isEqualTo(43);
  }

  /** The table has a header, and the batch in its first column. Returns the number of lots. */
  private int replayLots(String id, List<List<String>> table) {
    List<String> columns = table.get(0);
    List<String> sensors = columns.subList(1, columns.size());
    List<List<String>> rows = table.subList(1, table.size());
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                columns.stream()
                    .map(
                        name ->
                            sensors.contains(name)
                                ? new OpcUaPlc.Symbol(path(name), "Double", "-1")
                                : new OpcUaPlc.Symbol(path(name), "String", "before"))
                    .toList())) {
      admin.post(
          "config",
          "connections: [%s]\nvariables: [%s, %s]"
              .formatted(
                  plc.connection(id, "timeout: PT20S"),
                  variables(id, "STRING", columns.subList(0, 1)),
                  variables(id, "LREAL", sensors)));
      columns.forEach(
          name -> admin.awaitValue(id + "." + name, sensors.contains(name) ? "-1.0" : "before"));
      admin.post(
          "config",
          "archives: [{id: %s, variables: %s, recording: {mode: change-all}, cycle: PT5S, lotVariable: %s.batch_id, lotOnChange: true}]"
              .formatted(id, sensors.stream().map(name -> id + "." + name).toList(), id));
      long[] times =
          plc.replay(
              rows.stream()
                  .map(
                      row ->
                          IntStream.range(0, row.size())
                              .boxed()
                              .collect(
                                  Collectors.toMap(column -> path(columns.get(column)), row::get)))
                  .toList(),
              2);
      Client.eventually(
          () ->
              assertThat(admin.samples(id, "from=" + Instant.ofEpochMilli(times[times.length - 1])))
                  .hasSize(sensors.size()));

      Map<String, List<String>> expected = new LinkedHashMap<>();
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 1; column < columns.size(); column++) {
          expected
              .computeIfAbsent(rows.get(row).get(0), lot -> new ArrayList<>())
              .add(
                  times[row]
                      + " "
                      + id
                      + "."
                      + columns.get(column)
                      + " "
                      + Double.parseDouble(rows.get(row).get(column)));
        }
      }
      List<String> lots = new ArrayList<>();
      for (String cursor = ""; cursor != null; ) {
        JsonNode page = admin.get("lots?limit=10&archive=" + id + "&cursor=" + cursor);
        lots.addAll(page.findValuesAsText("name"));
        cursor = page.get("next").textValue();
      }
      assertThat(lots)
          .containsExactlyElementsOf(
              Stream.concat(Stream.of("before"), expected.keySet().stream()).toList());
      expected.forEach(
          (lot, samples) ->
              assertThat(
                      admin.samples(id, "lot=" + lot).stream()
                          .map(
                              sample ->
                                  Client.time(sample)
                                      + " "
                                      + sample.get("variable").asText()
                                      + " "
                                      + sample.get("value").asDouble())
                          .sorted()
                          .toList())
                  .as("lot " + lot)
                  .isEqualTo(samples.stream().sorted().toList()));
      return expected.size();
    }
  }

  @Test
  void triggerHandshakeStoresEachSetOnce() {
    offerSets("TS", 50);
  }

  @Test
  @Tag("long")
  void triggerHandshakeStoresEachOfAThousandSetsOnce() {
    offerSets("TR", 1000);
  }

  private void offerSets(String id, int sets) {
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                List.of(
                    new OpcUaPlc.Symbol(path("go"), "Boolean", "false"),
                    new OpcUaPlc.Symbol(path("a"), "Int32", "0"),
                    new OpcUaPlc.Symbol(path("b"), "Int32", "0")))) {
      admin.post(
          "config",
          """
          connections: [%s]
          variables: [%s, %s]
          archives: [{id: #, variables: [#.a, #.b], recording: {mode: trigger, triggerVariable: #.go, resetTrigger: true}}]
          """
              .replace("#", id)
              .formatted(
                  plc.connection(id, "writable: true, publishInterval: PT0.01S"),
                  variables(id, "BOOL", List.of("go")),
                  variables(id, "DINT", List.of("a", "b"))));
      admin.awaitValue(id + ".go", false);
      // Each set comes twice, so that equal values cannot be what tells sets apart.
      plc.handshake(
          path("go"),
          IntStream.range(0, sets)
              .mapToObj(
                  set ->
                      Map.of(
                          path("a"),
                          Integer.toString(set / 2),
                          path("b"),
                          Integer.toString(-set / 2)))
              .toList());
      assertThat(admin.samples(id, "variable=" + id + ".a"))
          .map(sample -> sample.get("value").asInt())
          .isEqualTo(IntStream.range(0, sets).map(set -> set / 2).boxed().toList());
      assertThat(admin.samples(id, "variable=" + id + ".b"))
          .map(sample -> sample.get("value").asInt())
          .isEqualTo(IntStream.range(0, sets).map(set -> -set / 2).boxed().toList());
    }
  }

  @Test
  void plcRunsALotWhoseActionsWriteSwitchAndCallASignedWebhookUntilItAnswers() throws Exception {
    BlockingQueue<List<String>> calls = new LinkedBlockingQueue<>();
    AtomicInteger attempts = new AtomicInteger();
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        call -> {
          calls.add(
              List.of(
                  new String(call.getRequestBody().readAllBytes(), UTF_8),
                  call.getRequestHeaders().getFirst("Archivar-Signature")));
          call.sendResponseHeaders(attempts.incrementAndGet() == 1 ? 503 : 204, -1);
          call.close();
        });
    receiver.start();
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                List.of(
                    new OpcUaPlc.Symbol(path("run"), "Boolean", "false"),
                    new OpcUaPlc.Symbol(path("roll"), "Boolean", "false"),
                    new OpcUaPlc.Symbol(path("raw"), "Int16", "500")))) {
      admin.post(
          "config",
          """
          connections: [%s]
          variables:
            - {name: AC.run, type: BOOL, connection: AC, address: Application.GVL.run, states: {0: idle, 1: producing}}
            - {name: AC.roll, type: BOOL, connection: AC, address: Application.GVL.roll}
            - {name: AC.level, type: INT, connection: AC, address: Application.GVL.raw, scale: {rawMin: 0, rawMax: 1000, min: 0, max: 10}}
            - {name: AC.order, type: STRING}
          archives:
            - {id: AD, start: manual, variables: [AC.level], recording: {mode: cyclic, everyPolls: 2}, ring: {samples: 3, in: memory}}
            - id: AC
              start: manual
              groups: [Hall 1/Line 2]
              runVariable: AC.run
              rolloverVariable: AC.roll
              lotVariable: AC.order
              variables: [AC.level]
              recording: {mode: change}
              onStart: [{write: AC.level, value: 7.5}, {start: AD}]
              onEnd: [{webhook: "http://127.0.0.1:%d/lot", secret: only for the MES}]
          """
              .formatted(
                  plc.connection("AC", "writable: true, pollInterval: PT0.05S"),
                  receiver.getAddress().getPort()));
      admin.awaitValue("AC.level", 5.0);
      admin.call("PUT", "values", "[{\"variable\": \"AC.order\", \"value\": \"4711\"}]");
      plc.set(path("run"), true);
      admin.awaitValue("AC.level", 7.5);
      assertThat(plc.get(path("raw"))).isEqualTo("750");
      assertThat(admin.current("AC.run").get("text").asText()).isEqualTo("producing");
      admin.call("PUT", "archives/AC/lot", "{\"attributes\": {\"product\": \"oil\"}}");
      plc.set(path("roll"), true);
      Client.eventually(() -> assertThat(plc.get(path("roll"))).isEqualTo("false"));
      Client.eventually(
          () ->
              assertThat(admin.samples("AD", ""))
                  .map(sample -> sample.get("value").asDouble())
                  .containsExactly(7.5, 7.5, 7.5));
      plc.set(path("run"), false);

      List<String> call = calls.poll(90, TimeUnit.SECONDS);
      assertThat(calls.poll(90, TimeUnit.SECONDS)).isEqualTo(call);
      Mac hmac = Mac.getInstance("HmacSHA256");
      hmac.init(new SecretKeySpec("only for the MES".getBytes(UTF_8), "HmacSHA256"));
      assertThat(call.get(1))
          .isEqualTo(
              "sha256=" + HexFormat.of().formatHex(hmac.doFinal(call.get(0).getBytes(UTF_8))));
      assertThat(call.get(0))
          .contains("\"event\":\"end\"", "\"lot\":\"4711\"", "\"product\":\"oil\"");
      assertThat(admin.get("archives/AC/cycles").get("cycles")).hasSize(2);
      assertThat(admin.get("lots?group=Hall%201").findValuesAsText("name")).containsExactly("4711");
      assertThat(admin.get("archives?group=Hall%201").findValuesAsText("id")).containsExactly("AC");
      Client.eventually(
          () ->
              assertThat(admin.get("audit").get("entries"))
                  .map(entry -> entry.get("user").asText() + " " + entry.get("action").asText())
                  .contains(
                      "variable:AC.run archive-started",
                      "variable:AC.run archive-stopped",
                      "archive:AC plc-write",
                      "archive:AC archive-started"));
      assertThat(admin.get("config") + " " + admin.get("audit")).doesNotContain("only for the MES");
    } finally {
      receiver.stop(0);
    }
  }
}
