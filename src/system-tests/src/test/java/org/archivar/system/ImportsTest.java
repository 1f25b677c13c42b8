package org.archivar.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ImportsTest {
  private static final String ROUTE = "archives/IM/import";

  private final Server server = Server.shared();
  private final Client admin = server.admin;

  @BeforeEach
  void configure() {
    admin.post(
        "config",
        "{variables: [{name: imp.T, type: LREAL}], archives: [{id: IM, recording: {mode: manual},"
            + " cycle: P1D, variables: [imp.T]}]}");
  }

  @AfterEach
  void noFileStaysBehind() {
    assertThat(server.data.resolve("imports")).isEmptyDirectory();
    admin.call("DELETE", "config/archives?name=IM", "");
  }

  @Test
  void fileIsShownThenStoredWithItsNewVariableAndItsLots() {
    String file = "Zeit;imp.T;imp.Mode;Charge\n31.12.2025 23:59;1,5;auto;imp-7\n";
    String route = ROUTE + "?zone=Europe/Berlin&create=true&lotColumn=Charge";
    assertThat(admin.post(route + "&dryRun=true", file).get("variables").findValuesAsText("state"))
        .containsExactly("recorded", "new");
    assertThat(admin.get("config").toString()).doesNotContain("imp.Mode");
    assertThat(admin.post(route, file).toString())
        .startsWith("{\"rows\":1,\"stored\":2,\"duplicates\":0");
    assertThat(admin.post(route, file).toString())
        .startsWith("{\"rows\":1,\"stored\":0,\"duplicates\":2");
    assertThat(admin.samples("IM", "lot=imp-7").stream().map(Client::brief))
        .containsExactlyInAnyOrder("1.5 SPONT", "auto SPONT");
  }

  @Test
  void badCellIsRefusedWithItsPlace() {
    assertThat(
            admin.refusal(
                "POST", ROUTE + "?async=true", "time,imp.T\n2024-01-01,1\n2024-01-02,warm"))
        .startsWith("422 line 3, column 2");
    assertThat(admin.samples("IM", "from=2024-01-01&to=2024-02-01")).isEmpty();
  }

  private Client as(String role) {
    return admin.withToken("import-" + role, role);
  }

  @Test
  void operatorImportsButOnlyAnEngineerCreates() {
    String file = "time,imp.T\n2023-01-01,1";
    Client operator = as("operator");
    assertThat(as("viewer").refusal("POST", ROUTE, file)).startsWith("403");
    assertThat(operator.refusal("POST", ROUTE + "?create=true", file))
        .startsWith("403")
        .contains("engineer");
    assertThat(operator.post(ROUTE, file).get("stored").asInt()).isOne();
  }

  @Test
  void workbookOfAnExportComesBack() throws Exception {
    admin.post(ROUTE, "time,imp.T\n2022-01-01 10:00:00.123,0.1");
    byte[] workbook = admin.bytes("archives/IM/export?format=xlsx&from=2022-01-01&to=2022-02-01");
    // As curl --data-binary sends it.
    HttpResponse<byte[]> answer =
        admin.sendBytes(
            "POST", ROUTE, workbook, "Content-Type", "application/x-www-form-urlencoded");
    assertThat(answer.body())
        .asString(UTF_8)
        .startsWith("{\"rows\":1,\"stored\":0,\"duplicates\":1");
  }

  @Test
  void jobEndsWithTheAnswerAsItsResultWhetherItWasStoppedOrNot() {
    String file =
        LongStream.range(0, 400_000)
            .mapToObj(row -> (1_600_000_000_000L + row) + "," + row)
            .collect(Collectors.joining("\n", "time,imp.T\n", ""));
    String job = "jobs/" + admin.post(ROUTE + "?async=true", file).get("id").asText();
    admin.send("POST", job + "/stop", "");
    Client.eventually(
        () ->
            assertThat(admin.post(job + "/resume", "").get("state").asText())
                .isEqualTo("completed"));
    assertThat(admin.get(job).get("result").toString())
        .startsWith("{\"rows\":400000,\"stored\":400000,\"duplicates\":0");
    admin.call("DELETE", job, "");
  }
}
