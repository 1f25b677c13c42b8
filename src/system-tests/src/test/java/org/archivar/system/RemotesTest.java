package org.archivar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.system.rig.Certificate;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Chromium;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TcpProxy;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The shared server reads the second server as the remote north, through a proxy. The second server
 * also has the shared one as a remote.
 */
@Tag("long")
class RemotesTest {
  private static final String DAY = "from=2025-03-01T00:00Z&to=2025-03-02T00:00Z";

  /** More than a remote sends at once. */
  private static final int MANY = 101_000;

  private static Client hub;
  private static Client north;
  private static TcpProxy cable;
  private static String token;

  @BeforeAll
  static void connect() throws IOException {

    hub = Server.shared().admin;
    north = Server.second().admin;
    cable = new TcpProxy(Server.second().port);
    token = tokenOf(north);
    // The same names mean other things on the two nodes.
    hub.post(
        "config",
        """
        variables: [{name: re.T, type: STRING}]
        archives: [{id: N1, variables: [re.T], recording: {mode: manual}, start: manual}]
        """);
    north.post(
        "config",
        """
        variables: [{name: re.T, type: LREAL, unit: bar}, {name: re.N, type: LINT}, {name: re.S, type: WSTRING}]
        archives:
          - {id: N1, name: Press, variables: [re.T, re.N, re.S], recording: {mode: manual}, start: manual}
          - {id: N2, variables: [re.T], recording: {mode: manual}}
          - {id: N3, variables: [re.T], recording: {mode: aggregate, source: N1, interval: PT1H, functions: [max]}}
        """);
    north.post(
        "archives/N1/samples",
        """
        [{"variable": "re.T", "time": "2025-03-01T08:00:00.001Z", "value": "NaN", "status": ["INVALID"]},
         {"variable": "re.T", "time": "2025-03-01T09:00:00Z", "value": 0.1},
         {"variable": "re.T", "time": "2025-03-01T09:30:00Z", "value": 42.5},
         {"variable": "re.N", "time": "2025-03-01T09:00:00Z", "value": "-9223372036854775807"},
         {"variable": "re.S", "time": "2025-03-01T09:00:00Z", "value": "Öl\\n😀"}]
        """);
    north.post(
        "archives/N2/samples",
        IntStream.range(0, MANY)
            .mapToObj(
                row ->
                    "{\"variable\":\"re.T\",\"time\":\"%s\",\"value\":%s}"
                        .formatted(
                            Instant.ofEpochSecond(1_740_787_200L, row * 1_000_000L),
                            Math.sqrt(row)))
            .collect(Collectors.joining(",", "[", "]")));
    for (Client node : List.of(hub, north)) {
      node.post("archives/N1/start", "{\"lot\": \"re-7\"}");
      node.post("archives/N1/stop", "");
    }
    hub.post("config", remote("north", cable.port(), token, "PT90S"));
    north.post("config", remote("hub", Server.shared().port, tokenOf(hub), "PT90S"));
  }

  private static String tokenOf(Client node) {
    return node.withToken("remote", "viewer").authorization().replace("Bearer ", "");
  }

  private static String remote(String alias, int port, String secret, String timeout) {
    return "remotes: [{alias: %s, url: 'http://127.0.0.1:%d/archivar', token: '%s', timeout: %s}]"
        .formatted(alias, port, secret, timeout);
  }

  @AfterEach
  void mend() {
    cable.pull(false);
    cable.cutAt(Long.MAX_VALUE);
    hub.send("DELETE", "config/remotes?name=other", "");
  }

  @AfterAll
  static void disconnect() throws IOException {
    hub.send("DELETE", "exports?name=re", "");
    hub.call("DELETE", "config/remotes?name=north", "");
    north.call("DELETE", "config/remotes?name=hub", "");
    cable.close();
  }

  @Test
  void everyRouteThatReadsAnswersAsTheRemoteDoes() {
    for (String route :
        List.of(
            "N1/samples?" + DAY,
            "N1/count?" + DAY,
            "N1/states?variable=re.S&" + DAY,
            "N1/annotations",
            "N1/cycles",
            "N1/usage",
            "N1/corrections?variable=re.T&time=2025-03-01T09:00:00Z",
            "N1/aggregates?function=avg&function=TimeAverage&interval=PT6H&variable=re.T&" + DAY,
            "N2/aggregates?function=trend&points=40&" + DAY,
            "N3/samples?function=max&" + DAY,
            "N1/export?format=csv&" + DAY,
            "N1/export?format=json&" + DAY)) {
      HttpResponse<String> there = north.send("GET", "archives/" + route, "");
      assertThat(there.statusCode()).as(route).isEqualTo(200);
      assertThat(hub.send("GET", "archives/north:" + route, "").body())
          .as(route)
          .isEqualTo(there.body());
    }
    assertThat(hub.samples("north%3AN1", "limit=2&" + DAY))
        .map(Client::brief)
        .containsExactly(
            "NaN INVALID", "-9223372036854775807 SPONT", "Öl\n😀 SPONT", "0.1 SPONT", "42.5 SPONT");
    assertThat(hub.get("archives/north:N3").get("source").asText()).isEqualTo("north:N1");
    assertThat(hub.refusal("GET", "archives/north:N1/samples?variable=none", ""))
        .startsWith("404 remote north: archive N1 has no variable");
  }

