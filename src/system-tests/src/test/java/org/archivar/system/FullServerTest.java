package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javax.management.JMException;
import org.archivar.core.store.disk.FolderLock;
import org.archivar.system.rig.Broker;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.FullServer;
import org.archivar.system.rig.Jmx;
import org.archivar.system.rig.MesScenario;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Postgres;
import org.archivar.system.rig.Sockets;
import org.archivar.system.rig.TableReplay;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The EAR on Payara Server. One test goes through all steps of an administrator, since a boot is
 * slow.
 */
@Tag("long")
class FullServerTest {
  private static final Path EAR =
      TestEnvironment.CHECKOUT.resolve("ear/server/target/archivar.ear");
  private static final String ARCHIVE = "type=Archive,name=M1";
  private static final String CONNECTION = "type=Connection,name=line";
  private static final String POOL =
      "applications.application.archivar.resources.connector-connection-pool.java:app/archivar/plc-pool";

  @Test
  void earRecordsIsAdministeredByTheServerAndUndeploysCleanly() throws Exception {
    try (Broker broker = new Broker();
        FullServer server = new FullServer();
        OpcUaPlc plc =
            new OpcUaPlc().start(List.of(new OpcUaPlc.Symbol("Application.GVL.x", "Int16", "7")));
        Postgres postgres = new Postgres()) {
      // Otherwise the change of the data source would have to wait a minute.
      server.asadmin("set-config-cache", "--duration", 0);
      server.asadmin("deploy", EAR);

      TableReplay.generated().recordAndCheck(server.admin, "G");
      MesScenario.throughZeep(server.admin, "MZ");
      assertThat(server.admin.anonymous().refusal("GET", "archives", "")).startsWith("401");
      assertThat(server.admin.anonymous().outsideContract().send("GET", "../../", "").body())
          .contains("<title>Archivar</title>");
      assertThat(Sockets.listening(server.jvm()))
          .isNotEmpty()
          .allMatch(socket -> socket.startsWith("loopback"));

      server.admin.post(
          "config",
          """
          connections: [%s]
          variables: [{name: x, type: INT, connection: line, address: Application.GVL.x}]
          archives: [{id: M1, start: manual, variables: [x], recording: {mode: change}}]
          """
              .formatted(plc.connection("line", "writable: true")));
      server.admin.awaitValue("x", 7);
      try (Jmx jmx = server.jmx()) {
        mbeansStartAndStop(server.admin, jmx);
        payarasEndpointsAreBareUntilPublished(server);
        realmSuppliesUsers(server);
        timersAndJobsAreListed(server);
        adapterIsTunedWhileItRecords(server, plc);
        archiveGoesThroughKafka(server.admin, broker);

        List<JsonNode> recorded = server.admin.samples("G1", "");
        server.asadmin("undeploy", "archivar");
        nothingIsLeft(server, jmx, plc);

        catalogueMovesTo(postgres, server);
        assertThat(server.admin.samples("G1", "")).isEqualTo(recorded);
        server.admin.awaitValue("x", 8);
        Client.eventually(() -> assertThat(jmx.names()).contains(ARCHIVE, CONNECTION));
        server.admin.call("DELETE", "config/archives?name=M1", "");
        Client.eventually(() -> assertThat(jmx.names()).doesNotContain(ARCHIVE));
      }
    }
  }

  private static void mbeansStartAndStop(Client admin, Jmx jmx) throws IOException, JMException {
    Client.eventually(() -> assertThat(jmx.names()).contains(ARCHIVE, CONNECTION));
    jmx.invoke(CONNECTION, "stop");
    assertThat(jmx.get(CONNECTION, "State")).isEqualTo("stopped");
    jmx.invoke(CONNECTION, "start");
    admin.awaitValue("x", 7);
    jmx.invoke(ARCHIVE, "startLot", "L-1");
    assertThat(jmx.get(ARCHIVE, "Lot")).isEqualTo("L-1");
    jmx.invoke(ARCHIVE, "stop");
    assertThat(jmx.get(ARCHIVE, "State")).isEqualTo("stopped");
    jmx.invoke(ARCHIVE, "start");
    assertThat(admin.get("audit?limit=5").get("entries"))
        .map(entry -> entry.get("user").asText() + " " + entry.get("action").asText())
        .containsExactly(
            "server:jmx archive-started",
            "server:jmx archive-stopped",
            "server:jmx archive-started",
            "server:jmx connection-start",
            "server:jmx connection-stop");
  }

  private static void payarasEndpointsAreBareUntilPublished(FullServer server) {
    Function<String, String> open =
        path -> server.admin.anonymous().outsideContract().send("GET", path, "").body();
    assertThat(open.apply("/health")).contains("\"archivar\"").doesNotContain("connections");
    assertThat(open.apply("/metrics")).doesNotContain("archivar");
    assertThat(open.apply("/openapi")).doesNotContain("/archives");

    server.asadmin(
        "create-system-properties", "archivar.publish=true:archivar.groups.viewer=Shift A");
    Client.eventually(() -> assertThat(open.apply("/health")).contains("recording.missedTicks"));
    assertThat(open.apply("/metrics"))
        .containsPattern("archivar_connection_reads_total\\{.*connection=\"line\".*} [1-9]")
        .containsPattern("archivar_archive_running\\{.*archive=\"M1\".*} 1");
  }

