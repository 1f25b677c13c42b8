package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mes.ApiClient;
import mes.ApiException;
import mes.api.ArchivesApi;
import mes.api.ExchangeApi;
import mes.api.HistoryApi;
import mes.api.JobsApi;
import mes.api.ValuesApi;
import mes.model.LotAttributes;
import mes.model.NewValue;
import mes.model.Sample;
import mes.model.Start;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Chromium;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.MesScenario;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MesTest {
  private final Client admin = Server.shared().admin;

  @Test
  void lotGoesThroughZeep() {
    MesScenario.throughZeep(admin, "MZ");
  }

  @Test
  void largeFileIsStreamedAsAnAttachmentEvenUnasked() throws IOException {
    MesScenario.configure(admin, "ML");
    JsonNode job = admin.awaitJob(admin.post("archives/ML/export", ""));
    Files.writeString(
        Server.shared().data.resolve("exports").resolve(job.get("file").asText()),
        "x".repeat(17 << 20));
    HttpResponse<String> answer =
        admin.soap(
            "<downloadExport><jobId>" + job.get("id").asText() + "</jobId></downloadExport>");
    assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("multipart/related");
    assertThat(answer.body().length()).isBetween(17 << 20, 18 << 20);
  }

  @Test
  void lotGoesThroughNpmSoap() {
    try (ChildProcess mes =
        new ChildProcess(
            Map.of(),
            "node",
            TestEnvironment.PEERS.resolve("mes.js"),
            admin.url() + "soap?wsdl",
            "admin",
            Client.PASSWORD)) {
      MesScenario.run(admin, mes, "MN");
    }
  }

  @Test
  void lotGoesThroughAClientGeneratedFromTheOpenApiDocument() throws ApiException {
    MesScenario.configure(admin, "MO");
    ApiClient client =
        new ApiClient()
            .setRequestInterceptor(
                request -> request.header("Authorization", admin.authorization()));
    client.updateBaseUri(admin.url() + "api/v1");
    ArchivesApi archives = new ArchivesApi(client);
    String lot = "Öl <&> 7+";

    assertThat(
            archives
                .startArchive("MO", new Start().lot(lot).attributes(Map.of("order", "4711")))
                .getLot())
        .isEqualTo(lot);
    archives.setLotAttributes("MO", new LotAttributes().attributes(Map.of("result", "passed")));
    for (double value : List.of(1.5, 2.5)) {
      new ValuesApi(client).writeValues(List.of(new NewValue().variable("MO").value(value)));
      archives.recordSample("MO");
    }
    archives.stopArchive("MO");

    assertThat(
            archives
                .listLots(
                    ArchivesApi.APIListLotsRequest.newBuilder().archive(List.of("MO")).build())
                .getLots())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.getAttributes())
                  .isEqualTo(Map.of("order", "4711", "result", "passed"));
              assertThat(found.getEnd()).isAfter(found.getStart());
            });
    assertThat(
            new HistoryApi(client)
                .readAggregates(
                    HistoryApi.APIReadAggregatesRequest.newBuilder()
                        .id("MO")
                        .lot(List.of(lot))
                        .function(List.of("avg", "max"))
                        .build())
                .getSamples())
        .map(Sample::getValue)
        .containsExactly(2.0, 2.5);
    String job =
        new ExchangeApi(client)
            .exportArchive(
                ExchangeApi.APIExportArchiveRequest.newBuilder()
                    .id("MO")
                    .lot(List.of(lot))
                    .statusClear(List.of("OFF"))
                    .columns("W")
                    .build())
            .getId();
    JobsApi jobs = new JobsApi(client);
    await()
        .atMost(Client.PATIENCE)
        .until(() -> jobs.getJob(job).getState() == mes.model.Job.StateEnum.COMPLETED);
    assertThat(jobs.downloadExport(job))
        .content()
        .isEqualToNormalizingNewlines("value\n1.5\n2.5\n");
    assertThatThrownBy(() -> archives.stopArchive("ZZ"))
        .hasMessageContaining("there is no archive 'ZZ'");
  }

  @Test
  void examplesOfTheGuideRun() throws IOException {
    String script =
        Pattern.compile("(?s)```(sh|python)\n(.*?)```")
            .matcher(Files.readString(TestEnvironment.CHECKOUT.resolve("docs/mes.md")))
            .results()
            .map(
                block ->
                    block.group(1).equals("sh")
                        ? block.group(2)
                        : TestEnvironment.PYTHON + " <<'END'\n" + block.group(2) + "END\n")
            .collect(Collectors.joining());
    Path folder = TestEnvironment.scratch("guide");
    Path file = Files.writeString(folder.resolve("guide.sh"), "cd \"$1\"\n" + script);
    try (ChildProcess guide =
        new ChildProcess(
            Map.of(
                "ARCHIVAR",
                admin.url().replaceAll("/$", ""),
                "PASSWORD",
                Client.PASSWORD,
                "no_proxy",
                "127.0.0.1"),
            "sh",
            "-e",
            file,
            folder)) {
      assertThat(guide.exitCode()).withFailMessage(guide::output).isZero();
      assertThat(guide.output())
          .contains(
              "\"result\":\"passed\"",
              ",61.5,°C,",
              "A-117 61.5 good",
              "A-118 63.25 good",
              ",63.25,°C,",
              "there is no archive 'ZZ'");
    }
    assertThat(folder.resolve("A-117.xlsx")).isNotEmptyFile();
  }

  @Test
  @Tag("long")
  void routeIsTriedOnThePageWithoutInternet() {
    MesScenario.configure(admin, "MP");
    try (Chromium browser = new Chromium()) {
      browser.page.navigate(admin.url() + "rest.html");
      browser.logIn("admin", Client.PASSWORD);
      Locator route = browser.page.locator("#operations-archives-startArchive");
      route.locator(".opblock-summary-control").click();
      route.getByPlaceholder("id").fill("MP");
      route.getByText("Execute").click();
      PlaywrightAssertions.assertThat(route.locator(".live-responses-table"))
          .containsText("running");

      assertThat(browser.complaints).isEmpty();
    }
    assertThat(admin.post("archives/MP/stop", "").get("state").asText()).isEqualTo("stopped");
    assertThat(admin.get("lots?archive=MP").findValuesAsText("name")).containsExactly("2025-117");
  }
}