  @Test
  void nodesThatNameEachOtherListEachArchiveAndLotOnce() {
    assertThat(hub.get("archives").findValuesAsText("id"))
        .contains("N1", "north:N1")
        .noneMatch(id -> id.contains("hub:"));
    assertThat(hub.get("lots?name=re-7").findValuesAsText("archive"))
        .containsExactly("N1", "north:N1");
    assertThat(north.get("lots?name=re-7&merge").at("/lots/0/archives"))
        .hasToString("[\"hub:N1\",\"N1\"]");
  }

  @Test
  void soapAndTheCommandLineReadIt() {
    assertThat(hub.soap("<listArchives/>").body()).contains(">north:N1<");
    assertThat(hub.soap("<readSamples><archiveId>north:N1</archiveId></readSamples>").body())
        .contains(">-9223372036854775807<", ">LINT<");
    try (ChildProcess query =
        new ChildProcess(
            Map.of("ARCHIVAR_URL", hub.url(), "ARCHIVAR_PASSWORD", Client.PASSWORD),
            TestEnvironment.PACKAGE.resolve("bin/archivar"),
            "query",
            "north:N1",
            "--variable",
            "re.T",
            "--function",
            "max")) {
      assertThat(query.exitCode()).withFailMessage(query::output).isZero();
      assertThat(query.output()).contains("re.T\t42.5");
    }
  }

  @Test
  void jobFailsWhereTheRemoteBreaksOffAndIsResumedWithoutLossOrDoubles() throws Exception {
    long before = cable.returned();
    byte[] whole = hub.bytes("archives/north:N2/export");
    long size = cable.returned() - before;
    assertThat(whole).isEqualTo(north.bytes("archives/N2/export"));

    cable.cutAt(cable.returned() + size - 2000);
    assertThat(new String(hub.bytes("archives/north:N2/export"), UTF_8).lines().skip(100_001))
        .singleElement()
        .asString()
        .contains("INCOMPLETE", "remote north");
    cable.cutAt(cable.returned() + size - 2000);
    assertThat(hub.refusal("GET", "archives/north:N2/export?format=dbf", ""))
        .startsWith("502 remote north");

    hub.post("exports", "{name: re, archive: 'north:N2'}");
    cable.cutAt(cable.returned() + size * 3 / 4);
    JsonNode job = hub.post("exports/run?name=re", "");
    String route = "jobs/" + job.get("id").asText();
    Client.eventually(() -> assertThat(hub.get(route).get("state").asText()).isEqualTo("failed"));
    assertThat(hub.refusal("GET", route + "/file", "")).startsWith("409").contains("remote north");
    cable.cutAt(Long.MAX_VALUE);
    hub.awaitJob(hub.post(route + "/resume", ""));
    assertThat(hub.bytes(route + "/file")).isEqualTo(whole);
  }

  @Test
  void exportsIntoADatabase() {
    JsonNode job =
        hub.awaitJob(
            hub.post(
                "archives/north:N1/export/sql?" + DAY,
                ChildProcess.JSON
                    .valueToTree(
                        Map.of(
                            "url", "jdbc:h2:" + TestEnvironment.scratch("sql").resolve("remote")))
                    .toString()));
    assertThat(job.get("samples").asInt()).isEqualTo(5);
  }

  @Test
  void silentRemoteIsNamedAndReadAgainWhenItIsBack() {
    hub.post("config", remote("other", cable.port(), token, "PT1S"));
    cable.pull(true);
    String away =
        "remote other (http://127.0.0.1:"
            + cable.port()
            + "/archivar) is away: it has been silent for PT1S";
    for (String route :
        List.of(
            "archives/other:N1/samples",
            "archives/other:N1/aggregates?function=max",
            "archives/other:N1/export",
            "lots?archive=other:N1")) {
      assertThat(hub.refusal("GET", route, "")).isEqualTo("502 " + away);
    }
    JsonNode mixed = hub.get("lots?archive=other:N1&archive=N1");
    assertThat(mixed.findValuesAsText("archive")).containsExactly("N1");
    assertThat(mixed.at("/warnings/0/detail").asText()).endsWith(away);
    cable.pull(false);
    Client.eventually(
        () ->
            assertThat(hub.send("GET", "archives/other:N1/samples", "").statusCode())
                .isEqualTo(200));
    Client.eventually(
        () ->
            assertThat(hub.get("events").findValuesAsText("kind"))
                .contains("remote-away", "remote-back"));
  }

