package org.archivar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.HexFormat;
import java.util.List;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestTest {
  private final Client admin = Server.shared().admin;

  @BeforeAll
  static void configure() {
    Server.shared()
        .admin
        .post(
            "config",
            """
            variables: [{name: "Öl/[1] + x", type: REAL, unit: °C}, {name: big, type: ULINT}, {name: note, type: STRING}]
            archives:
              - {id: P1, variables: ["Öl/[1] + x", big, note], recording: {mode: manual}}
              - {id: P2, variables: [big], recording: {mode: manual}}
              - {id: P3, variables: [note], recording: {mode: manual}}
            """);
  }

  @Test
  void pushedSamplesComeBackExactlyAndOnlyOnce() {
    String samples =
        """
        [{"variable":"Öl/[1] + x","time":"2025-01-01T00:00:00.000Z","value":0.1,"status":["SPONT"]},\
        {"variable":"Öl/[1] + x","time":"2025-01-01T00:00:00.001Z","value":-0.0,"status":["M1","BIT63"]},\
        {"variable":"Öl/[1] + x","time":"2025-01-01T00:00:00.002Z","value":"NaN","status":[]},\
        {"variable":"big","time":"2025-01-01T00:00:01.000Z","value":"18446744073709551615","status":["SPONT"]},\
        {"variable":"note","time":"2025-01-01T00:00:02.000Z","value":"a\\u0000\\n温","status":["SPONT"]},\
        {"variable":"note","time":"2025-01-02T00:00:00.000Z","value":null,"status":["INVALID"]}]\
        """;
    assertThat(admin.post("archives/P1/samples", samples))
        .hasToString("{\"stored\":6,\"duplicates\":0}");
    assertThat(admin.post("archives/P1/samples", samples))
        .hasToString("{\"stored\":0,\"duplicates\":6}");
    assertThat(admin.send("GET", "archives/P1/samples", "").body())
        .isEqualTo("{\"samples\":" + samples + ",\"next\":null,\"warnings\":[]}");
    assertThat(
            admin.samples(
                "P1",
                "limit=1&to=2025-01-01T00:00:00.002Z&variable="
                    + URLEncoder.encode("Öl/[1] + x", UTF_8)))
        .hasSize(2);
    try (ChildProcess mes = admin.mes("admin", Client.PASSWORD)) {
      assertThat(
              mes.call("readSamples", "archiveId", "P1", "variable", List.of("note"))
                  .at("/sample/0/exactValue")
                  .asText())
          .isEqualToIgnoringCase(HexFormat.of().formatHex("a\0\n温".getBytes(UTF_8)));
      assertThat(mes.call("stopArchive", "archiveId", "ZZ").get("fault").asText())
          .isEqualTo("unknown");
    }
  }

  @Test
  void sampleTakesTheCurrentValuesAndRolloverFilesThem() {
    admin.call("PUT", "values", "[{\"variable\": \"note\", \"value\": \"by hand\"}]");
    admin.post("archives/P3/sample", "");
    admin.post("archives/P3/rollover", "");
    assertThat(admin.samples("P3", ""))
        .map(Client::brief)
        .containsExactly("by hand SPONT T_INTERN");
    Client.eventually(
        () ->
            assertThat(admin.get("archives/P3/cycles").at("/cycles/0/location").asText())
                .isEqualTo("file"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          POST | archives/ZZ/start |  | 404 there is no archive 'ZZ'
          POST | archives/P2/start | {"lott": "x"} | 422 'lott' is an unknown key
          GET | archives/P2/samples?variable=nope |  | 404 archive P2 has no variable 'nope'
          GET | archives/P2/samples?form=2025-01-01 |  | 422 'form' is not a parameter
          GET | archives/P2/samples?from=noon |  | 422 from: 'noon' is not an ISO 8601 time
          GET | archives/P2/samples?limit=1000001 |  | 422 limit must be
          GET | archives/P2/samples?cursor=abc |  | 422 'abc' is not a cursor
          GET | archives/P2/export?format=pdf |  | 422 'pdf' is not an export format
          POST | archives/P2/samples | [{"variable": "big", "time": "2025-01-01", "value": 1}, {"variable": "big", "time": "2025-01-02", "value": -1}] | 422 item 1: variable 'big': '-1' is not of type ULINT
          POST | archives/P2/samples | [{"variable": "big", "time": "2025-01-01", "value": 1}, | 400 the body is not the JSON expected
          PUT | values | [{"variable": "nope", "value": 1}] | 404 there is no variable 'nope'
          POST | config | {"variables": [{"name": "fine", "type": "INT"}], "connections": [{"name": "c", "driver": "opcua", "url": "http://x"}]} | 422 connections[0].url: expected a URL
          DELETE | config/variables?name=big |  | 409 the variable 'big' is still in use
          """)
  void badRequestGetsOneClearMessageAndChangesNothing(
      String method, String path, String body, String refusal) {
    JsonNode before = admin.get("config");
    assertThat(admin.refusal(method, path, body == null ? "" : body)).startsWith(refusal);
    assertThat(admin.get("config")).isEqualTo(before);
    assertThat(admin.samples("P2", "")).isEmpty();
  }

  @Test
  void unknownRouteOrMethodGetsAProblemToo() {
    Client outside = admin.outsideContract();
    JsonNode before = admin.get("config");
    assertThat(outside.refusal("GET", "nothing", "")).startsWith("404 there is nothing at");
    assertThat(outside.refusal("GET", "../../nothing.html", ""))
        .startsWith("404 there is nothing at");
    assertThat(outside.refusal("PUT", "archives", "")).startsWith("405");
    assertThat(admin.get("config")).isEqualTo(before);
    assertThat(admin.samples("P2", "")).isEmpty();
  }

  @Test
  void dryRunShowsTheChangesAndMakesNone() {
    String document = admin.get("config").toString();
    assertThat(admin.post("config?dryRun", "variables: [{name: maybe, type: INT}]").get("changes"))
        .hasToString("[{\"action\":\"added\",\"kind\":\"variable\",\"name\":\"maybe\"}]");
    assertThat(admin.get("config")).hasToString(document);
    assertThat(admin.post("config", document).get("changes")).isEmpty();
  }
}
