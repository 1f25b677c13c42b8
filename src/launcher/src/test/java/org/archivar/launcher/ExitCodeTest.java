package org.archivar.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.launcher.StubServer.Reply;
import org.archivar.launcher.terminal.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExitCodeTest extends ClientTestBase {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          query A1 --lats PT1M              | --last
          query A1 --limit 0                | --limit must be at least 1
          stop A1 --timeout 0               | --timeout must be at least 1
          stop ../users                     | is not an archive's id
          stop                              | Missing required parameter
          stop A1 --ca-file any.pem         | --ca-file needs a --url that begins with https://
          config apply                      | name the file to apply
          config show --dry-run             | --dry-run goes with apply
          config erase                      | is not show, apply or schema
          config --format toml              | --format is json, yaml or xml
          export A1 out.unknown             | its ending names no format
          export A1 out.csv --postfix later | give a folder with them
          serve --port many                 | is not an int
          launch                            | Unmatched argument
          """)
  void wrongCommandLineIsExplainedAndSendsNothing(String line, String explanation) {
    assertThat(shell.run(2, (Object[]) line.split(" ", -1)).err())
        .startsWith("archivar: ")
        .contains(explanation);
    assertThat(server.requests).isEmpty();
  }

  @Test
  void refusalIsPrintedInTheServersWordsWithoutControlCharacters() {
    server.on("POST archives/A1/stop", Reply.problem(409, "{'detail': 'it is \\u001b[2Jstopped'}"));

    assertThat(shell.run(1, "stop", "A1").err().lines())
        .containsExactly("archivar: it is ?[2Jstopped");
  }

  @Test
  void failureIsAlsoJsonForAScript() throws IOException {
    Path plant = Files.writeString(folder.resolve("plant.yaml"), "zone: Mars");
    server.on("GET session", Reply.json("{}"));
    server.on(
        "POST config",
        Reply.problem(422, "{'errors': [{'path': 'zone', 'detail': 'is no zone'}]}"));

    Shell.Output output = shell.run(1, "config", "apply", plant, "--json");

    JsonNode json = Terminal.JSON.readTree(output.out());
    assertThat(json.get("exitCode").asInt()).isEqualTo(1);
    assertThat(json.at("/errors/0/path").asText()).isEqualTo("zone");
    assertThat(output.err()).contains("archivar: zone: is no zone");
  }

  @Test
  void absentOrForeignServerGivesThree() {
    server.on(
        "POST archives/A1/stop", new Reply(502, "text/html", "<html>", 0), Reply.text("hello"));

    assertThat(shell.run(3, "stop", "A1").err()).contains("answers with status 502");
    assertThat(shell.run(3, "stop", "A1").err()).contains("not Archivar's");
    server.close();
    assertThat(shell.run(3, "stop", "A1").err()).contains("no server answers");
  }

  @Test
  void silentServerGivesThreeAfterTheTimeout() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      shell.environment.put("ARCHIVAR_URL", "http://127.0.0.1:" + silent.getLocalPort());

      assertThat(shell.run(3, "stop", "A1", "--timeout", 1).err()).contains("within 1 s");
    }
  }

  @Test
  void statusTellsUpFromWarningsAndDown() {
    server.on("GET archives", Reply.json("[{'id': 'A1', 'state': 'running'}]"));
    server.on(
        "GET health",
        Reply.json("{'status': 'UP', 'freeBytes': 3145728}"),
        Reply.json("{'status': 'UP', 'warnings': ['the disk is nearly full']}"),
        new Reply(503, "application/json", "{\"status\": \"DOWN\"}", 0));

    assertThat(shell.run(0, "status").out())
        .contains("is UP, with 3 MiB free")
        .containsPattern("A1 +running");
    assertThat(shell.run(5, "status").err()).contains("warning: the disk is nearly full");
    assertThat(shell.run(1, "status").out()).contains("is DOWN");
  }

  @Test
  void selfSignedServerIsBelievedOnlyByItsCertificateAndItsName() throws Exception {
    TestKey key = TestKey.selfSigned("historian");
    Path pem = TestKey.pem(folder.resolve("server.pem"), key.certificate());
    try (StubServer secure = StubServer.https(key.identity())) {
      secure.on("GET config", Reply.text("project: Safe"));
      shell.environment.put("ARCHIVAR_URL", secure.url());

      assertThat(shell.run(0, "config", "--ca-file", pem).out()).isEqualTo("project: Safe");
      assertThat(shell.run(3, "config").err()).contains("is not trusted", "--ca-file");
      assertThat(
              shell
                  .run(3, "config", "--ca-file", pem, "--url", "https://localhost:" + secure.port())
                  .err())
          .contains("use a host name that it was made for");
      shell.environment.put("ARCHIVAR_CA_FILE", pem.toString());
      shell.run(0, "config");
      assertThat(secure.requests).hasSize(2);
    }
  }

  @Test
  void fileCommandsNameTheFileThatTheyCannotUse() throws IOException {
    Path text = Files.writeString(folder.resolve("notes.arc"), "not an archive file");

    assertThat(shell.run(1, "inspect", text).err()).contains(text + " cannot be read");
    assertThat(shell.run(1, "inspect", folder).err()).contains("is a folder");
    assertThat(shell.run(1, "verify", folder.resolve("none")).err())
        .contains("none does not exist");
    assertThat(shell.run(1, "verify", folder).out()).contains("DAMAGED", "notes.arc");
  }
}
