package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.archivar.system.rig.Certificate;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Postgres;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.Sockets;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Payara Micro with TLS and with its catalogue on PostgreSQL. */
@Tag("long")
class HardenedServerTest {
  private final Path folder = TestEnvironment.scratch("hardened");
  private final Path data = folder.resolve("Öl & Gas");
  private final int port = TestEnvironment.freePort();
  private HttpClient https;

  private HttpResponse<String> send(String method, String path, String body) {
    try {
      HttpResponse<String> response =
          https.send(
              request(path).method(method, HttpRequest.BodyPublishers.ofString(body)).build(),
              HttpResponse.BodyHandlers.ofString());
      // Paths from the root are Payara's own.
      Client admin = Client.admin(port);
      (path.startsWith("/") ? admin.outsideContract() : admin).check(response, response::body);
      return response;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(
            URI.create("https://127.0.0.1:" + port + "/archivar/api/v1/").resolve(path))
        .timeout(Client.PATIENCE)
        .header("Authorization", Client.admin(port).authorization());
  }

  private String call(String method, String path, String body) {
    HttpResponse<String> response = send(method, path, body);
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
    return response.body();
  }

  private String get(String path) {
    return call("GET", path, "");
  }

  private void assertRefused(String cause, Object... options) {
    try (ChildProcess launcher =
        Server.archivar(
            Stream.concat(Stream.of("serve", "--data", data, "--port", port), Stream.of(options))
                .toArray())) {
      assertThat(launcher.exitCode()).isEqualTo(1);
      assertThat(launcher.output().lines())
          .singleElement()
          .asString()
          .contains(cause)
          .doesNotContain("secret");
    }
  }

  @Test
  void unusableKeyOrDatabaseEndsWithOneLine() throws IOException, GeneralSecurityException {
    Certificate own = Certificate.make("EC");
    Path words = Files.writeString(folder.resolve("words.txt"), "not the secret");
    assertRefused("holds no private key", "--tls-cert", own.pem());
    assertRefused(
        "does not belong to the certificate",
        "--tls-cert",
        own.pem(),
        "--tls-key",
        Certificate.make("EC").key());
    assertRefused(
        "does not open with this password",
        "--tls-cert",
        own.pkcs12(),
        "--tls-password-file",
        words);
    assertRefused("neither valid PEM nor PKCS#12", "--tls-cert", words);
    assertRefused(
        "may not hold a login",
        "--tls-cert",
        own.pem(),
        "--tls-key",
        own.key(),
        "--catalogue",
        "jdbc:postgresql://127.0.0.1/a?password=secret");
    assertRefused(
        "database cannot be opened", "--catalogue", "jdbc:postgresql://127.0.0.1:" + port + "/a");
    assertThat(data).doesNotExist();
  }

  @Test
  void speaksOnlyHttpsAndRecordsThroughAnOutageOfItsDatabase() throws Exception {
    Certificate certificate = Certificate.make("RSA");
    https = HttpClient.newBuilder().sslContext(certificate.trust()).build();
    try (Postgres postgres = new Postgres();
        ChildProcess server =
            new ChildProcess(
                Map.of(
                    "ARCHIVAR_ADMIN_PASSWORD",
                    Client.PASSWORD,
                    "ARCHIVAR_TLS_PASSWORD",
                    Certificate.PASSWORD),
                TestEnvironment.PACKAGE.resolve("bin/archivar"),
                "serve",
                "--data",
                data,
                "--port",
                port,
                "--tls-cert",
                certificate.pkcs12(),
                "--catalogue",
                postgres.url(),
                "--catalogue-user",
                Postgres.USER,
                "--catalogue-password-file",
                Files.writeString(folder.resolve("password"), Postgres.PASSWORD + "\r\n"))) {
      assertThat(server.awaitOutput("running: (\\S+)\n")).startsWith("https://127.0.0.1:" + port);
      ProcessHandle jvm = server.handle().children().findFirst().orElseThrow();

      catalogueTakesEveryText(postgres);
      assertThat(Sockets.listening(jvm)).containsExactly("loopback:" + port);
      onlyModernTlsIsSpoken(certificate.trust());
      recordingOutlasts(postgres);
      backupHoldsTheCatalogue();

      assertThat(jvm.info().commandLine().orElseThrow()).doesNotContain("secret");
      try (Stream<Path> files = Files.walk(data)) {
        for (Path file :
            files.filter(each -> each.toString().matches(".*\\.(log|txt|xml)")).toList()) {
          assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
              .as(file.toString())
              .doesNotContain(Postgres.PASSWORD, Certificate.PASSWORD);
        }
      }
    }
    assertRefused("the catalogue of this data folder is in jdbc:postgresql://127.0.0.1");
  }

  private void catalogueTakesEveryText(Postgres postgres) throws IOException {
    call(
        "POST",
        "config",
        """
        variables: [{name: Öl, type: INT}, {name: Note, type: STRING}]
        archives:
          - {id: A1, variables: [Öl], recording: {mode: cyclic, interval: PT0.1S}}
          - {id: L1, start: manual, variables: [Note], recording: {mode: change}}
        """);
    call("PUT", "values", Client.value("Öl", 5));
    call("PUT", "values", Client.value("Note", "a\0b"));
    call("POST", "tokens", "{\"name\": \"mes\", \"role\": \"viewer\"}");
    call(
        "POST",
        "archives/L1/samples",
        "[{\"variable\": \"Note\", \"time\": \"2025-01-01T00:00:00Z\", \"value\": \"x\"}]");
    call(
        "POST",
        "archives/L1/corrections",
        """
        {"reason": "温\\u0000度", "changes": [
          {"action": "annotate", "variable": "Note", "time": "2025-01-01T00:00:00Z", "text": "seen"}]}
        """);
    assertThat(postgres.psql("SELECT reason FROM archivar_audit WHERE reason IS NOT NULL"))
        .isEqualTo("温␀度");
    String job =
        ChildProcess.JSON.readTree(call("POST", "archives/L1/reindex", "")).get("id").asText();
    Client.eventually(() -> assertThat(get("jobs/" + job)).contains("\"completed\""));
    assertThat(get("metrics"))
        .contains(
            "archivar_jobs{state=\"completed\"} 1\n",
            "archivar_archive_missed_ticks_total{archive=\"A1\"} 0\n");
  }

  private void onlyModernTlsIsSpoken(SSLContext trust) throws IOException {
    assertThat(send("POST", "session", "").headers().firstValue("Set-Cookie").orElseThrow())
        .endsWith("; Secure");
    assertThatThrownBy(() -> Client.admin(port).get("health"))
        .hasCauseInstanceOf(IOException.class);
    handshake(trust, "TLS_AES_128_GCM_SHA256");
    handshake(trust, "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256");
    assertThatThrownBy(() -> handshake(trust, "TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA"))
        .isInstanceOf(IOException.class);
    for (String payaras : List.of("/health", "/metrics", "/openapi")) {
      assertThat(send("GET", payaras, "").statusCode()).as(payaras).isGreaterThanOrEqualTo(400);
    }
  }

  private void handshake(SSLContext trust, String cipher) throws IOException {
    try (SSLSocket socket =
        (SSLSocket) trust.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port)) {
      socket.setEnabledCipherSuites(new String[] {cipher});
      socket.startHandshake();
    }
  }

