package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.ModbusPeer;
import org.archivar.system.rig.NvlPeer;
import org.archivar.system.rig.OpcUaPeer;
import org.archivar.system.rig.Peer;
import org.archivar.system.rig.Peer.Case;
import org.archivar.system.rig.S7Peer;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every driver must do. The tests of a driver share its peer, and each leaves the peer as it
 * was.
 */
@ParameterizedClass(name = "{0}")
@MethodSource("peers")
class DriverContractTest {
  private final Client admin = Server.shared().admin;
  private final String driver;
  private final Peer peer;

  DriverContractTest(String driver, Peer peer) {
    this.driver = driver;
    this.peer = peer;
  }

  static Stream<Arguments> peers() {
    return Stream.of(
        Arguments.of("modbus", new ModbusPeer()),
        Arguments.of("s7", new S7Peer()),
        Arguments.of("nvl", new NvlPeer()),
        Arguments.of("opcua", new OpcUaPeer()));
  }

  @BeforeParameterizedClassInvocation
  static void connect(String driver, Peer peer) {
    peer.start();
    Server.shared()
        .admin
        .post(
            "config",
            "connections: [%s]\nvariables: [%s]"
                .formatted(
                    peer.connection(connection(driver), "writable: false"),
                    Stream.concat(
                            peer.cases().stream()
                                .map(
                                    each ->
                                        variable(
                                            driver,
                                            name(driver, each),
                                            each.type(),
                                            peer.address(each))),
                            Stream.of(
                                variable(
                                    driver,
                                    connection(driver) + ".gone",
                                    "INT",
                                    peer.unknownAddress())))
                        .collect(Collectors.joining(", "))));
  }

  @AfterParameterizedClassInvocation
  static void disconnect(String unusedDriver, Peer peer) {
    peer.close();
  }

  private static String connection(String driver) {
    return "contract-" + driver;
  }

  private static String name(String driver, Case variable) {
    return connection(driver) + "." + variable.kind().replace('/', '.');
  }

  private static String variable(String driver, String name, String type, String address) {
    return "{name: '%s', type: %s, connection: %s, address: '%s'}"
        .formatted(name, type, connection(driver), address);
  }

  private void awaitFirstValues() {
    peer.cases().forEach(each -> admin.awaitValue(name(driver, each), each.shown()));
  }

  private void allowWrites(boolean allowed) {
    admin.post(
        "config",
        "connections: [%s]".formatted(peer.connection(connection(driver), "writable: " + allowed)));
  }

  private String write(Case variable, String value) {
    return "[{\"variable\": \"%s\", \"value\": \"%s\"}]".formatted(name(driver, variable), value);
  }

  private Case integer() {
    return peer.cases().stream()
        .filter(each -> each.kind().equals("INT"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void everyTypeIsReadExactly() {
    awaitFirstValues();
    assertThat(peer.cases())
        .allSatisfy(
            each ->
                assertThat(Client.brief(admin.current(name(driver, each))))
                    .doesNotContain("INVALID"));
  }

  @Test
  void everyTypeIsWrittenExactlyOnceTheConnectionIsWritable() {
    awaitFirstValues();
    String refusal = admin.refusal("PUT", "values", write(integer(), "1"));
    if (!(peer instanceof Peer.Writable plc)) {
      assertThat(refusal).containsPattern("^4.*(cannot write|not writable)");
      return;
    }
    assertThat(refusal).startsWith("409").contains("not writable");
    assertThat(plc.get(integer())).isEqualTo("-32768");

    allowWrites(true);
    List<Case> writable = peer.cases().stream().filter(each -> each.written() != null).toList();
    try {
      for (Case each : writable) {
        assertThat(
                admin
                    .call("PUT", "values", write(each, each.written()))
                    .get(0)
                    .get("value")
                    .asText())
            .as(each.kind())
            .isEqualTo(each.written());
      }
      // Check after all writes, so that a write that reaches into its neighbour shows.
      writable.forEach(
          each -> assertThat(plc.get(each)).as(each.kind()).isEqualTo(each.heldAfter()));
      assertThat(admin.get("audit").get("entries"))
          .anyMatch(
              entry ->
                  entry.get("subject").asText().equals(name(driver, integer()))
                      && entry.get("before").asText().equals("-32768")
                      && entry.get("after").asText().equals("3"));
    } finally {
      allowWrites(false);
      peer.close();
      peer.start();
    }
  }

  @Test
  void unknownAddressIsNamedWhileTheRestRecords() {
    awaitFirstValues();
    Client.eventually(
        () -> {
          JsonNode diagnosis =
              admin
                  .get("connections")
                  .valueStream()
                  .filter(each -> each.get("name").asText().equals(connection(driver)))
                  .findFirst()
                  .orElseThrow();
          assertThat(diagnosis.get("state").asText()).isEqualTo("connected");
          assertThat(diagnosis.get("faults").findValuesAsText("address"))
              .containsExactly(peer.unknownAddress());
          assertThat(diagnosis.get("faults").findValuesAsText("detail"))
              .containsExactly(peer.unknownFault());
        });
    assertThat(Client.brief(admin.current(connection(driver) + ".gone")))
        .isEqualTo("null INVALID T_INTERN");
  }

  @Test
  void restartOfThePlcLeavesInvalidAndThenGi() {
    awaitFirstValues();
    String name = name(driver, integer());
    String archive = "D" + driver.toUpperCase(Locale.ROOT).charAt(0);
    admin.post(
        "config",
        "archives: [{id: %s, variables: ['%s'], recording: {mode: change}}]"
            .formatted(archive, name));
    Client.eventually(() -> assertThat(admin.samples(archive, "")).hasSize(1));
    peer.kill();
    admin.awaitValue(name, "null");
    peer.start();
    Client.eventually(
        () ->
            assertThat(admin.samples(archive, "").stream().skip(1))
                .map(Client::brief)
                .containsExactly("null INVALID T_INTERN", "-32768 GI T_INTERN"));
  }
}
