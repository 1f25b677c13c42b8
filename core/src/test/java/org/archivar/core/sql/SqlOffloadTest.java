package org.archivar.core.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.CycleInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SQL tier as retention, queries and corrections use it. */
class SqlOffloadTest {
  private static final String OFFLOAD =
      "offload: {to: sql, dataSource: jdbc/history, tablePrefix: P}";
  private static final String VALUES =
      "SELECT \"VALUE\" FROM P_A1 ORDER BY TIMESTAMP_S, TIMESTAMP_MS, SEQ";

  private final TestDatabase database = new TestDatabase();
  private final TestPlant plant = newPlant();

  @AfterEach
  void close() throws IOException, SQLException {
    database.close();
  }

  private TestPlant newPlant() {
    TestPlant made = TestPlant.withArchive("cycle: PT1H, recording: {mode: manual}");
    made.world.databases =
        (target, archive) ->
            database.databases.archive(target, archive, () -> made.historian.configuration());
    return made;
  }

  private static void configure(TestPlant plant, String keys) {
    plant.configure(
        "archives: [{id: A1, variables: [T], cycle: PT1H, recording: {mode: manual}, %s}]"
            .formatted(keys));
  }

  /** Lets every closed cycle leave for the database. */
  private void offloadAll() {
    configure(plant, "retention: PT0S, " + OFFLOAD);
    settle(plant);
  }

  private static void settle(TestPlant plant) {
    IntStream.range(0, 3).forEach(each -> plant.pass("PT31S"));
  }

  private static void push(TestPlant plant, String clock, String value) {
    plant.push("A1", "T", "2025-06-02T" + clock + "Z", value);
  }

  private List<String> places() {
    return plant.cycleInfos("A1").stream()
        .filter(cycle -> !cycle.open())
        .map(CycleInfo::location)
        .toList();
  }

  @Test
  void offloadedCyclesLeaveTheDiskAndStayPartOfQueries() throws SQLException {
    push(plant, "07:10:00.250", "1.5");
    plant.push(
        "A1",
        "T",
        "2025-06-02T08:00Z",
        "0",
        "T",
        "2025-06-02T08:00Z",
        "1",
        "T",
        "2025-06-02T08:00Z",
        "0");
    List<String> before = plant.samples("A1");
    offloadAll();
    plant.restart(false, "PT1S");

    assertThat(places()).containsExactly("sql", "sql");
    assertThat(plant.disk.files(".arc")).isEmpty();
    assertThat(plant.samples("A1")).hasSize(4).isEqualTo(before);
    assertThat(
            database.rows(
                "SELECT NAME, CALCULATION, TIMESTAMP_S, TIMESTAMP_MS, \"VALUE\", SEQ FROM P_A1 JOIN"
                    + " P_VARIABLES USING (VARIABLE) ORDER BY TIMESTAMP_S, SEQ"))
        .containsExactly(
            "T 0 1748848200 250 1.5 0",
            "T 0 1748851200 0 0.0 0",
            "T 0 1748851200 0 1.0 1",
            "T 0 1748851200 0 0.0 2");
  }

  @ParameterizedTest
  @CsvSource({
    "LREAL, NaN",
    "LREAL, -0.0",
    "LREAL, -Infinity",
    "REAL, 0.1",
    "LINT, 9007199254740993",
    "ULINT, 18446744073709551615",
    "BOOL, true",
    "STRING, ''",
    "STRING, a<NUL>b",
    "STRING, Öl 😀",
    "INT,"
  })
  void everyValueReadsBackExactly(String type, String value) {
    plant.configure("variables: [{name: T, type: " + type + "}]");
    push(plant, "08:00", value == null ? null : value.replace("<NUL>", "\0"));
    List<String> before = plant.samples("A1");
    offloadAll();
    assertThat(places()).containsExactly("sql");
    assertThat(plant.samples("A1")).hasSize(1).isEqualTo(before);
  }

  @Test
  void lateSampleReplacesTheCycleWithoutDoublingARow() throws SQLException {
    push(plant, "08:10", "1");
    offloadAll();
    push(plant, "08:05", "2");
    push(plant, "08:10", "1");
    settle(plant);
    assertThat(places()).containsExactly("sql");
    assertThat(database.rows(VALUES)).containsExactly("2.0", "1.0");
    assertThat(database.rows("SELECT SAMPLES FROM P_A1_CYCLES")).containsExactly("2");
  }

  @Test
  void reportsSeeTheCorrectedValueAndQueriesStillFindTheOriginal() throws SQLException {
    push(plant, "08:10", "1");
    push(plant, "08:20", "2");
    offloadAll();
    plant.correct(
        "A1",
        "{action: change, variable: T, time: '2025-06-02T08:10Z', was: 1, value: 7},"
            + " {action: delete, variable: T, time: '2025-06-02T08:20Z', was: 2}");
    settle(plant);
    assertThat(places()).containsExactly("sql");
    assertThat(database.rows(VALUES)).containsExactly("7.0");
    assertThat(plant.samples("A1")).containsExactly("08:10:00 T 7.0 MAN_VAL");
    assertThat(plant.samples("A1", TestPlant.query("original")))
        .containsExactly("08:10:00 T 1.0", "08:20:00 T 2.0");
  }

