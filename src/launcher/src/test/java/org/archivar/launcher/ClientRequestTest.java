package org.archivar.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.core.export.ExportFormat;
import org.archivar.launcher.StubServer.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientRequestTest extends ClientTestBase {
  private static Reply page(String rows, String next) {
    return Reply.json("{'samples': [" + rows + "], 'next': " + next + ", 'warnings': []}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "/archivar", "/archivar/", "/archivar/api/v1"})
  void urlMayEndAnywhereAboveTheRoutes(String ending) {
    server.on("POST archives/A1/stop", Reply.json("{'id': 'A1', 'state': 'stopped'}"));

    assertThat(shell.run(0, "stop", "A1", "--url", server.url() + ending).out())
        .contains("A1 is stopped");
  }

  @Test
  void lotAndAttributesTravelInTheBody() {
    server.on(
        "POST archives/L1/start", Reply.json("{'id': 'L1', 'state': 'running', 'lot': 'Öl'}"));

    assertThat(shell.run(0, "start", "L1", "--lot", "Öl", "--attribute", "order=4=7").out())
        .contains("L1 is running, lot Öl");
    assertThat(server.requests.get(0).body())
        .isEqualTo("{\"lot\":\"Öl\",\"attributes\":{\"order\":\"4=7\"}}");
  }

  @Test
  void filtersBecomeEncodedParameters() {
    server.on("GET archives/A1/samples", page("", "null"));

    assertThat(
            shell
                .run(0, "query", "A1", "--variable", "T & Ö", "--variable", "a+b", "--completed")
                .err())
        .contains("no samples match");
    assertThat(server.calls())
        .singleElement()
        .asString()
        .contains("variable=T%20%26%20%C3%96&variable=a%2Bb", "completed=true");
  }

  @Test
  void functionIsComputedUnlessTheArchiveStoresFigures() {
    server.on(
        "GET archives/A1", Reply.json("{'mode': 'cyclic'}"), Reply.json("{'mode': 'aggregate'}"));
    server.on("GET archives/A1/samples", page("{'value': 'stored'}", "null"));
    server.on("GET archives/A1/aggregates", page("{'value': 'computed'}", "null"));

    assertThat(shell.run(0, "query", "A1", "--function", "avg").out()).contains("computed");
    assertThat(shell.run(0, "query", "A1", "--function", "avg").out()).contains("stored");
    assertThat(shell.run(0, "query", "A1", "--function", "trend").out()).contains("computed");
    assertThat(shell.run(0, "query", "A1", "--function", "avg", "--interval", "PT1H").out())
        .contains("computed");
  }

  @Test
  void pagesAreFollowedUpToTheLimitAndNumbersKeepTheirDigits() {
    server.on(
        "GET archives/A1/samples",
        page("{'value': 2.0E23}, {'value': 18446744073709551615}", "'second'"),
        page("{'value': 0.10}", "'third'"));

    assertThat(shell.run(0, "query", "A1", "--limit", 3).out().lines())
        .containsExactly("value", "2.0E23", "18446744073709551615", "0.10");
    assertThat(server.calls())
        .containsExactly(
            "GET archives/A1/samples?limit=3", "GET archives/A1/samples?limit=1&cursor=second");
  }

  @Test
  void answerWithWarningsOrWithoutAnEndDoesNotPassForWhole() {
    server.on(
        "GET archives/A1/samples",
        Reply.json(
            """
            {'samples': [{'value': 'a\\u001b\\n'}], 'next': null,
             'warnings': [{'kind': 'damaged', 'detail': 'a file'}]}
            """));
    server.on("GET archives/A2/samples", Reply.json("{'samples': [{'value': 1}"));

    Shell.Output warned = shell.run(5, "query", "A1");
    assertThat(warned.out()).contains("a\\x1b\\n");
    assertThat(warned.err()).contains("warning: damaged: a file");
    assertThat(shell.run(3, "query", "A2").err()).contains("cut short");
  }

  @Test
  void importSendsTheFileAndAsksAgainUntilItsJobHasEnded() throws IOException {
    Path table = Files.writeString(folder.resolve("in.csv"), "time,T\n2025-01-01,warm\n");
    server
        .on("GET archives/A1", Reply.json("{}"))
        .on("POST archives/A1/import", Reply.json("{'id': '7'}"));
    server.on(
        "GET jobs/7",
        Reply.json("{'state': 'running'}"),
        Reply.json(
            "{'state': 'completed', 'result': {'rows': 1, 'skipped': 1, 'faults': ['warm']}}"));

    assertThat(shell.run(5, "import", "A1", table, "--skip-bad").err())
        .contains("bad cells left out: 1");
    assertThat(server.calls())
        .containsExactly(
            "GET archives/A1",
            "POST archives/A1/import?async=true&create=false&skipBad=true",
            "GET jobs/7",
            "GET jobs/7");
    assertThat(table).hasContent(server.requests.get(1).body());
  }

  @Test
  void exportsHelpListsEveryFormatAndItsOptions() {
    String help = shell.run(0, "export", "--help").out();

    assertThat(help.replaceAll("\\s+", " "))
        .contains(
            "One of "
                + String.join(", ", ExportFormat.all().stream().map(ExportFormat::label).toList()))
        .contains("--decimal-comma", "--file-name", "--last-lots", "5 Done, but with warnings");
  }
}
