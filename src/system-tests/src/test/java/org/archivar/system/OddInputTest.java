package org.archivar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Contract;
import org.archivar.system.rig.MesScenario;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What is too large or too deep is refused with its reason, and names stay text wherever they go.
 */
class OddInputTest {
  private static final String TWO_LINES = "x\r\nSet-Cookie: forged";
  private static final Client ADMIN = Server.shared().admin;

  @BeforeAll
  static void configure() {
    MesScenario.configure(ADMIN, "OD");
  }

  private static Stream<String> routesWithABody() {
    return Contract.document()
        .get("paths")
        .propertyStream()
        .flatMap(
            path ->
                path.getValue()
                    .propertyStream()
                    .filter(method -> method.getValue().has("requestBody"))
                    .map(
                        method ->
                            method.getKey().toUpperCase(Locale.ROOT)
                                + " "
                                + path.getKey().substring(1).replaceAll("\\{\\w+}", "OD")))
        // That route needs a connection, and SymbolsTest checks its limits.
        .filter(route -> !route.endsWith("/symbols"));
  }

  @ParameterizedTest
  @MethodSource("routesWithABody")
  void oversizedBodyIsRefusedBeforeItIsSent(String route) throws IOException {
    assertThat(statusOfAnnouncedBody(route.replace(" ", " /archivar/api/v1/"))).contains(" 413");
  }

  @Test
  void oversizedSoapMessageIsRefusedBeforeItIsSent() throws IOException {
    assertThat(statusOfAnnouncedBody("POST /archivar/soap")).contains(" 413");
  }

