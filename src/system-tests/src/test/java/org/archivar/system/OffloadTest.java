package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Postgres;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class OffloadTest {
  private static final String DAY = "2025-01-01T";
  private static Postgres database;

  private final Client admin = Server.shared().admin;

  @BeforeAll
  static void startDatabase() {
    database = new Postgres();
  }

  @AfterAll
  static void stopDatabase() {
    database.close();
  }

  private JsonNode push(String archive, String variable, String time, Object value) {
    Map<String, Object> sample = new HashMap<>(Map.of("variable", variable, "time", time));
    sample.put("value", value);
    return admin.post(
        "archives/" + archive + "/samples",
        ChildProcess.JSON.valueToTree(List.of(sample)).toString());
  }

  private void awaitOffloaded(String archive) {
    Client.eventually(
        () ->
            assertThat(admin.get("archives/" + archive + "/cycles").findValuesAsText("location"))
                .isNotEmpty()
                .containsOnly("sql"));
  }

  @ParameterizedTest
  @CsvSource({"SP, postgres", "SH, h2"})
  void everyValueComesBackExactlyAndCanBeCorrectedThere(String id, String kind) {
    String archive =
        """
        variables: [{name: sql.real, type: REAL, unit: bar}, {name: sql.big, type: ULINT}, {name: "sql.'text", type: WSTRING}]
        archives: [{id: %s, variables: [sql.real, sql.big, "sql.'text"], recording: {mode: manual}, cycle: PT1H%s}]
        """;
    admin.post("config", archive.formatted(id, ""));
    for (Object real : List.of("0.1", "NaN", "-0.0", "-Infinity", "7")) {
      push(id, "sql.real", DAY + "00:00:00.250Z", real);
    }
    push(id, "sql.real", "1969-12-31T23:59:59.999Z", null);
    push(id, "sql.big", DAY + "01:00:00Z", "18446744073709551615");
    push(id, "sql.big", DAY + "01:00:01Z", "9007199254740993");
    push(id, "sql.'text", DAY + "01:00:00Z", "温".repeat(20_000));
    push(id, "sql.'text", DAY + "01:00:01Z", "");
    push(id, "sql.'text", DAY + "02:00:00Z", "a\0b");
    List<JsonNode> before = admin.samples(id, "");
    admin.post(
        "config",
        archive.formatted(
            id,
            ", retention: P1D, offload: "
                + (kind.equals("h2")
                    ? "{to: sql, dataSource: jdbc/__default}"
                    : database.offload(""))));
    awaitOffloaded(id);
    assertThat(admin.samples(id, "limit=2")).isEqualTo(before);
    assertThat(admin.get("config").toString()).doesNotContain("pg secret");

    assertThat(push(id, "sql.real", DAY + "00:00:00.250Z", "7").get("duplicates").asInt()).isOne();
    admin.post(
        "archives/" + id + "/corrections",
        "{reason: miscounted, changes: [{action: change, variable: sql.big, time: '"
            + DAY
            + "01:00:01Z', was: 9007199254740993, value: 5}]}");
    awaitOffloaded(id);
    assertThat(admin.samples(id, "variable=sql.big"))
        .map(Client::brief)
        .containsExactly("18446744073709551615 SPONT", "5 MAN_VAL SPONT");
    assertThat(admin.samples(id, "original")).isEqualTo(before);
    if (kind.equals("postgres")) {
      assertThat(
              database.psql(
                  "select VALUE, STRVALUE, STATUS from Archivar_SP s join Archivar_VARIABLES v on"
                      + " s.VARIABLE = v.VARIABLE where NAME = 'sql.big' order by TIMESTAMP_S"))
          .isEqualTo("1.8446744073709552e+19|18446744073709551615|131072\n5||135168");
    }
  }

  @Test
  void outageOfTheDatabaseShowsAndCostsNothingAndACascadeGoesOn() {
    database.psql(
        "create table old_so (variable int, calculation int, timestamp_s int, timestamp_ms int,"
            + " value real, status int, guid char(36), strvalue varchar(5))");
    admin.post(
        "config",
        """
        variables: [{name: so, type: LREAL}]
        archives:
          - {id: SO, variables: [so], recording: {mode: manual}, cycle: PT1H, retention: P1D, offload: %s}
          - {id: SA, recording: {mode: aggregate, source: SO, functions: [sum]}, offload: %s}
        """
            .formatted(
                database.offload("tablePrefix: old"),
                database.offload("tablePrefix: old, when: close")));
    push("SO", "so", DAY + "00:10:00Z", 0.1);
    push("SO", "so", Instant.now().toString(), 3);
    Client.eventually(
        () ->
            assertThat(admin.get("archives/SO/cycles").findValuesAsText("location"))
                .startsWith("sql"));
    database.stop();
    try {
      JsonNode page = admin.get("archives/SO/samples");
      assertThat(page.findValuesAsText("value")).containsExactly("3.0");
      assertThat(page.at("/warnings/0/kind").asText()).isEqualTo("unreachable");
      assertThat(
              admin.refusal(
                  "POST",
                  "archives/SO/samples",
                  "[{\"variable\": \"so\", \"time\": \"" + DAY + "00:20:00Z\", \"value\": 1}]"))
          .startsWith("503");
      push("SO", "so", DAY + "05:00:00Z", 2);
      Client.eventually(
          () ->
              assertThat(
                      admin.get("health").get("warnings").toString()
                          + admin.get("events").findValuesAsText("kind"))
                  .containsAnyOf("offload target of archive S", "aggregation-failing"));
    } finally {
      database.start();
    }
    push("SO", "so", DAY + "00:20:00Z", 1);
    Client.eventually(
        () ->
            assertThat(admin.get("archives/SO/cycles").findValuesAsText("location"))
                .startsWith("sql", "sql"));
    assertThat(admin.samples("SO", ""))
        .map(sample -> sample.get("value").asText())
        .containsExactly("0.1", "1.0", "2.0", "3.0");
    Client.eventually(
        () ->
            assertThat(
                    database.psql(
                        "select calculation, value from old_sa where timestamp_s < 1740000000 order"
                            + " by timestamp_s"))
                .isEqualTo("49|1.1\n49|2"));
    assertThat(admin.get("audit").findValuesAsText("action")).contains("cycles-offloaded");
  }

  @Test
  void lotsStayFindableInTheDatabaseAndAnExportFillsTablesOfItsOwn() {
    admin.post(
        "config",
        "variables: [{name: sl, type: INT}]\n"
            + "archives: [{id: SL, start: manual, variables: [sl], recording: {mode: manual},"
            + " retention: PT0S, offload: "
            + database.offload("")
            + "}]");
    admin.write("sl", 4);
    admin.post("archives/SL/start", "{\"lot\": \"Öl 7\", \"attributes\": {\"order\": \"4711\"}}");
    admin.post("archives/SL/sample", "");
    admin.post("archives/SL/stop", "");
    JsonNode lots = admin.get("lots?archive=SL");
    awaitOffloaded("SL");
    assertThat(admin.get("lots?archive=SL")).isEqualTo(lots);
    assertThat(admin.samples("SL", "lot=*7"))
        .map(Client::brief)
        .containsExactly("4 SPONT T_INTERN", "null OFF T_INTERN");
    for (int twice = 0; twice < 2; twice++) {
      String job =
          admin
              .awaitJob(admin.post("archives/SL/export/sql", "{" + database.login() + "}"))
              .get("id")
              .asText();
      assertThat(
              admin
                  .withToken("resuming " + twice, "engineer")
                  .refusal("POST", "jobs/" + job + "/resume", ""))
          .startsWith("403 this needs the role admin");
    }
    assertThat(
            database.psql(
                "select count(*), sum(value), min(batch), min(attributes) from archivar_export_sl,"
                    + " archivar_export_sl_batch"))
        .isEqualTo("2|4|Öl 7|{\"order\":\"4711\"}");
  }

  @Test
  void renamedVariableKeepsItsNumberAndAPurgeSaysWhatItLeaves() {
    String plant =
        "variables: [{name: %s, type: INT%s}]\n"
            + "archives: [{id: SN, variables: [%1$s], recording: {mode: manual}, cycle: PT1H,"
            + " retention: P1D, offload: %s}]";
    String offload = database.offload("tablePrefix: renamed");
    admin.post("config", plant.formatted("sn.old", "", offload));
    push("SN", "sn.old", DAY + "00:10:00Z", 1);
    push("SN", "sn.old", DAY + "01:10:00Z", 2);
    awaitOffloaded("SN");
    admin.post("config", plant.formatted("sn.new", ", formerNames: [sn.old]", offload));
    // This cycle then has samples under both names.
    push("SN", "sn.new", DAY + "01:20:00Z", 3);
    awaitOffloaded("SN");
    assertThat(
            database.psql(
                "select variable, name, value from renamed_sn join renamed_variables using"
                    + " (variable) order by timestamp_s"))
        .isEqualTo("1|sn.new|1\n1|sn.new|2\n1|sn.new|3");
    assertThat(admin.samples("SN", "variable=sn.new"))
        .map(sample -> sample.get("value").asInt())
        .containsExactly(1, 2, 3);
    admin.call("DELETE", "config/archives?name=SN", "");
    assertThat(
            admin
                .send("DELETE", "archives/SN/history", "")
                .headers()
                .firstValue("Archivar-Warning")
                .orElseThrow())
        .contains("SQL tables");
    assertThat(admin.get("audit").get("entries"))
        .filteredOn(entry -> entry.toString().contains("\"SN\""))
        .map(entry -> entry.get("action").asText())
        .contains("archive-started", "archive-stopped");
  }

  private void configure(String id, String keys) {
    admin.post(
        "config",
        "variables: [{name: sc, type: INT}]\narchives: [{id: %s, variables: [sc], recording: {mode: manual}, cycle: PT1H, %s}]"
            .formatted(id, keys));
  }

  /** An archive with one closed cycle of two samples. Returns its file. */
  private Path filed(String id, String keys) {
    configure(id, keys);
    admin.post(
        "archives/" + id + "/samples",
        """
        [{"variable": "sc", "time": "2025-01-01T00:10:00Z", "value": 1},
         {"variable": "sc", "time": "2025-01-01T00:20:00Z", "value": 2}]
        """);
    return Server.shared().data.resolve("archives/" + id + "/2025/01/" + id + "250101010000.arc");
  }

  private void awaitWarning(String text) {
    Client.eventually(
        () -> assertThat(admin.get("health").get("warnings").toString()).contains(text));
  }

  private JsonNode check(String name) {
    return admin
        .get("health")
        .get("checks")
        .valueStream()
        .filter(check -> check.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void diskCheckLooksAtTheFolderOfAnArchive() throws IOException {
    Path folder = TestEnvironment.scratch("own").resolve("disk");
    Path unmounted = folder.resolveSibling("away");
    configure("SD", "folder: '" + folder + "'");
    assertThat(check("disk").at("/data/leastFreeBytes").asLong()).isPositive();
    Files.move(folder, unmounted);
    try {
      assertThat(check("disk").get("status").asText()).isEqualTo("DOWN");
      awaitWarning("the folder of archive SD is missing");
    } finally {
      Files.move(unmounted, folder);
    }
  }

  @Test
  void exportIntoTablesIsSavedByAnAdminAndRunByScheduleActionOrHand() {
    String export =
        "{name: sv-%s, archive: SV, statusClear: 'OFF', %s, sql: {%s, tablePrefix: %1$s}}";
    String ofLot = export.formatted("lot", "lastLots: 1", database.login());
    admin.post(
        "config",
        """
        variables: [{name: sv, type: INT}]
        archives: [{id: SV, start: manual, variables: [sv], recording: {mode: manual}, onEnd: [{export: sv-lot}]}]
        exports: [%s, %s]
        """
            .formatted(ofLot, export.formatted("timed", "schedule: PT2S", database.login())));
    admin.write("sv", 4);
    admin.post("archives/SV/start", "{\"lot\": \"7\"}");
    admin.post("archives/SV/sample", "");
    admin.post("archives/SV/stop", "");
    for (String table : List.of("lot_sv", "timed_sv")) {
      Client.eventually(
          () -> {
            assertThat(
                    database.psql(
                        "select count(*) from pg_tables where tablename = '" + table + "'"))
                .isEqualTo("1");
            assertThat(database.psql("select value from " + table)).isEqualTo("4");
          });
    }
    admin.call("DELETE", "exports?name=sv-timed", "");
    assertThat(admin.awaitJob(admin.post("exports/run?name=sv-lot", "")).get("samples").asInt())
        .isOne();
    assertThat(admin.get("exports").toString() + admin.get("audit")).doesNotContain("pg secret");

    Client engineer = admin.withToken("saving", "engineer");
    String changed = ofLot.replace("lastLots: 1", "lastLots: 2");
    assertThat(
            List.of(
                engineer.refusal("POST", "exports", changed),
                engineer.refusal("POST", "config", "exports: [" + changed + "]"),
                engineer.refusal("POST", "exports", "{name: sv-lot, archive: SV}"),
                engineer.refusal("POST", "exports/run?name=sv-lot", "")))
        .allMatch(refusal -> refusal.startsWith("403 this needs the role admin"));
    engineer.post("config", engineer.get("exports").toString());
  }

  @Test
  void driverFromTheDriversFolderIsUsedAndAMissingOneIsNamed() {
    String closed = "//127.0.0.1:" + TestEnvironment.freePort();
    String offload = "offload: {to: sql, when: close, url: '%s'}";
    filed(
        "SX",
        offload.formatted("jdbc:sqlserver:" + closed + ";loginTimeout=1;connectRetryCount=0"));
    filed("SY", offload.formatted("jdbc:mariadb:" + closed + "/history"));
    try {
      // The one word of its message that the driver does not translate.
      awaitWarning("TCP/IP");
      awaitWarning("no JDBC driver takes this URL");
    } finally {
      List.of("SX", "SY").forEach(id -> admin.call("DELETE", "config/archives?name=" + id, ""));
    }
  }

  private static String rows(String id) {
    return database.psql("select value from archivar_" + id + " order by timestamp_s");
  }

  /** Each on an archive of its own, side by side, since each waits for its cycle's file. */
  @Test
  void fileGoesOnlyForACompleteCopyAndNoCopyGivesWayToAWorseOne() throws IOException {
    String atClose = "offload: " + database.offload("when: close");
    String expiring = "retention: P1D, offload: " + database.offload("");
    Path unmounted = filed("SU", "name: unmounted");

    filed("SR", atClose);
    filed("SW", atClose);
    filed("SF", atClose);
    for (String id : List.of("SR", "SW", "SF")) {
      Client.eventually(() -> assertThat(rows(id)).isEqualTo("1\n2"));
    }
    Client.eventually(() -> assertThat(unmounted).exists());

    byte[] sound = Files.readAllBytes(unmounted);
    Files.delete(unmounted);
    database.psql("delete from archivar_sr where value = 2");
    // As a restored server finds them: another version, with a sample that it has not.
    database.psql(
        "update archivar_sw set value = 3 where value = 2; update archivar_sw_cycles set version ="
            + " 7");
    database.psql("update archivar_sf_owner set owner = 'another'");
    List.of("SU", "SR", "SW", "SF").forEach(id -> configure(id, expiring));

    awaitWarning("SU250101010000.arc is missing");
    assertThat(check("retention").get("status").asText()).isEqualTo("DOWN");
    assertThat(admin.send("GET", "metrics", "").body())
        .containsPattern("archivar_archive_offload_failing\\{archive=\"SU\"} 1");
    assertThat(database.psql("select count(*) from archivar_su_cycles")).isEqualTo("0");
    Files.write(unmounted, sound);
    awaitWarning("UPDATE archivar_sw_cycles SET SAMPLES = 0");
    assertThat(rows("SW")).isEqualTo("1\n3");
    database.psql("update archivar_sw_cycles set samples = 0");
    awaitWarning("DELETE FROM archivar_sf_owner");
    assertThat(admin.get("archives/SF/cycles").findValuesAsText("location")).containsOnly("file");
    database.psql("delete from archivar_sf_owner");
    for (String id : List.of("SU", "SR", "SW", "SF")) {
      awaitOffloaded(id);
      assertThat(rows(id)).as(id).isEqualTo("1\n2");
    }
  }
}