  private void recordingOutlasts(Postgres postgres) throws IOException {
    Instant before = Instant.now();
    postgres.stop();
    Client.eventually(() -> assertThat(get("events")).contains("catalogue-lost"));
    assertThat(get("health"))
        .startsWith("{\"status\":\"UP\"")
        .contains("{\"name\":\"catalogue\",\"status\":\"DOWN\"");
    assertThat(send("GET", "jobs", "").statusCode()).isEqualTo(503);
    assertThat(send("GET", "backup", "").body()).contains("the catalogue database does not answer");
    assertThat(send("POST", "archives/L1/start", "").body())
        .contains("L1 is running, but that is not yet saved");
    call(
        "POST",
        "archives/L1/samples",
        "[{\"variable\": \"Note\", \"time\": \"2025-01-02T00:00:00Z\", \"value\": \"y\"}]");

    postgres.start();
    Client.eventually(
        () ->
            assertThat(postgres.psql("SELECT kind FROM archivar_event ORDER BY id"))
                .contains("catalogue-lost", "catalogue-recovered"));
    assertThat(postgres.psql("SELECT archive FROM archivar_run ORDER BY 1")).isEqualTo("A1\nL1");
    assertThat(get("audit?limit=1")).contains("archive-started");
    List<JsonNode> ticks =
        ChildProcess.JSON
            .readTree(get("archives/A1/samples?from=" + before))
            .get("samples")
            .valueStream()
            .toList();
    assertThat(ticks)
        .hasSizeGreaterThan(10)
        .allMatch(tick -> tick.get("value").asInt() == 5)
        .hasSize(
            (int)
                ((Client.time(ticks.get(ticks.size() - 1)) - Client.time(ticks.get(0))) / 100 + 1));
  }

  private void backupHoldsTheCatalogue() throws IOException, InterruptedException {
    Path backup =
        https
            .send(
                request("backup").build(),
                HttpResponse.BodyHandlers.ofFile(folder.resolve("backup.zip")))
            .body();
    try (ChildProcess restore =
            Server.archivar("restore", backup, "--data", folder.resolve("restored"));
        ChildProcess verify = Server.archivar("verify", data)) {
      assertThat(restore.exitCode()).as(restore.output()).isZero();
      assertThat(restore.output())
          .contains(ChildProcess.JSON.readTree(get("audit/verify")).get("head").asText());
      assertThat(verify.exitCode()).isZero();
      assertThat(verify.output()).contains("the audit trail is in PostgreSQL and was not checked");
    }
  }
}
