package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;

/** What an MES does with a lot, through a SOAP stack that we did not write. */
public final class MesScenario {
  private MesScenario() {}

  /** Adds an archive, and a variable with the same name. */
  public static void configure(Client admin, String id) {
    admin.post(
        "config",
        "variables: [{name: #, type: REAL}]\narchives: [{id: #, start: manual, variables: [#], recording: {mode: manual}}]"
            .replace("#", id));
  }

  public static void throughZeep(Client admin, String id) {
    try (ChildProcess mes = admin.mes("admin", Client.PASSWORD)) {
      run(admin, mes, id);
    }
  }

  public static void run(Client admin, ChildProcess mes, String id) {
    configure(admin, id);
    String lot = "Öl <&> 7";
    assertThat(
            mes.call(
                    "startArchive", "archiveId", id, "lot", lot, "attribute", pair("order", "4711"))
                .findValuesAsText("state"))
        .containsExactly("running");
    mes.call("setLotAttributes", "archiveId", id, "attribute", pair("result", "passed"));
    for (String value : List.of("1.5", "2.5")) {
      assertThat(
              mes.call("writeValues", "value", List.of(Map.of("variable", id, "value", value)))
                  .findValuesAsText("value"))
          .containsExactly(value);
      mes.call("recordSample", "archiveId", id);
    }
    assertThat(mes.call("readValues", "variable", List.of(id)).findValuesAsText("value"))
        .containsExactly("2.5");
    mes.call("stopArchive", "archiveId", id);
    List<Map<String, String>> late =
        List.of(Map.of("variable", id, "time", "2025-01-01T00:00:00Z", "value", "9"));
    assertThat(mes.call("writeSamples", "archiveId", id, "sample", late).get("stored").asInt())
        .isOne();
    assertThat(mes.call("writeSamples", "archiveId", id, "sample", late).get("duplicates").asInt())
        .isOne();

    assertThat(mes.call("reindexArchive", "archiveId", id, "wait", true).findValuesAsText("state"))
        .containsExactly("completed");
    JsonNode lots =
        mes.call("listLots", "archiveId", List.of(id), "filter", pair("attribute", "order=47*"));
    assertThat(lots.findValuesAsText("name")).containsExactlyInAnyOrder(lot, "order", "result");
    assertThat(lots.findValue("end").asText()).isGreaterThan(lots.findValue("start").asText());
    JsonNode figures =
        mes.call("readAggregates", "archiveId", id, "function", List.of("avg", "max"), "lot", lot);
    assertThat(figures.findValuesAsText("value")).containsExactly("2.0", "2.5");
    assertThat(figures.findValuesAsText("lot")).containsExactly(lot, lot);
    assertThat(figures.findValuesAsText("quality")).containsExactly("good", "good");
    JsonNode first =
        mes.call("readSamples", "archiveId", id, "limit", 1, "filter", pair("minValue", "2"));
    assertThat(first.findValuesAsText("value")).containsExactly("9.0");
    assertThat(
            mes.call(
                    "readSamples",
                    "archiveId",
                    id,
                    "cursor",
                    first.get("next"),
                    "filter",
                    pair("minValue", "2"))
                .findValuesAsText("value"))
        .containsExactly("2.5");

    String job =
        mes.call(
                "exportArchive",
                "archiveId",
                id,
                "lot",
                lot,
                "filter",
                pair("statusClear", "OFF"),
                "option",
                pair("columns", "W"))
            .findValue("id")
            .asText();
    Client.eventually(
        () ->
            assertThat(mes.call("getJob", "jobId", job).findValuesAsText("state"))
                .containsExactly("completed"));
    assertThat(mes.call("downloadExport", "jobId", job).get("content").asText().lines())
        .containsExactly("value", "1.5", "2.5");
    HttpResponse<String> mtom =
        admin.soap(
            "<downloadExport><jobId>" + job + "</jobId></downloadExport>",
            "Accept",
            "text/xml, application/xop+xml");
    assertThat(mtom.body()).contains("xop:Include", "1.5");
    assertThat(mes.call("recordSample", "archiveId", "ZZ").get("fault").asText())
        .isEqualTo("unknown");
  }

  private static List<Map<String, String>> pair(String name, String value) {
    return List.of(Map.of("name", name, "value", value));
  }
}