  @Test
  void wrongTokenIsNamedInTheListAndInTheAnswer() {
    hub.post("config", remote("other", cable.port(), "wrong", "PT90S"));
    assertThat(hub.refusal("GET", "archives/other:N1/samples", ""))
        .startsWith("502 remote other")
        .contains("does not accept the token");
    assertThat(
            hub.get("archives")
                .valueStream()
                .filter(each -> each.get("id").asText().equals("other:*")))
        .singleElement()
        .asString()
        .contains("unreachable", "does not accept the token");
  }

  @Test
  void certificateOfItsOwnIsTrustedOnlyOnceItIsGiven() throws Exception {
    Certificate certificate = Certificate.make("EC");
    try (TcpProxy secure =
        new TcpProxy(Server.second().port, certificate.identity().getServerSocketFactory())) {
      ObjectNode document = ChildProcess.JSON.createObjectNode();
      ObjectNode other =
          document
              .putArray("remotes")
              .addObject()
              .put("alias", "other")
              .put("url", "https://127.0.0.1:" + secure.port() + "/archivar")
              .put("token", token)
              .put("timeout", "PT90S");
      hub.post("config", document.toString());
      assertThat(hub.refusal("GET", "archives/other:N1/samples", ""))
          .startsWith("502")
          .contains("certificate is not trusted");
      other.put("ca", Files.readString(certificate.pem()));
      hub.post("config", document.toString());
      assertThat(hub.samples("other:N1", DAY)).hasSize(5);
    }
  }

  @Test
  void onlyAnAdminNamesRemotesAndNobodyWritesToThemOrSeesTheToken() {
    Client engineer = hub.withToken("remote engineer", "engineer");
    assertThat(engineer.refusal("POST", "config", remote("other", cable.port(), token, "PT5S")))
        .startsWith("403");
    assertThat(
            engineer.post("config", "remotes: " + hub.get("config").get("remotes")).get("changes"))
        .isEmpty();
    assertThat(Stream.of("config", "remotes", "audit", "events").map(hub::get).toList().toString())
        .contains("north")
        .doesNotContain(token);
    assertThat(hub.refusal("DELETE", "archives/north:N1/history", "")).startsWith("409");
    for (String route :
        List.of("samples", "corrections", "start", "stop", "rollover", "reindex", "import")) {
      assertThat(
              hub.refusal(
                  "POST",
                  "archives/north:N1/" + route,
                  route.equals("corrections")
                      ? "{reason: r, changes: [{action: delete, variable: re.T, time:"
                          + " '2025-03-01T09:00:00Z', was: 0.1}]}"
                      : ""))
          .as(route)
          .startsWith("409 archive 'north:N1' can only be read here");
    }
  }

  @Test
  void consoleDrawsItBesideALocalCurveAndNamesItWhenItIsAway() {
    hub.post(
        "archives/N1/samples",
        "[{\"variable\": \"re.T\", \"time\": \"2025-03-01T09:00:00Z\", \"value\": \"warm\"}]");
    try (Chromium browser = new Chromium()) {
      Page page = browser.page;
      page.navigate(hub.url() + "#trend?c=N1:re.T&" + DAY);
      browser.logIn("admin", Client.PASSWORD);
      browser.button("Variables…").click();
      browser.field("Search").fill("re.T north:N1 Press");
      page.locator(".row:has-text('bar') input").check();
      browser.button("Done").click();
      PlaywrightAssertions.assertThat(page.locator(".legend .name"))
          .hasText(new String[] {"re.T", "re.T (north:N1)"});
      PlaywrightAssertions.assertThat(page.locator(".legend .value"))
          .hasText(new String[] {"warm", "42.5 bar"});

      browser.open("values?archive=north:N1&" + DAY);
      PlaywrightAssertions.assertThat(page.locator(".count")).hasText("5 samples · 1 INVALID");
      PlaywrightAssertions.assertThat(page.locator("input.cell")).hasCount(0);
      browser.open("lots?search=re-7");
      PlaywrightAssertions.assertThat(page.locator("td:text-is('north · Press')")).isVisible();
      assertThat(browser.complaints).isEmpty();

      cable.cutAt(0);
      browser.open("trend?c=N1:re.T&c=north:N1:re.T&" + DAY);
      page.reload();
      PlaywrightAssertions.assertThat(page.locator(".alert").first()).containsText("remote north");
      PlaywrightAssertions.assertThat(page.locator(".legend .value").first()).hasText("warm");
    }
  }
}
