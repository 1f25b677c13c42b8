package org.archivar.core.plant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.archivar.core.base.Refusal.Reason.CONFLICT;
import static org.archivar.core.base.Refusal.Reason.FORBIDDEN;
import static org.archivar.core.base.Refusal.Reason.INVALID;
import static org.archivar.core.base.Refusal.Reason.UNREACHABLE;
import static org.archivar.core.server.TestServer.ENGINEER;
import static org.archivar.core.server.TestServer.OPERATOR;
import static org.archivar.core.server.TestServer.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.archivar.core.catalogue.ConnectionCommand;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Value;
import org.archivar.core.server.ServerTestBase;
import org.junit.jupiter.api.Test;

class PlantTest extends ServerTestBase {
  private static final String PLC =
      """
      connections: [{name: c, driver: opcua, url: 'opc.tcp://127.0.0.1', writable: true}]
      variables:
        - {name: P, type: INT, connection: c, address: p}
        - {name: Q, type: INT, connection: c, address: q}
      """;

  private ArchiveState execute(ArchiveCommand command) {
    return services().archives().execute(OPERATOR, command);
  }

  private static Map<String, String> inOrder(String first, String second) {
    return new TreeMap<>(Map.of(first, "1", second, "2"));
  }

  @Test
  void runItsLotAndInternalValuesLastAcrossARestart() {
    execute(ArchiveCommand.start("A1", "L1", Map.of()));
    execute(ArchiveCommand.start("A1", "L1", Map.of()));
    services().values().write(OPERATOR, Map.of("U", "7"));
    server.restart("PT1H");

    assertThat(services().archives().get(VIEWER, "A1").lot().name()).isEqualTo("L1");
    assertThat(services().values().read(VIEWER, List.of("U")).get(0).sample().value())
        .isEqualTo(Value.of(7));
    assertThat(server.audit())
        .filteredOn(row -> row.contains("started"))
        .containsExactly("otto archive-started A1");
  }

  @Test
  void startInAnOutageOfTheCatalogueRecordsAndIsSavedAfterwards() {
    server.tables.away = true;
    assertRefused(
        UNREACHABLE,
        "archive A1 is running, but that is not yet saved",
        () -> execute(ArchiveCommand.start("A1", null, Map.of())));
    server.pass("PT1S");
    server.tables.away = false;
    server.pass("PT5S");

    assertThat(server.events("catalogue-lost")).hasSize(1);
    assertThat(server.events("catalogue-recovered")).hasSize(1);
    assertThat(server.audit()).endsWith("otto archive-started A1");
    server.restart("PT1M");
    assertThat(services().archives().get(VIEWER, "A1").isRunning()).isTrue();
  }

  @Test
  void editThatTheCatalogueCannotSaveChangesNothing() {
    server.tables.away = true;
    assertRefused(
        UNREACHABLE,
        "does not answer",
        () -> server.configure("archives: [{id: A2, variables: [U], recording: {mode: change}}]"));
    assertThat(services().archives().ids(VIEWER)).containsExactly("A1");
    assertThat(services().configuration().document(VIEWER).get("archives")).hasSize(1);
  }

  @Test
  void writeToAPlcTakesAnEngineerAndIsAuditedEvenIfItFails() throws IOException {
    server.configure(PLC);
    assertRefused(
        FORBIDDEN, "engineer", () -> services().values().write(OPERATOR, inOrder("P", "U")));
    assertThat(services().values().write(ENGINEER, inOrder("P", "U")))
        .extracting(current -> current.sample().value())
        .containsExactly(Value.of(1), Value.of(2));

    server.plcs.refusedAddresses.add("q");
    assertRefused(
        INVALID,
        "variable 'Q': the PLC says no",
        () -> services().values().write(ENGINEER, Map.of("Q", "3")));
    assertThat(server.audit())
        .endsWith("erik plc-write P", "erik plc-write Q", "erik plc-write-failed Q");
  }

  @Test
  void commandsToAConnectionLastAcrossARestartAndMostTakeAnEngineer() throws IOException {
    server.configure(PLC);
    services().connections().command(OPERATOR, "c", ConnectionCommand.STOP);
    assertRefused(
        FORBIDDEN,
        "engineer",
        () -> services().connections().command(OPERATOR, "c", ConnectionCommand.DISABLE_WRITES));
    services().connections().command(ENGINEER, "c", ConnectionCommand.DISABLE_WRITES);
    server.restart("PT1M");

    assertThat(server.plcs.plans)
        .singleElement()
        .matches(plan -> plan.stopped() && !plan.writable());
    assertRefused(
        CONFLICT, "are disabled", () -> services().values().write(ENGINEER, inOrder("P", "U")));
    assertThat(server.plcs.memory).isEmpty();
    assertThat(services().values().read(VIEWER, List.of("U")).get(0).sample().value())
        .isNotEqualTo(Value.of(2));
  }

  @Test
  void staticSimulationHoldsWhatIsWrittenAcrossARestart() throws IOException {
    server.configure(PLC);
    services().connections().command(ENGINEER, "c", ConnectionCommand.STATIC);
    services().values().write(ENGINEER, Map.of("P", "42"));
    server.restart("PT1M");

    assertThat(server.plcs.plans.get(0).simulation().valueAt("p", DataType.INT, server.now()))
        .isEqualTo(Value.of(42));
    assertThat(server.plcs.memory).isEmpty();
  }

  @Test
  void webhookIsTriedNineTimesWithOneIdAndThenReported() throws IOException {
    List<String> bodies = new ArrayList<>();
    server.webhooks =
        (url, signature, json) -> {
          bodies.add(new String(json, UTF_8));
          throw new IOException("status 500");
        };
    server.configure(
        "archives: [{id: A1, variables: [T], start: manual, recording: {mode: manual}, onStart:"
            + " [{webhook: 'http://127.0.0.1:1/hook', secret: sixteen-characters}]}]");
    execute(ArchiveCommand.start("A1", "L1", Map.of()));
    IntStream.range(0, 12).forEach(turn -> server.pass("PT5M"));

    assertThat(bodies).hasSize(9).containsOnly(bodies.get(0));
    assertThat(server.events("action-failed"))
        .satisfiesExactly(
            last -> assertThat(last).endsWith("giving up"),
            first -> assertThat(first).endsWith("trying again"));
  }
}
