package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Test;

class AlarmTest {
  private static final List<String> MEMBERS =
      List.of(
          "Nr Int32",
          "Wert Int32",
          "Text String",
          "CameDate DateTime",
          "CameTime UInt32",
          "WentDate DateTime",
          "WentTime UInt32",
          "Zustand Int16",
          "Com Byte");
  private static final Instant NEVER = Instant.EPOCH;

  private final Client admin = Server.shared().admin;

  private static Map<String, String> structure(
      int index, int id, Instant came, Instant went, int state, int com) {
    List<Object> values =
        List.of(
            id,
            id * 10,
            "Öl; heiß",
            came.truncatedTo(ChronoUnit.DAYS),
            came.toEpochMilli() % 86_400_000,
            went.truncatedTo(ChronoUnit.DAYS),
            went.toEpochMilli() % 86_400_000,
            state,
            com);
    Map<String, String> members = new LinkedHashMap<>();
    IntStream.range(0, 9)
        .forEach(
            i ->
                members.put(
                    path(index, MEMBERS.get(i).split(" ", -1)[0]), values.get(i).toString()));
    return members;
  }

  private static String path(int index, String member) {
    return "Application.GVL.alarms[" + index + "]." + member;
  }

  @SafeVarargs
  private static List<OpcUaPlc.Symbol> program(Map<String, String>... structures) {
    List<OpcUaPlc.Symbol> symbols = new ArrayList<>();
    for (Map<String, String> structure : structures) {
      structure.forEach(
          (path, value) ->
              symbols.add(
                  new OpcUaPlc.Symbol(
                      path, MEMBERS.get(symbols.size() % 9).split(" ", -1)[1], value)));
    }
    return symbols;
  }

  private static void offer(OpcUaPlc plc, int index, Map<String, String> structure, int answer) {
    plc.replay(List.of(structure), 1);
    Client.eventually(
        () -> assertThat(plc.get(path(index, "Com"))).isEqualTo(Integer.toString(answer)));
  }

  @Test
  void alarmsAreTakenWithThePlcsTimesAnsweredAndEvaluatedAgainAtEachConnect() {
    Instant earlier = Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.MILLIS);
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                program(
                    structure(0, 0, NEVER, NEVER, 0, 0), structure(1, 8, earlier, NEVER, 1, 2)))) {
      String connection = plc.connection("al", "alarms: Application.GVL.alarms, writable: %s");
      assertThat(
              admin.refusal("POST", "config", "connections: [" + connection.formatted(false) + "]"))
          .contains("alarms", "not writable");
      admin.post(
          "config",
          """
          connections: [%s]
          variables:
            - {name: al.7, type: BOOL, connection: al, address: Exception.7.Alarm}
            - {name: al.7.value, type: DINT, connection: al, address: Exception.7.Value}
            - {name: al.7.message, type: STRING, connection: al, address: Exception.7.Message}
            - {name: al.7.info, type: STRING, connection: al, address: Exception.7.Info}
            - {name: al.8, type: BOOL, connection: al, address: Exception.8.Alarm}
          archives: [{id: AL, variables: [al.7], recording: {mode: change}}]
          """
              .formatted(connection.formatted(true)));
      admin.awaitValue("al.8", true);
      admin.awaitValue("al.7", false);

      Instant came = Instant.now().truncatedTo(ChronoUnit.MILLIS).plusMillis(5);
      Instant went = came.plusMillis(20);
      offer(plc, 0, structure(0, 7, came, NEVER, 1, 1), 2);
      admin.awaitValue("al.7.value", 70);
      admin.awaitValue("al.7.message", "Öl; heiß");
      offer(plc, 0, structure(0, 7, came, went, 2, 1), 2);
      admin.awaitValue("al.7.info", "7;70;Öl; heiß;2;1;" + came + ";" + went);
      // It has come and gone before we looked.
      offer(plc, 0, structure(0, 7, went.plusMillis(1), went.plusMillis(2), 2, 1), 2);
      List<JsonNode> samples = admin.samples("AL", "");
      assertThat(samples)
          .map(Client::brief)
          .containsExactly(
              "false GI T_INTERN",
              "true SPONT T_EXTERN",
              "false SPONT T_EXTERN",
              "true SPONT T_EXTERN",
              "false SPONT T_EXTERN");
      assertThat(samples.subList(1, 5))
          .map(sample -> Client.time(sample) - came.toEpochMilli())
          .containsExactly(0L, 20L, 21L, 22L);

      offer(plc, 0, structure(0, 99, came, NEVER, 1, 1), 4);
      offer(plc, 0, structure(0, 7, came, NEVER, 9, 1), 4);
      Client.eventually(
          () ->
              assertThat(admin.get("events").findValuesAsText("message"))
                  .anyMatch(message -> message.contains("Exception.99.Alarm"))
                  .anyMatch(message -> message.contains("9 is not an AlarmState")));

      plc.kill();
      admin.awaitValue("al.7", "null");
      Instant whileAway = Instant.now().truncatedTo(ChronoUnit.MILLIS).plusMillis(1);
      plc.start(
          program(structure(0, 7, whileAway, NEVER, 1, 1), structure(1, 0, NEVER, NEVER, 0, 0)));
      admin.awaitValue("al.8", false);
      admin.awaitValue("al.7", true);
      Client.eventually(() -> assertThat(plc.get(path(0, "Com"))).isEqualTo("2"));
      List<JsonNode> since = admin.samples("AL", "").stream().skip(5).toList();
      assertThat(since)
          .map(Client::brief)
          .containsExactly("null INVALID T_INTERN", "true SPONT T_EXTERN", "true GI T_INTERN");
      assertThat(Client.time(since.get(1))).isEqualTo(whileAway.toEpochMilli());
      admin.post("connections/al/stop", "");
    }
  }
}
