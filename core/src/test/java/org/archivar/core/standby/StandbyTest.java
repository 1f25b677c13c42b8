package org.archivar.core.standby;

import static org.archivar.core.server.TestServer.ADMIN;
import static org.archivar.core.server.TestServer.ENGINEER;
import static org.archivar.core.server.TestServer.OPERATOR;
import static org.archivar.core.server.TestServer.VIEWER;
import static org.archivar.core.server.TestServer.body;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.config.Section;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.plant.ArchiveCommand;
import org.archivar.core.plc.ConnectionPlan;
import org.archivar.core.server.TestServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two whole servers on one catalogue, which call each other directly. */
class StandbyTest {
  @TempDir private Path folder;
  private TestServer leader;
  private TestServer standby;

  private static StandbyOptions node(String name) {
    return new StandbyOptions(name, "http://127.0.0.1:1/archivar", "");
  }

  @BeforeEach
  void start() throws IOException {
    leader = new TestServer(folder.resolve("a"), node("a"), null);
    standby = new TestServer(folder.resolve("b"), node("b"), leader);
    pass(6, leader);
    leader.partner = standby;
    standby.partner = leader;
    pass(6, leader, standby);
    leader.configure(
        """
        connections: [{name: c, driver: opcua, url: 'opc.tcp://127.0.0.1', writable: true}]
        variables: [{name: T, type: REAL}, {name: P, type: INT, connection: c, address: p}]
        archives: [{id: A1, variables: [T], start: manual, recording: {mode: manual}}]
        """);
  }

  @AfterEach
  void stop() {
    leader.partner = null;
    standby.partner = null;
    leader.close();
    standby.close();
  }

  private static void pass(int seconds, TestServer first, TestServer... others) {
    for (int half = 0; half < 2 * seconds; half++) {
      first.pass("PT0.5S");
      Stream.of(others).forEach(TestServer::turn);
    }
  }

  private static NodeRole roleOf(TestServer node) {
    return node.services.monitor().health(VIEWER).vitals().pair().role();
  }

  @Test
  void partnerHasAChangeWhenTheCallReturns() {
    assertThat(standby.services.archives().ids(VIEWER)).containsExactly("A1");
    assertThat(
            leader
                .services
                .logins()
                .byToken(standby.services.accounts().createToken(ADMIN, "mes", "viewer")))
        .isPresent();
    standby.services.values().write(OPERATOR, Map.of("T", "2.5"));
    assertThat(leader.services.values().read(VIEWER, List.of("T")))
        .isEqualTo(standby.services.values().read(VIEWER, List.of("T")));
  }

  @Test
  void standbyHandsACommandToTheLeaderAndWritesToNoPlc() {
    assertThat(List.of(roleOf(leader), roleOf(standby)))
        .containsExactly(NodeRole.LEADER, NodeRole.STANDBY);
    assertThat(
            standby
                .services
                .archives()
                .execute(OPERATOR, ArchiveCommand.start("A1", "L1", Map.of()))
                .isRunning())
        .isTrue();
    assertThat(leader.services.archives().get(VIEWER, "A1").lot().name()).isEqualTo("L1");
    assertThat(leader.audit()).containsOnlyOnce("otto archive-started A1");

    assertThatThrownBy(() -> standby.services.values().write(ENGINEER, Map.of("P", "1")))
        .hasMessageContaining("the node b does not lead");
    assertThat(standby.plcs.plans).noneMatch(ConnectionPlan::writable);
  }

  @Test
  void standbyTakesOverOnlyAfterASilentLeaderHasStoppedLeading() {
    standby.partner = null;
    pass(5, standby);
    assertThat(roleOf(leader)).isNotEqualTo(NodeRole.LEADER);
    assertThat(roleOf(standby)).isNotEqualTo(NodeRole.LEADER);
    pass(5, standby);
    assertThat(roleOf(standby)).isEqualTo(NodeRole.LEADER);
    assertThat(standby.plcs.plans).allMatch(ConnectionPlan::writable);
  }

  @Test
  void onlyTheLeaderTakesAnImportThatRetentionMustWaitFor() throws IOException {
    leader.configure(
        """
        archives:
          - {id: A1, variables: [T], recording: {mode: manual}, retention: P14D}
          - {id: D1, recording: {mode: aggregate, source: A1, interval: P1D, functions: [avg]}}
        """);
    pass(3, leader, standby);
    assertThatThrownBy(() -> importOldSample(standby))
        .hasMessageContaining("keeps nothing from before");
    assertThat(importOldSample(leader).path("stored").asInt()).isEqualTo(1);
  }

  private static JsonNode importOldSample(TestServer node) throws IOException {
    return node.services
        .imports()
        .store(OPERATOR, TestServer.csvImport("A1", "time,T\n2025-05-01T00:00:00Z,1\n"));
  }

  @Test
  void purgeIsRefusedWhileThePartnerWouldKeepItsCopy() {
    leader.services.configuration().remove(ADMIN, Section.ARCHIVES, "A1", false);
    leader.partner = null;
    pass(1, leader);
    assertThatThrownBy(() -> leader.services.archives().purge(ENGINEER, "A1", null))
        .hasMessageContaining("the partner would keep its copy");
    assertThat(leader.audit()).doesNotContain("erik history-purged A1");
  }

  @Test
  void catalogueOfAPairRefusesAThirdNodeASingleServerAndAWrongSecret() {
    assertThatThrownBy(() -> new TestServer(folder.resolve("c"), node("c"), leader))
        .hasMessageContaining("belongs to the pair of a and b");
    assertThatThrownBy(() -> new TestServer(folder.resolve("d"), StandbyOptions.SINGLE, leader))
        .hasMessageContaining("belongs to a standby pair");
    assertThatThrownBy(() -> leader.services.partner().answer("guess", "FOLLOW", body("")))
        .hasMessageContaining("do not share one catalogue");
  }
}
