package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Test;

class BrowseTest {
  private final Client admin = Server.shared().admin;

  @Test
  void variablesAreFoundInThePlcWithTheirTypesAndRecordWithoutATypedAddress() {
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .start(
                Stream.of(
                        "flags WORD 7",
                        "motors[1].speed Float 1.5",
                        "motors[1].ramp TIME 250",
                        "motors[2].speed Float 2.5",
                        "table Int16[] 1,2",
                        "locked.recipe Int16 1",
                        "shift TOD 0")
                    .map(line -> line.split(" ", -1))
                    .map(
                        symbol ->
                            new OpcUaPlc.Symbol(
                                "Application.GVL." + symbol[0], symbol[1], symbol[2]))
                    .toList())) {
      admin.post("config", "connections: [" + plc.connection("browse", "alias: browse.") + "]");
      Client.eventually(
          () ->
              assertThat(admin.connection("browse").get("state").asText()).isEqualTo("connected"));
      assertThat(admin.get("connections/browse/nodes?parent=Application.GVL.motors%5B1%5D"))
          .map(node -> node.get("address").asText() + " " + node.get("type").asText())
          .containsExactly(
              "Application.GVL.motors[1].speed REAL", "Application.GVL.motors[1].ramp TIME");

      JsonNode imported = admin.post("connections/browse/symbols", "");
      assertThat(imported.get("variables"))
          .map(
              variable ->
                  variable.get("name").asText().replace("browse.Application.GVL.", "")
                      + " "
                      + variable.get("type").asText())
          .containsExactlyInAnyOrder(
              "flags WORD",
              "shift TOD",
              "motors[1].speed REAL",
              "motors[1].ramp TIME",
              "motors[2].speed REAL");
      assertThat(imported.get("skipped").toString())
          .contains(
              "Application.GVL.locked",
              "Bad_UserAccessDenied",
              "Application.GVL.table",
              "an array");
      admin.awaitValue("browse.Application.GVL.motors[1].ramp", "PT0.25S");
      admin.post("connections/browse/stop", "");
    }
  }

  @Test
  void packedNetworkVariableListImportsAndTheUnpackedOneIsRefused() throws IOException {
    Path lists = TestEnvironment.DATA.resolve("codesys");
    assumeTrue(Files.isDirectory(lists));
    admin.post(
        "config",
        "connections: [{name: gvl, alias: gvl., driver: codesys-nvl, url: 'udp://127.0.0.1:%d', listId: 1, declarations: 'VAR_GLOBAL x: INT; END_VAR'}]"
            .formatted(TestEnvironment.freePort()));
    assertThat(
            admin.refusal(
                "POST",
                "connections/gvl/symbols",
                Files.readString(lists.resolve("send-unpacked.gvl"))))
        .startsWith("422")
        .containsIgnoringCase("pack");
    assertThat(
            admin
                .post("connections/gvl/symbols", Files.readString(lists.resolve("exp-packed.gvl")))
                .get("variables")
                .findValuesAsText("type"))
        .containsExactly(
            "REAL", "REAL", "WORD", "INT", "TIME", "DATE", "STRING", "INT", "INT", "INT", "INT",
            "INT");
    assertThat(admin.connection("gvl").get("variables").asInt()).isEqualTo(12);
    admin.post("connections/gvl/stop", "");
  }
}
