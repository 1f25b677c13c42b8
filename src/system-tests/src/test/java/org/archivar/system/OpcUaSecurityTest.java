package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Test;

class OpcUaSecurityTest {
  private final Client admin = Server.shared().admin;

  private void awaitError(String... parts) {
    Client.eventually(
        () -> assertThat(admin.connection("secure").get("error").asText()).contains(parts));
  }

  private void connect(OpcUaPlc plc, String keys) {
    admin.post(
        "config",
        """
        connections: [{name: secure, driver: opcua, url: '%s', %s}]
        variables: [{name: secure.x, type: INT, connection: secure, address: Application.GVL.x}]
        """
            .formatted(plc.url(), keys));
  }

  private void awaitSession(OpcUaPlc plc, String description) {
    Client.eventually(
        () -> {
          assertThat(plc.sessions()).contains("Archivar secure: " + description);
          assertThat(admin.current("secure.x").get("value").asInt()).isEqualTo(7);
        });
  }

  @Test
  void bothSidesMustAcceptTheOthersCertificateBeforeTheStrongestSessionOpens() throws Exception {
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .secure()
            .start(List.of(new OpcUaPlc.Symbol("Application.GVL.x", "Int16", "7")))) {
      JsonNode offered = admin.get("discover?url=" + plc.url()).get(0).get("endpoints");
      assertThat(offered.findValuesAsText("security")).containsOnly("none", "sign", "encrypt");
      assertThat(offered.findValuesAsText("url")).allMatch(url -> url.contains("plc.invalid"));
      String fingerprint = offered.get(0).get("certificate").asText();
      String accept = "certificates/" + fingerprint + "/trust";

      connect(plc, "user: historian, password: wrong");
      awaitError("not trusted", "POST /" + accept);
      assertThat(admin.get("certificates"))
          .anyMatch(
              entry ->
                  entry.get("fingerprint").asText().equals(fingerprint)
                      && entry.get("state").asText().equals("rejected"));
      Client engineer = admin.withToken("pki", "engineer");
      assertThat(engineer.refusal("POST", accept, "")).startsWith("403");
      assertThat(plc.sessions()).isEmpty();

      admin.post(accept, "");
      awaitError("may not yet trust Archivar's certificate");
      plc.trustClient(admin.bytes("certificates/own"));
      awaitError("check user and password");
      connect(plc, "user: historian, password: gehe1m ß");
      awaitSession(plc, "SignAndEncrypt Aes256_Sha256_RsaPss UserNameIdentityToken");

      JsonNode document = admin.get("config");
      assertThat(document.toString() + admin.get("audit")).doesNotContain("gehe1m");
      assertThat(admin.post("config", document.toString()).get("changes")).isEmpty();

      connect(plc, "security: sign, login: certificate");
      awaitSession(plc, "Sign Aes256_Sha256_RsaPss X509IdentityToken");
      connect(plc, "security: none, user: historian, password: gehe1m ß");
      awaitSession(plc, "None None UserNameIdentityToken");

      assertThat(admin.send("DELETE", "certificates/" + fingerprint, "").statusCode())
          .isEqualTo(204);
      awaitError("not trusted");
      connect(plc, "security: none");
      awaitError("does not take this login, only: certificate, user");
      admin.post("connections/secure/stop", "");
    }
  }

  @Test
  void discoverNamesTheHostThatDoesNotAnswerAndTakesNoRange() {
    JsonNode hosts =
        admin.get("discover?url=127.0.0.1:" + TestEnvironment.freePort() + "&url=127.0.0.*");
    assertThat(hosts.get(0).get("error").asText()).contains("refused");
    assertThat(hosts.get(1).get("error").asText()).contains("expected one host");
  }
}
