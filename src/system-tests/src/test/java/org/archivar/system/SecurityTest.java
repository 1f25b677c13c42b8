package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.archivar.system.rig.Child;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Places;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.Sockets;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecurityTest {
  private static final List<String> ROLES = List.of("viewer", "operator", "engineer", "admin");

  private final Client admin = Server.shared().admin;

  @BeforeAll
  static void configure() {
    Client admin = Server.shared().admin;
    admin.post(
        "config",
        "variables: [{name: guarded, type: INT}]\n"
            + "archives: [{id: SE, variables: [guarded], recording: {mode: manual}}]");
    ROLES.forEach(
        role ->
            admin.call(
                "PUT",
                "users/an-" + role,
                "{\"role\": \"" + role + "\", \"password\": \"pässword\"}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          viewer | GET | archives/SE/samples |
          viewer | GET | config |
          viewer | GET | events |
          operator | POST | archives/SE/start |
          operator | POST | archives/SE/samples | []
          operator | GET | archives/SE/export |
          operator | PUT | values | [{"variable": "guarded", "value": 1}]
          engineer | POST | config | {}
          engineer | GET | audit |
          admin | GET | users |
          """)
  void routeNeedsItsRole(String least, String method, String path, String body) {
    String sent = body == null ? "" : body;
    assertThat(admin.anonymous().refusal(method, path, sent)).startsWith("401");
    for (String role : ROLES) {
      assertThat(admin.as("an-" + role, "pässword").send(method, path, sent).statusCode())
          .as(role)
          .isEqualTo(ROLES.indexOf(role) < ROLES.indexOf(least) ? 403 : 200);
    }
  }

  @Test
  void soapHasTheSameRoles() {
    try (Child mes = admin.mes("an-viewer", "pässword")) {
      assertThat(mes.call("listArchives").findValuesAsText("id")).contains("SE");
      assertThat(mes.call("stopArchive", "archiveId", "SE").get("fault").asText())
          .isEqualTo("forbidden");
    }
    assertThat(admin.anonymous().refusal("POST", "../../soap", "<x/>")).startsWith("401");
  }

  @Test
  void soapResolvesNoExternalEntity() throws IOException {
    Path secret = Files.writeString(Places.scratch("entity").resolve("secret"), "leaked");
    HttpResponse<String> answer =
        admin.send(
            "POST",
            "../../soap",
            """
            <!DOCTYPE e [<!ENTITY x SYSTEM "%s">]><e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>
            <stopArchive xmlns="urn:archivar:soap:1"><archiveId>&x;</archiveId></stopArchive></e:Body></e:Envelope>\
            """
                .formatted(secret.toUri()),
            "Content-Type",
            "text/xml");
    assertThat(answer.body()).contains("Fault").doesNotContain("leaked");
  }

  @Test
  void tokenWorksUntilItIsRevoked() {
    Client program =
        new Client(
            admin.url(),
            "Bearer "
                + admin
                    .post("tokens", "{\"name\": \"erp\", \"role\": \"viewer\"}")
                    .get("token")
                    .asText());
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
}
