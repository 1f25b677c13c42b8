package org.archivar.system;

import static org.archivar.system.rig.Client.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Postgres;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Two nodes, one node-opcua PLC and PostgreSQL. The steps build on each other, since each boot
 * takes its time.
 */
@Tag("long")
class StandbyPairTest {
  private static final int TICK = 200;

  private final Postgres postgres = new Postgres();
  private final OpcUaPlc plc = new OpcUaPlc();
  private final OpcUaPlc single = new OpcUaPlc();
  private final Node left = new Node("left");
  private final Node right = new Node("right");
  private final Path password = TestEnvironment.scratch("pair").resolve("password");

  private final class Node {
    final String name;
    final Path data = TestEnvironment.scratch("Öl & Gas");
    final int port = TestEnvironment.freePort();
    final Client admin = Client.admin(port);
    Server server;

    Node(String name) {
      this.name = name;
    }

    Node partner() {
      return this == left ? right : left;
    }

    void start() {
      server =
          Server.startOn(
              data,
              port,
              "--catalogue",
              postgres.url(),
              "--catalogue-user",
              Postgres.USER,
              "--catalogue-password-file",
              password,
              "--node",
              name,
              "--partner",
              partner().admin.url());
    }

    String role() {
      return admin.get("health").at("/pair/role").asText();
    }

    List<String> values(String archive, String range) {
      return admin.samples(archive, range).stream()
          .map(sample -> sample.get("value").asText())
          .toList();
    }
  }

  @AfterEach
  void end() {
    Stream.of(left, right).filter(node -> node.server != null).forEach(node -> node.server.kill());
    plc.close();
    single.close();
    postgres.close();
  }

  @Test
  void bothNodesEndWithEveryTickOnceWhateverGoesDownInTurn() throws IOException {
    Files.writeString(password, Postgres.PASSWORD);
    CompletableFuture<Void> booting = CompletableFuture.runAsync(right::start);
    plc.start(
        List.of(
            new OpcUaPlc.Symbol("Application.Count", "Int32", "0"),
            new OpcUaPlc.Symbol("Application.Lot", "String", "L0"),
            new OpcUaPlc.Symbol("Application.Part", "Int32", "0"),
            new OpcUaPlc.Symbol("Application.Ready", "Boolean", "false")));
    single.start(List.of(new OpcUaPlc.Symbol("Application.Level", "Int32", "7")));
    left.start();
    booting.join();
    Node first = awaitCalm();
    Node second = first.partner();

    configureThrough(second);
    Instant from = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    plc.run("Application.Count", 100, "Application.Lot", 30);
    plc.offer("Application.Ready", "Application.Part", 150);
    clientsMayUseTheStandby(second);

    for (Node leader : List.of(first, second)) {
      awaitHandshakes();
      leader.server.kill();
      eventually(() -> assertThat(leader.partner().role()).isEqualTo("leader"));
      assertThat(leader.partner().admin.get("health").get("warnings").toString())
          .contains("is away");
      leader.partner().admin.awaitValue("Level", 7);
      leader.partner().admin.post("archives/M1/samples", push(leader == first ? 2 : 3));
      leader.start();
      assertThat(awaitCalm()).isSameAs(leader.partner());
    }
    awaitHandshakes();
    assertThat(plc.writers()).hasSize(3).doesNotHaveDuplicates();

    nobodyLeadsWithoutTheDatabase(first);
    Node last = awaitCalm();
    awaitHandshakes();
    assertThat(plc.writers()).doesNotHaveDuplicates();

    int parts = Integer.parseInt(plc.get("Application.Part")) - 1;
    int counts = Integer.parseInt(plc.get("Application.Count"));
    Instant to = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    eventually(
        () -> Stream.of(left, right).forEach(node -> assertWhole(node, from, to, counts, parts)));

    // A clean stop hands the lease over, and the lot of a client goes on.
    last.server.handle().destroy();
    assertThat(last.partner().admin.post("archives/M1/stop", "").get("state").asText())
        .isEqualTo("stopped");
    assertThat(last.partner().admin.get("lots?archive=M1").at("/lots/0/attributes/order").asText())
        .isEqualTo("4711");
    assertThat(last.partner().admin.get("audit/verify").get("intact").asBoolean()).isTrue();
  }

  /** Returns the leader once there is one, and neither node has anything to warn of. */
  private Node awaitCalm() {
    eventually(
        () -> {
          assertThat(List.of(left.role(), right.role()))
              .containsExactlyInAnyOrder("leader", "standby");
          Stream.of(left, right)
              .forEach(node -> assertThat(node.admin.get("health").get("warnings")).isEmpty());
        });
    return left.role().equals("leader") ? left : right;
  }

  private void awaitHandshakes() {
    int before = Integer.parseInt(plc.get("Application.Part"));
    eventually(
        () -> assertThat(Integer.parseInt(plc.get("Application.Part"))).isGreaterThan(before + 3));
  }