  private static void realmSuppliesUsers(FullServer server) throws IOException {
    server.script(
        """
        create-file-user --groups operator:viewer shift
        create-file-user --groups "Shift A" reader
        create-file-user --groups canteen outsider
        create-file-user --groups admin Admin
        """);
    Client shift = server.admin.as("shift", FullServer.REALM_PASSWORD);
    shift.post("archives/M1/sample", "");
    assertThat(shift.refusal("GET", "users", "")).startsWith("403");
    assertThat(
            server
                .admin
                .as("reader", FullServer.REALM_PASSWORD)
                .get("session")
                .get("role")
                .asText())
        .isEqualTo("viewer");
    for (Client refused :
        List.of(
            shift.as("shift", "wrong"),
            shift.as("outsider", FullServer.REALM_PASSWORD),
            shift.as("Admin", FullServer.REALM_PASSWORD))) {
      assertThat(refused.refusal("GET", "archives", "")).startsWith("401");
    }
    String cookie =
        shift
            .send("POST", "session", "")
            .headers()
            .firstValue("Set-Cookie")
            .orElseThrow()
            .split(";", 2)[0];
    assertThat(shift.anonymous().send("GET", "session", "", "Cookie", cookie).body())
        .contains("\"shift\"", "\"operator\"");
    try (ChildProcess mes = shift.mes("shift", FullServer.REALM_PASSWORD)) {
      assertThat(mes.call("listArchives").toString()).contains("M1");
    }
    server.asadmin("delete-file-user", "shift");
    Client.eventually(
        () ->
            assertThat(shift.anonymous().send("GET", "archives", "", "Cookie", cookie).statusCode())
                .isEqualTo(401));
  }

  private static void timersAndJobsAreListed(FullServer server) throws IOException {
    server.admin.awaitJob(server.admin.post("archives/M1/reindex", ""));
    assertThat(
            server.script(
"""
list-batch-jobs
set server.monitoring-service.module-monitoring-levels.ejb-container=HIGH
"""))
        .contains("reindex");
    Client.eventually(
        () ->
            assertThat(server.asadmin("get", "--monitor", "server.applications.archivar.*"))
                .containsPattern("Clockwork.timers.numtimersdelivered-count = [1-9]"));
  }

  private static void adapterIsTunedWhileItRecords(FullServer server, OpcUaPlc plc)
      throws IOException {
    server.script(
        "create-resource-adapter-config --property maxReconnectDelay=700 archivar#plc\nset "
            + POOL
            + ".max-pool-size=40\n");
    Client.eventually(
        () ->
            assertThat(server.admin.send("GET", "health", "").body())
                .contains("\"maxReconnectDelay\":700"));
    Client.eventually(
        () ->
            assertThat(server.admin.connection("line").get("state").asText())
                .isEqualTo("connected"));
    plc.set("Application.GVL.x", 8);
    server.admin.awaitValue("x", 8);
    assertThat(server.admin.samples("M1", ""))
        .map(sample -> sample.get("value").asText())
        .endsWith("null", "7", "8");
  }

  private static void archiveGoesThroughKafka(Client admin, Broker broker) {
    admin.post(
        "config",
        """
        project: Full
        archives:
          - {id: K1, variables: [x], recording: {mode: change}, publish: {%1$s, topic: t}}
          - {id: K2, recording: {mode: kafka, consume: {%1$s, topic: t, project: Full, archive: K1, prefix: ""}}}
        """
            .formatted(broker.login("scram", Broker.SCRAM_PASSWORD)));
    Client.eventually(
        () -> assertThat(admin.samples("K2", "")).isNotEmpty().isEqualTo(admin.samples("K1", "")));
  }

  private static void nothingIsLeft(FullServer server, Jmx jmx, OpcUaPlc plc) throws IOException {
    Client.eventually(
        () ->
            assertThat(server.asadmin("generate-jvm-report", "--type", "thread"))
                .contains("java.lang.Thread")
                .doesNotContain(
                    "org.archivar", "io.netty", "org.eclipse.milo", "org.apache.kafka"));
    assertThat(jmx.names()).isEmpty();
    assertThat(plc.sessions()).isEmpty();
    assertThat(Sockets.connectedPorts(server.jvm())).doesNotContain(plc.port());
    assertThat(Sockets.descriptors(server.jvm()))
        .noneMatch(file -> file.startsWith(server.data() + "/"));
    FolderLock.acquire(server.data(), FolderLock.DATA).close();
    assertThat(server.admin.outsideContract().send("GET", "/metrics", "").body())
        .doesNotContain("archivar_");
  }

  private static void catalogueMovesTo(Postgres postgres, FullServer server) throws IOException {
    server.script(
        """
        create-jdbc-connection-pool --datasourceclassname org.postgresql.ds.PGSimpleDataSource --restype javax.sql.DataSource --property 'url="%s":user=%s:password=%s' archivar
        create-jdbc-resource --connectionpoolid archivar jdbc/archivar
        create-system-properties archivar.dataSource=jdbc/archivar
        deploy "%s"
        disable archivar
        enable archivar
        """
            .formatted(postgres.url(), Postgres.USER, Postgres.PASSWORD, EAR));
    server.admin.post("archives/M1/stop", "");
    assertThat(
            postgres.psql(
                "SELECT actor FROM archivar_audit WHERE act = 'archive-stopped' AND subject = 'M1'"
                    + " ORDER BY id"))
        .isEqualTo("server:jmx\nadmin");
    assertThat(server.admin.get("audit/verify").get("intact").asBoolean()).isTrue();
  }
}