  @Test
  void lotHasOneRowWithItsLatestRevision() throws SQLException {
    plant.historian.archives().stop("A1");
    plant.historian.archives().start("A1", "L1", Map.of("order", "47"));
    push(plant, "10:00:30", "1");
    plant.pass("PT70M");
    offloadAll();
    String query = "SELECT BATCH, END_S IS NULL, ATTRIBUTES FROM P_A1_BATCH";
    assertThat(database.rows(query)).containsExactly("L1 TRUE {\"order\":\"47\"}");

    plant.historian.archives().setLotAttributes("A1", Map.of("order", "48"));
    plant.historian.archives().stop("A1");
    List<Lot> lots = plant.lots("");
    plant.pass("PT1H");
    settle(plant);
    plant.restart(false, "PT1S");
    assertThat(database.rows(query)).containsExactly("L1 FALSE {\"order\":\"48\"}");
    assertThat(places()).containsOnly("sql");
    assertThat(plant.lots("")).isEqualTo(lots);
    assertThat(plant.samples("A1", TestPlant.query("lot=L1"))).hasSize(1);
  }

  @Test
  void renamedVariableKeepsItsNumber() throws SQLException {
    push(plant, "07:10", "1");
    offloadAll();
    plant.configure(
        document -> {
          var tree = document.tree();
          var variable = tree.withObject("/variables/0");
          variable.put("name", "Temp").putArray("formerNames").add("T");
          tree.withObject("/archives/0").putArray("variables").add("Temp");
          return tree;
        });
    plant.push("A1", "Temp", "2025-06-02T08:10Z", "2");
    settle(plant);
    assertThat(database.rows("SELECT VARIABLE, NAME FROM P_VARIABLES")).containsExactly("1 Temp");
    assertThat(plant.samples("A1", "Temp")).hasSize(2);
  }

  @Test
  void nothingIsDeletedWhileTheDatabaseIsAway() throws SQLException {
    push(plant, "08:10", "1");
    database.away = true;
    offloadAll();
    assertThat(places()).containsExactly("file");
    assertThat(plant.events)
        .filteredOn(event -> event.startsWith("offload-failing"))
        .singleElement()
        .asString()
        .endsWith("the database jdbc/history: no route to host");

    database.away = false;
    settle(plant);
    assertThat(places()).containsExactly("sql");
    assertThat(plant.events).anyMatch(event -> event.startsWith("offload-recovered"));
    assertThat(database.rows(VALUES)).containsExactly("1.0");
  }

  @Test
  void offloadedTimeTakesNoPushWhileTheDatabaseIsAway() {
    push(plant, "08:10", "1");
    offloadAll();
    database.away = true;
    assertThatThrownBy(() -> push(plant, "08:20", "2"))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.UNREACHABLE));
    database.away = false;
    assertThat(plant.samples("A1")).containsExactly("08:10:00 T 1.0");
  }

  @Test
  void copyWithSamplesThatTheFileLacksIsReplacedOnlyWhenGivenUp() throws SQLException {
    push(plant, "08:10", "1");
    offloadAll();
    TestPlant successor = newPlant();
    push(successor, "08:20", "2");
    push(successor, "08:30", "3");
    configure(successor, "retention: PT0S, " + OFFLOAD);
    settle(successor);
    assertThat(successor.historian.retention().warnings())
        .singleElement()
        .asString()
        .contains("belong to another data folder", "DELETE FROM P_A1_OWNER");

    database.execute("DELETE FROM P_A1_OWNER");
    settle(successor);
    assertThat(successor.historian.retention().warnings())
        .singleElement()
        .asString()
        .contains("the database has samples of it", "SET SAMPLES = 0");
    assertThat(database.rows(VALUES)).containsExactly("1.0");

    database.execute("UPDATE P_A1_CYCLES SET SAMPLES = 0");
    settle(successor);
    assertThat(database.rows(VALUES)).containsExactly("2.0", "3.0");
    assertThat(successor.historian.retention().warnings()).isEmpty();
  }

  @Test
  void foreignRowInTheCycleFailsTheWholeWrite() throws SQLException {
    push(plant, "07:10", "1");
    offloadAll();
    database.execute(
        "INSERT INTO P_A1 (VARIABLE, CALCULATION, TIMESTAMP_S, TIMESTAMP_MS, \"VALUE\", STATUS,"
            + " SEQ) VALUES (1, 0, 1748851260, 0, 9, 0, 0)");
    push(plant, "08:10", "2");
    settle(plant);
    assertThat(places()).containsExactly("sql", "file");
    assertThat(database.rows(VALUES)).containsExactly("1.0", "9.0");
    assertThat(plant.events).anyMatch(event -> event.contains("does not read back"));
  }

  @Test
  void copyThatHasLostARowIsWrittenAgainBeforeItsFileGoes() throws SQLException {
    push(plant, "08:10", "1");
    push(plant, "08:20", "2");
    configure(plant, OFFLOAD.replace("}", ", when: close}"));
    settle(plant);
    assertThat(places()).containsExactly("file");
    database.execute("DELETE FROM P_A1 WHERE \"VALUE\" = 2");
    assertThat(database.rows(VALUES)).containsExactly("1.0");
    offloadAll();
    assertThat(places()).containsExactly("sql");
    assertThat(database.rows(VALUES)).containsExactly("1.0", "2.0");
  }

  @Test
  void figuresAreStoredUnderTheCodeOfTheirFunction() throws SQLException {
    plant.configure(
        "archives: [{id: H1, cycle: PT1H, retention: PT0S, recording: {mode: aggregate, source: A1,"
            + " functions: [sum, avg, min, max, count]}, "
            + OFFLOAD
            + "}]");
    push(plant, "08:10", "1");
    push(plant, "08:20", "4");
    settle(plant);
    settle(plant);
    assertThat(
            database.rows(
                "SELECT CALCULATION, \"VALUE\" FROM P_H1 WHERE TIMESTAMP_S = 1748851200 ORDER BY"
                    + " CALCULATION"))
        .containsExactly("49 5.0", "50 2.5", "51 1.0", "52 4.0", "104 2.0");
  }
}
