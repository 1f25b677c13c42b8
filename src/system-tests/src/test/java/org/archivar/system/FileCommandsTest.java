package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class FileCommandsTest {
  private static String run(int exitCode, Object... arguments) {
    try (ChildProcess command = Server.archivar(arguments)) {
      assertThat(command.exitCode()).withFailMessage(command::output).isEqualTo(exitCode);
      return command.output();
    }
  }

  @Test
  void backupOfARunningServerIsRestoredInspectedVerifiedAndServed()
      throws IOException, SQLException {
    Client admin = Server.shared().admin;
    Path folder = TestEnvironment.scratch("backup");
    String archive =
        "variables: [{name: kept, type: REAL, unit: bar}]\narchives: [{id: BK, variables: [kept], recording: {mode: manual}, folder: '%s'}]"
            .formatted(folder.resolve("elsewhere"));
    Client engineer = admin.withToken("folders", "engineer");
    assertThat(engineer.refusal("POST", "config", archive))
        .startsWith("403 this needs the role admin");
    assertThat(engineer.refusal("GET", "backup", "")).startsWith("403");
    admin.post("config", archive);
    assertThat(engineer.refusal("DELETE", "config/archives?name=BK", "")).startsWith("403");
    admin.post(
        "archives/BK/samples",
        "[{\"variable\": \"kept\", \"time\": \"2025-01-01T00:00:00Z\", \"value\": 0.1},"
            + " {\"variable\": \"kept\", \"time\": \"2025-01-01T00:00:01Z\", \"value\": 7}]");
    Client.eventually(
        () ->
            assertThat(admin.get("archives/BK/cycles").at("/cycles/0/file").asText())
                .startsWith(folder.toString()));
    admin.call("PUT", "values", "[{\"variable\": \"kept\", \"value\": 3}]");
    admin.post("archives/BK/sample", "");
    List<JsonNode> recorded = admin.samples("BK", "");

    Path zip = folder.resolve("backup.zip");
    Path data = folder.resolve("restored");
    assertThat(run(4, "backup", zip, "--url", admin.url())).contains("a login is needed");
    run(
        0,
        "backup",
        zip,
        "--url",
        admin.url(),
        "--password-file",
        Files.writeString(folder.resolve("password"), Client.PASSWORD + "\r\n"));
    assertThat(run(0, "restore", zip, "--data", data)).contains("all are sound");
    Path file = data.resolve("archives/BK/2025/01/BK250101020000.arc");
    assertThat(run(0, "inspect", file)).contains("Variable kept, REAL, 2 samples, 0.1 to 7.0 bar");

    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1] ^= 1;
    Files.write(file, bytes);
    assertThat(
            ChildProcess.JSON
                .readTree(run(1, "verify", data, "--json"))
                .at("/findings/0/file")
                .asText())
        .isEqualTo(file.toRealPath().toString());
    assertThat(run(1, "verify", data))
        .contains("audit rows checked")
        .doesNotContain("has been changed");
    try (java.sql.Connection catalogue =
            java.sql.DriverManager.getConnection("jdbc:h2:" + data.resolve("catalogue/archivar"));
        java.sql.Statement sql = catalogue.createStatement()) {
      sql.execute("UPDATE archivar_audit SET actor = 'someone else' WHERE id = 2");
      sql.execute("SHUTDOWN");
    }
    assertThat(run(1, "verify", data))
        .contains("audit row 2, or the hash of the one before it, has been changed");

    try (Server restored = Server.startOn(data)) {
      assertThat(restored.admin.get("audit/verify").get("faults"))
          .singleElement()
          .asString()
          .contains("audit row 2");
      JsonNode page = restored.admin.get("archives/BK/samples");
      assertThat(page.get("samples")).containsSequence(recorded);
      assertThat(page.at("/warnings/0/kind").asText()).isEqualTo("damaged");
      assertThat(restored.admin.send("GET", "archives/BK/export", "").body())
          .contains("INCOMPLETE");
      assertThat(restored.admin.get("events").findValuesAsText("kind"))
          .contains("damaged", "folder-unusable");
      assertThat(restored.admin.current("kept").get("value").asText()).isEqualTo("3.0");
    }
  }
}
