package org.archivar.core.app;

import static org.archivar.core.base.Refusal.Reason.FORBIDDEN;
import static org.archivar.core.server.TestServer.ADMIN;
import static org.archivar.core.server.TestServer.ENGINEER;
import static org.archivar.core.server.TestServer.OPERATOR;
import static org.archivar.core.server.TestServer.VIEWER;
import static org.archivar.core.server.TestServer.body;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.archivar.core.access.Caller;
import org.archivar.core.config.Section;
import org.archivar.core.model.Template;
import org.archivar.core.server.ServerTestBase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationRightsTest extends ServerTestBase {
  private static final String ARCHIVE =
      "archives: [{id: A2, variables: [T], recording: {mode: manual}, %s}]";
  private static final String SQL_EXPORT =
      "{name: erp, archive: A1, schedule: P1D, sql: {url: 'jdbc:h2:mem:erp'}}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "folder: 'FOLDER'",
        "copyTo: 'FOLDER'",
        "retention: P1D, offload: {to: files, folder: 'FOLDER'}",
        "onEnd: [{webhook: 'http://127.0.0.1:1/hook', secret: sixteen-characters}]"
      })
  void onlyAnAdminAddsOrRemovesAnArchiveThatReachesOutside(String keys) throws IOException {
    String yaml = ARCHIVE.formatted(keys.replace("FOLDER", folder.resolve("elsewhere").toString()));
    assertRefused(FORBIDDEN, "admin", () -> merge(ENGINEER, yaml));
    assertThat(services().archives().ids(VIEWER)).containsExactly("A1");

    merge(ADMIN, yaml);
    assertRefused(
        FORBIDDEN,
        "admin",
        () -> services().configuration().remove(ENGINEER, Section.ARCHIVES, "A2", false));
    merge(ENGINEER, yaml.replace("id: A2", "id: A2, name: Renamed"));
    assertThat(services().archives().get(VIEWER, "A2").archive().name()).isEqualTo("Renamed");
  }

  @Test
  void dryRunIsJudgedLikeTheEditItself() {
    assertRefused(
        FORBIDDEN,
        "admin",
        () ->
            services()
                .configuration()
                .merge(
                    ENGINEER,
                    body("remotes: [{alias: b, url: 'http://127.0.0.1:1/archivar', token: t}]"),
                    true));
  }

  @Test
  void onlyAnAdminNamesAFileToReplayAndAnEngineerMayDropIt() throws IOException {
    String yaml =
        "connections: [{name: c, driver: opcua, url: 'opc.tcp://127.0.0.1'}]\n"
            + "variables: [{name: R, type: REAL, connection: c, address: r, simulation: {replay: '"
            + folder.resolve("r.csv")
            + "'}}]";
    assertRefused(FORBIDDEN, "admin", () -> merge(ENGINEER, yaml));
    merge(ADMIN, yaml);
    assertThat(services().configuration().remove(ENGINEER, Section.VARIABLES, "R", false))
        .hasSize(1);
  }

  @Test
  void operatorSavesExportsButNoneIntoADatabase() throws IOException {
    ConfigurationService configuration = services().configuration();
    assertThat(configuration.save(OPERATOR, Section.EXPORTS, body("{name: daily, archive: A1}")))
        .hasSize(1);
    assertRefused(
        FORBIDDEN, "admin", () -> configuration.save(OPERATOR, Section.EXPORTS, body(SQL_EXPORT)));

    configuration.save(ADMIN, Section.EXPORTS, body(SQL_EXPORT));
    assertRefused(
        FORBIDDEN,
        "admin",
        () ->
            configuration.save(OPERATOR, Section.EXPORTS, body(SQL_EXPORT.replace("P1D", "PT1H"))));
    assertRefused(
        FORBIDDEN, "admin", () -> configuration.remove(OPERATOR, Section.EXPORTS, "erp", false));
    assertRefused(FORBIDDEN, "admin", () -> services().jobs().runSavedExport(OPERATOR, "erp"));
  }

  @Test
  void operatorRemovesNothingOfThePlant() {
    assertRefused(
        FORBIDDEN,
        "engineer",
        () -> services().configuration().remove(OPERATOR, Section.VARIABLES, "U", false));
    assertRefused(
        FORBIDDEN,
        "admin",
        () -> services().configuration().remove(ENGINEER, Section.REMOTES, "b", false));
  }

  @Test
  void engineerPutsACascadeOnAnArchiveThatReachesOutside() throws IOException {
    merge(ADMIN, ARCHIVE.formatted("folder: '" + folder.resolve("elsewhere") + "'"));
    String template = Template.BUILT_IN.get(0).name();
    assertThat(
            services()
                .configuration()
                .addCascade(
                    ENGINEER, new CascadeRequest("A2", template, List.of(), List.of(), false)))
        .isNotEmpty();
  }

  @Test
  void editIsAuditedUnderItsCallerAndADryRunIsNot() throws IOException {
    services().configuration().merge(ENGINEER, body("variables: [{name: Dry, type: INT}]"), true);
    merge(ENGINEER, "variables: [{name: V, type: INT}]");
    assertThat(server.audit())
        .filteredOn(row -> row.startsWith("erik"))
        .containsExactly("erik variable-added V");
    assertThat(services().monitor().verifyAudit(ENGINEER).faults()).isEmpty();
  }

  private void merge(Caller caller, String yaml) throws IOException {
    services().configuration().merge(caller, body(yaml), false);
  }
}