  private void configureThrough(Node standby) {
    standby.admin.post(
        "config",
        """
        connections: [%s, %s]
        variables:
          - {name: Count, type: DINT, connection: line, address: Application.Count}
          - {name: Lot, type: STRING, connection: line, address: Application.Lot}
          - {name: Part, type: DINT, connection: line, address: Application.Part}
          - {name: Ready, type: BOOL, connection: line, address: Application.Ready}
          - {name: Level, type: DINT, connection: tank, address: Application.Level}
          - {name: Setpoint, type: DINT}
        archives:
          - {id: T1, variables: [Count], recording: {mode: cyclic, interval: PT0.2S}, cycle: PT10S}
          - {id: C1, variables: [Count], recording: {mode: change}, lotVariable: Lot, lotOnChange: true}
          - {id: H1, variables: [Part], recording: {mode: trigger, triggerVariable: Ready, resetTrigger: true}}
          - {id: M1, variables: [Setpoint], start: manual, recording: {mode: manual}}
        """
            .formatted(
                plc.connection("line", "writable: true"),
                single.connection("tank", "leaderOnly: true")));
    Stream.of(left, right).forEach(node -> node.admin.awaitValue("Lot", "L0"));
    standby.partner().admin.awaitValue("Level", 7);
    assertThat(single.sessions()).hasSize(1);
  }

  private static String push(int value) {
    return "[{\"variable\": \"Setpoint\", \"time\": \"2025-01-0%dT00:00:00Z\", \"value\": %d}]"
        .formatted(value, value);
  }

  private void clientsMayUseTheStandby(Node standby) {
    Client leader = standby.partner().admin;
    assertThat(
            standby
                .admin
                .post(
                    "archives/M1/start",
                    "{\"lot\": \"B-17\", \"attributes\": {\"order\": \"4711\"}}")
                .get("lot")
                .asText())
        .isEqualTo("B-17");
    assertThat(leader.get("archives/M1").get("state").asText()).isEqualTo("running");
    standby.admin.post("archives/M1/samples", push(1));
    assertThat(leader.samples("M1", "")).hasSize(1);
    standby.admin.write("Setpoint", 5);
    assertThat(leader.current("Setpoint").get("value").asInt()).isEqualTo(5);
    String token = standby.admin.withToken("mes", "viewer").authorization();
    assertThat(new Client(leader.url(), token).get("archives")).hasSize(4);
    assertThat(standby.admin.refusal("PUT", "values", Client.value("Part", 0)))
        .startsWith("409")
        .contains("only the leader writes");
    assertThat(standby.admin.outsideContract().refusal("POST", "../../partner?call=FOLLOW", ""))
        .startsWith("403");
  }

  private void nobodyLeadsWithoutTheDatabase(Node leader) {
    postgres.stop();
    eventually(() -> assertThat(leader.role()).isEqualTo("stand-in"));
    // The PLC holds its next part, while the counter is recorded all along.
    eventually(() -> assertThat(plc.get("Application.Ready")).isEqualTo("true"));
    String waiting = plc.get("Application.Part");
    String later = Integer.toString(Integer.parseInt(plc.get("Application.Count")) + 40);
    eventually(() -> assertThat(leader.partner().values("C1", "last=PT1M")).contains(later));
    assertThat(plc.get("Application.Part")).isEqualTo(waiting);
    assertThat(leader.partner().role()).isEqualTo("standby");
    assertThat(leader.admin.refusal("POST", "archives/M1/stop", "")).startsWith("503");
    postgres.start();
  }

  private void assertWhole(Node node, Instant from, Instant to, int counts, int parts) {
    String range = "from=" + from + "&to=" + to;
    List<JsonNode> ticks = node.admin.samples("T1", range);
    assertThat(ticks)
        .extracting(Client::time)
        .containsExactlyElementsOf(
            LongStream.iterate(
                    -Math.floorDiv(-from.toEpochMilli(), TICK) * TICK,
                    tick -> tick < to.toEpochMilli(),
                    tick -> tick + TICK)
                .boxed()
                .toList());
    assertThat(ticks)
        .allMatch(tick -> tick.get("value").isNumber())
        .isEqualTo(node.partner().admin.samples("T1", range));
    assertThat(node.values("C1", "minValue=1&maxValue=" + counts)).isEqualTo(numbers(1, counts));
    assertThat(node.values("H1", "maxValue=" + parts)).isEqualTo(numbers(1, parts));
    assertThat(node.values("M1", "")).containsExactly("1", "2", "3");
    String lots = "lots?archive=C1&lotState=completed&limit=1000&to=" + to;
    List<JsonNode> own = node.admin.get(lots).get("lots").valueStream().toList();
    assertThat(own).isEqualTo(node.partner().admin.get(lots).get("lots").valueStream().toList());
    assertThat(own)
        .extracting(lot -> lot.get("name").asText())
        .doesNotHaveDuplicates()
        .containsAll(numbers(0, counts / 30 - 1).stream().map("L"::concat).toList());
  }

  private static List<String> numbers(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(Integer::toString).toList();
  }
}
