package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFormatsTest {
  private final Client admin = Server.shared().admin;

  @ParameterizedTest
  @ValueSource(strings = {"json", "yaml", "xml"})
  void exportingAndImportingChangesNothing(String format) {
    admin.post(
        "config",
        "variables: [{name: 'formats <&> 🔥', type: STRING, comment: \"a\\r\\n\\e"
            + "🔥".repeat(1500)
            + "\", states: {'~': 'no'}}]");
    HttpResponse<String> exported =
        admin.send("GET", "config", "", "Accept", "application/" + format);

    assertThat(exported.headers().firstValue("Content-Type")).contains("application/" + format);
    assertThat(admin.send("GET", "config?format=" + format, "", "Accept", "text/plain").body())
        .isEqualTo(exported.body());
    assertThat(admin.post("config", exported.body()).get("changes")).isEmpty();
  }

  @Test
  void schemasNeedALogin() {
    assertThat(admin.send("GET", "config-1.xsd", "").body()).contains("urn:archivar:config:1");
    assertThat(admin.anonymous().refusal("GET", "config-1.schema.json", "")).startsWith("401");
  }

  @Test
  void schemaHasExactlyTheDriversAndTheirKeys() {
    JsonNode connection = admin.get("config-1.schema.json").at("/definitions/connection");
    List<String> drivers =
        connection.at("/properties/driver/enum").valueStream().map(JsonNode::asText).toList();

    assertThat(offered("driver: stray", "driver", "is not one of "))
        .containsExactlyInAnyOrderElementsOf(drivers);
    for (String driver : drivers) {
      List<String> keys =
          connection
              .get("dependencies")
              .propertyStream()
              .filter(
                  key ->
                      key.getValue()
                          .at("/properties/driver/enum")
                          .valueStream()
                          .anyMatch(each -> each.asText().equals(driver)))
              .map(Map.Entry::getKey)
              .toList();
      assertThat(offered("driver: " + driver + ", stray: x", "stray", driver + " has "))
          .containsExactlyInAnyOrderElementsOf(keys);
      for (String key : keys) {
        assertThat(offered("driver: " + driver + ", " + key + ": '?'", key, "is not one of "))
            .as(key)
            .containsExactlyInAnyOrderElementsOf(
                connection
                    .at("/properties/" + key + "/enum")
                    .valueStream()
                    .map(JsonNode::asText)
                    .toList());
      }
    }
  }

  /** What the fault of a key lists after these words. The URL is wrong for every driver. */
  private List<String> offered(String keys, String key, String words) {
    try {
      return ChildProcess.JSON
          .readTree(
              admin
                  .send(
                      "POST",
                      "config?dryRun",
                      "connections: [{name: stray, url: none, " + keys + "}]")
                  .body())
          .get("errors")
          .valueStream()
          .filter(fault -> fault.get("path").asText().equals("connections[0]." + key))
          .map(fault -> fault.get("detail").asText())
          .filter(detail -> detail.contains(words))
          .flatMap(
              detail ->
                  Stream.of(detail.substring(detail.indexOf(words) + words.length()).split(", ")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
