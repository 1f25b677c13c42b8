package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Iterator;
import java.util.stream.Stream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.Sockets;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SecurityTest {
  private final Client admin = Server.shared().admin;

  @BeforeAll
  static void configure() {
    Client admin = Server.shared().admin;
    admin.post(
        "config",
        "variables: [{name: guarded, type: INT}]\n"
            + "archives: [{id: SE, variables: [guarded], recording: {mode: manual}}]");
  }

  @Test
  void userKeepsThePasswordWhenOnlyTheRoleChanges() {
    assertThat(admin.refusal("PUT", "users/shift", "{\"role\": \"viewer\"}"))
        .isEqualTo("422 a new user needs a password");
    admin.call("PUT", "users/shift", "{\"role\": \"viewer\", \"password\": \"pässword\"}");
    Client shift = admin.as("shift", "pässword");
    assertThat(shift.refusal("POST", "archives/SE/start", "")).startsWith("403");
    admin.call("PUT", "users/shift", "{\"role\": \"operator\"}");
    assertThat(shift.post("archives/SE/start", "").get("state").asText()).isEqualTo("running");
    admin.call("DELETE", "users/shift", "");
    assertThat(shift.refusal("GET", "archives", "")).startsWith("401");
  }

  @Test
  @Timeout(120)
  void streamTellsOfEachChangeUntilItsTokenIsRevoked() throws IOException, InterruptedException {
    admin.write("guarded", 1);
    try (Stream<String> lines =
        admin.withToken("wallboard", "viewer").lines("live?variable=guarded")) {
      Iterator<String> events = lines.filter(line -> line.startsWith("data:")).iterator();
      assertThat(events.next()).contains("\"variable\":\"guarded\"", "\"value\":1,");
      admin.write("guarded", 2);
      assertThat(events.next()).contains("\"value\":2,");
      admin.call("DELETE", "tokens/wallboard", "");
      assertThat(events.next()).contains("the login has changed");
      assertThat(events).isExhausted();
    }
  }

  @Test
  void tokenWorksUntilItIsRevoked() {
    Client program = admin.withToken("erp", "viewer");
    assertThat(program.get("session").get("user").asText()).isEqualTo("token:erp");
    assertThat(program.refusal("POST", "archives/SE/stop", ""))
        .startsWith("403 this needs the role operator");
    admin.call("DELETE", "tokens/erp", "");
    assertThat(program.refusal("GET", "archives", "")).startsWith("401");
  }

  @Test
  void wrongPasswordAndOtherSitesAreRefused() {
    assertThat(admin.as("nobody", Client.PASSWORD).refusal("GET", "archives", ""))
        .startsWith("401");
    assertThat(admin.as("admin", "admin").refusal("GET", "archives", "")).startsWith("401");
    assertThat(
            admin
                .send("POST", "archives/SE/stop", "", "Origin", "http://other.example")
                .statusCode())
        .isEqualTo(403);
  }

  @Test
  void withoutALoginHealthIsBareAndOnlyTheAskedPortIsOpen() throws IOException {
    assertThat(admin.anonymous().get("health")).hasToString("{\"status\":\"UP\"}");
    admin.post("archives/SE/export", "");
    Client.eventually(
        () -> assertThat(admin.get("jobs").findValuesAsText("state")).containsOnly("completed"));
    assertThat(Sockets.listening(Server.shared().handle().children().findFirst().orElseThrow()))
        .containsExactly("loopback:" + Server.shared().port);
  }

  @Test
  @Timeout(120)
  void logoutEndsTheStreamsOfThatSessionAlone() throws IOException, InterruptedException {
    String cookie =
        admin
            .send("POST", "session", "")
            .headers()
            .firstValue("Set-Cookie")
            .orElseThrow()
            .split(";", 2)[0];
    try (Stream<String> ofSession = admin.lines("live?variable=guarded", "Cookie", cookie);
        Stream<String> ofProgram = admin.lines("live?variable=guarded")) {
      Iterator<String> events = ofSession.filter(line -> line.startsWith("data:")).iterator();
      assertThat(events.next()).contains("guarded");
      admin.anonymous().send("DELETE", "session", "", "Cookie", cookie);
      assertThat(events.next()).contains("the login has changed");
      assertThat(events).isExhausted();
      admin.write("guarded", 77);
      assertThat(ofProgram.anyMatch(line -> line.contains("\"value\":77,"))).isTrue();
    }
  }

  @Test
  void addressOfAPlcIsAnEngineersSetting() {
    assertThat(
            admin
                .withToken("wiring", "engineer")
                .post(
                    "config?dryRun=true",
                    "connections: [{name: wired, driver: opcua, url: '"
                        + admin.url().replace("http", "opc.tcp")
                        + "', security: none}]")
                .findValuesAsText("name"))
        .containsExactly("wired");
  }
}
