package org.archivar.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.launcher.StubServer.Reply;
import org.archivar.launcher.StubServer.Request;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoginTest extends ClientTestBase {
  private static final Reply STOPPED = Reply.json("{'id': 'A1', 'state': 'stopped'}");
  private static final Reply UNAUTHORIZED = Reply.problem(401, "{'detail': 'who are you'}");

  @BeforeEach
  void answerEveryone() {
    server.on("POST archives/A1/stop", STOPPED).on("GET health", Reply.json("{}"));
  }

  private static String basic(String login) {
    return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
  }

  private String loginSentWith(Object... options) {
    server.requests.clear();
    shell.run(0, Stream.concat(Stream.of("stop", "A1"), Stream.of(options)).toArray());
    return server.requests.get(0).authorization();
  }

  private void writeAdminPassword(String data, String password) throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve(data)).resolve("admin-password"), password);
  }

  @Test
  void fileComesBeforeTokenPasswordAdminPasswordAndDataFolder() throws IOException {
    Path file = Files.writeString(folder.resolve("password"), "pässword\r\nsecond line");
    writeAdminPassword("data", "of the folder");
    shell.environment.putAll(
        Map.of("ARCHIVAR_PASSWORD", "own", "ARCHIVAR_ADMIN_PASSWORD", "first"));

    assertThat(loginSentWith("--password-file", file)).isEqualTo(basic("admin:pässword"));
    assertThat(loginSentWith()).isEqualTo("Bearer any");
    shell.environment.remove("ARCHIVAR_TOKEN");
    assertThat(loginSentWith()).isEqualTo(basic("admin:own"));
    shell.environment.remove("ARCHIVAR_PASSWORD");
    assertThat(loginSentWith()).isEqualTo(basic("admin:first"));
    shell.environment.remove("ARCHIVAR_ADMIN_PASSWORD");
    assertThat(loginSentWith()).isEqualTo(basic("admin:of the folder"));
  }

  @Test
  void namedUserGetsNeitherTheTokenNorTheAdminsPassword() throws IOException {
    writeAdminPassword("data", "of the folder");
    shell.environment.put("ARCHIVAR_ADMIN_PASSWORD", "first");

    assertThat(shell.run(4, "stop", "A1", "--user", "shift").err()).contains("a login is needed");
    assertThat(server.requests).containsExactly(new Request("GET health", null, ""));
    shell.environment.put("ARCHIVAR_PASSWORD", "own");
    assertThat(loginSentWith("--user", "shift")).isEqualTo(basic("shift:own"));
  }

  @Test
  void refusedLoginIsRetriedWithTheNextDataFolderWhichIsThenKept() throws IOException {
    shell.environment.remove("ARCHIVAR_TOKEN");
    writeAdminPassword("data", "plant");
    writeAdminPassword("demo-data", "demo");
    server.on("GET archives", UNAUTHORIZED, Reply.json("[]"));
    server.on("GET health", Reply.json("{'status': 'UP'}"));

    shell.run(0, "status");

    assertThat(server.requests)
        .map(Request::authorization)
        .containsExactly(basic("admin:plant"), basic("admin:demo"), basic("admin:demo"));
  }

  @Test
  void refusalNamesWhereTheLoginCameFromButNotTheSecret() {
    shell.environment.put("ARCHIVAR_TOKEN", "t0ps3cret");
    server.on("POST archives/A1/stop", UNAUTHORIZED);

    Shell.Output output = shell.run(4, "stop", "A1", "--json");

    assertThat(output.err()).contains("does not accept the login from ARCHIVAR_TOKEN");
    assertThat(output.toString()).doesNotContain("t0ps3cret");
  }

  @Test
  void dataFoldersPasswordIsSentOnlyToAHostSpelledAsLoopback() throws IOException {
    shell.environment.remove("ARCHIVAR_TOKEN");
    writeAdminPassword("data", "plant");
    // Another spelling of the stub's own address stands in for another host.
    String other = "http://[::ffff:127.0.0.1]:" + server.port();

    assertThat(shell.run(2, "stop", "A1", "--url", other, "--data", folder.resolve("data")).err())
        .contains("only at 127.0.0.1");
    shell.run(4, "stop", "A1", "--url", other);
    assertThat(server.requests).containsExactly(new Request("GET health", null, ""));
  }

  @Test
  void unusableSecretIsRefusedBeforeAnyRequest() {
    assertThat(shell.run(4, "stop", "A1", "--password-file", folder.resolve("none")).err())
        .contains("there is no password file");
    assertThat(
            shell.run(2, "stop", "A1", "--url", server.url().replace("//", "//me:s3cret@")).err())
        .contains("without a login in it")
        .doesNotContain("s3cret");
    shell.environment.put("ARCHIVAR_TOKEN", "two words");
    assertThat(shell.run(4, "stop", "A1").err()).contains("does not hold a token");
    assertThat(server.requests).isEmpty();
  }
}