  private static String statusOfAnnouncedBody(String request) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Server.shared().port)) {
      socket.setSoTimeout((int) Client.PATIENCE.toMillis());
      socket
          .getOutputStream()
          .write(
              "%s HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: %s\r\nContent-Type: text/xml\r\nContent-Length: 9000000000\r\n\r\n["
                  .formatted(request, ADMIN.authorization())
                  .getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  @ParameterizedTest
  @MethodSource("routesWithABody")
  void deepBodyOrExternalEntityIsRefused(String route) throws IOException {
    String[] words = route.split(" ", 2);
    for (String body :
        List.of(
            "[".repeat(100_000),
            "{\"a\":".repeat(100_000),
            "<a>".repeat(100_000),
            entity() + "<variables><variable><name>&x;</name></variable></variables>")) {
      assertThat(ADMIN.refusal(words[0], words[1], body))
          .matches("(?s)(400|413|422) .{10,2000}")
          .doesNotContain("leaked");
    }
  }

  private static String entity() throws IOException {
    return "<!DOCTYPE e [<!ENTITY x SYSTEM \"%s\">]>"
        .formatted(
            Files.writeString(TestEnvironment.scratch("entity").resolve("secret"), "leaked")
                .toUri());
  }

  @Test
  void soapRefusesDoctypesAndDepth() throws IOException {
    String envelope = "<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/'>";
    Map.of(
            entity() + envelope + "&x;",
            "may have no DOCTYPE",
            envelope + "<e:Header>" + "<a>".repeat(100_000),
            "at most 32 elements deep",
            "",
            "not well-formed")
        .forEach(
            (message, reason) ->
                assertThat(
                        ADMIN
                            .outsideContract()
                            .send("POST", "../../soap", message, "Content-Type", "text/xml")
                            .body())
                    .contains(":Client<", reason)
                    .doesNotContain("leaked"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <listLots><form>2025-01-01</form></listLots> | 'form' is not an element of listLots; it has archiveId, name, from
          <listLots><from xmlns=''>2025-01-01</from></listLots> | must be in the namespace
          <listLots><to>2025-01-01</to><to>2026-01-01</to></listLots> | to may be given only once
          <listLots><from>noon</from></listLots> | 'noon' is not an ISO 8601 time
          <listLots><filter><name>minValue</name><value>1</value></filter></listLots> | 'minValue' is no filter of this operation
          <reindexArchive><archiveId>OD</archiveId><wait>maybe</wait></reindexArchive> | wait must be true or false
          <stopArchive/> | the element archiveId is missing
          <launch/> | the Body must hold one of
          """)
  void soapRequestThatWouldBeMisreadGetsATypedFault(String request, String reason) {
    assertThat(ADMIN.soap(request).body()).contains(":Client<", "reason>", reason);
  }

  @Test
  void soapTakesAnMtomRequest() {
    String message =
        "--b\r\n"
            + "Content-Id: <root>\r\n"
            + "Content-Type: application/xop+xml; charset=utf-8; type=\"text/xml\"\r\n\r\n"
            + "<e:Envelope"
            + " xmlns:e='http://schemas.xmlsoap.org/soap/envelope/'><e:Body><listArchives"
            + " xmlns='urn:archivar:soap:1'/></e:Body></e:Envelope>\r\n"
            + "--b--\r\n";
    assertThat(
            ADMIN
                .outsideContract()
                .send(
                    "POST",
                    "../../soap",
                    message,
                    "Content-Type",
                    "multipart/related; type=\"application/xop+xml\"; start=\"<root>\"; boundary=b;"
                        + " start-info=\"text/xml\"")
                .body())
        .contains("id>OD<");
  }

  @Test
  void pathsInNamesLeadNowhere() {
    for (String name : List.of("../../up", "..\\up", "/up", "C:up", TWO_LINES)) {
      String encoded = URLEncoder.encode(name, UTF_8);
      assertThat(ADMIN.refusal("POST", "archives/OD/export?fileName=" + encoded, ""))
          .startsWith("422");
      assertThat(ADMIN.refusal("POST", "archives/OD/export?postfix=" + encoded, ""))
          .startsWith("422");
      assertThat(
              ADMIN.refusal(
                  "POST",
                  "config",
                  ChildProcess.JSON
                      .valueToTree(Map.of("archives", List.of(Map.of("id", name))))
                      .toString()))
          .startsWith("422");
      assertThat(ADMIN.soap("<downloadExport><jobId>" + name + "</jobId></downloadExport>").body())
          .contains("reason>unknown<");
    }
  }

  @Test
  void lineBreaksReachNoHeaderAndNoLog() throws IOException {
    String lot = "../" + TWO_LINES;
    ADMIN.post("archives/OD/start", ChildProcess.JSON.valueToTree(Map.of("lot", lot)).toString());
    ADMIN.post("archives/OD/stop", "");
    assertThat(ADMIN.get("lots?archive=OD").findValuesAsText("name")).containsExactly(lot);
    HttpResponse<String> file = ADMIN.send("GET", "archives/OD/export?nameFrom=lot&lastLots=1", "");
    assertThat(file.headers().firstValue("Set-Cookie")).isEmpty();
    assertThat(file.headers().firstValue("Content-Disposition").orElseThrow())
        .contains("forged")
        .doesNotContain("/", "%2F", "%0A");
    String written =
        ADMIN
            .awaitJob(ADMIN.post("archives/OD/export?nameFrom=lot&lastLots=1", ""))
            .get("file")
            .asText();
    assertThat(Server.shared().data.resolve("exports"))
        .isDirectoryContaining(path -> path.getFileName().toString().equals(written));

    assertThat(ADMIN.as("x\r\nforged", "wrong").refusal("GET", "archives", "")).startsWith("401");
    assertThat(ADMIN.refusal("GET", "archives/" + URLEncoder.encode(TWO_LINES, UTF_8), ""))
        .startsWith("404")
        .doesNotContain("\n");
    try (Stream<Path> logs = Files.list(Server.shared().data.resolve("logs"))) {
      for (Path log : logs.toList()) {
        assertThat(Files.readString(log))
            .doesNotContain("\nSet-Cookie", "\nforged", Client.PASSWORD);
      }
    }
  }
}
