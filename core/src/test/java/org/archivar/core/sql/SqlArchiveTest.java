package org.archivar.core.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.SQLException;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.TierUnreachable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The tables, the syncs and the connections of one archive in a database. */
class SqlArchiveTest {
  private static final String SESSIONS = "SELECT COUNT(*) FROM INFORMATION_SCHEMA.SESSIONS";

  private final TestDatabase database = new TestDatabase();
  private final TestPlant plant = TestPlant.withArchive("cycle: PT1H, recording: {mode: manual}");
  private final ArchiveStore store = plant.historian.ingest().store("A1");
  private final SqlArchive archive = archiveAt(TestDatabase.TARGET);

  @AfterEach
  void close() throws IOException, SQLException {
    database.close();
  }

  private SqlArchive archiveAt(RetentionPolicy.Sql target) {
    return database.databases.archive(target, "A1", plant.historian::configuration);
  }

  private ClosedCycle closedCycle() throws IOException {
    plant.push("A1", "T", "2025-06-02T08:10Z", "1");
    plant.pass("PT1M");
    plant.pass("PT1M");
    return store.expiry().closedCycles().get(0);
  }

  @Test
  void checkThatWritesNothingDoesNotSync() throws IOException, SQLException {
    archive.check("me");
    assertThat(database.syncs()).as("the tables and the claim").isOne();
    archive.check("me");
    archive.check("me");
    assertThat(database.syncs()).isOne();

    database.execute("DELETE FROM P_A1_OWNER");
    archive.check("me");
    assertThat(database.rows("SELECT OWNER FROM P_A1_OWNER")).containsExactly("me");
    assertThat(database.syncs()).as("the new claim").isEqualTo(2);
  }

  @Test
  void copyIsSyncedWhenWrittenAndAgainBeforeItsFileMayGo() throws IOException, SQLException {
    ClosedCycle cycle = closedCycle();
    archive.check("me");
    long before = database.syncs();
    assertThat(archive.isIntact(cycle, store)).isFalse();
    archive.write(cycle, store);
    assertThat(archive.holds(cycle)).isTrue();
    assertThat(database.syncs()).isEqualTo(before + 1);
    assertThat(archive.isIntact(cycle, store)).isTrue();
    assertThat(database.syncs()).isEqualTo(before + 2);
  }

  @Test
  void checkNoticesThatAnotherServerHasTakenTheTables() throws IOException, SQLException {
    archive.check("me");
    database.execute("UPDATE P_A1_OWNER SET OWNER = 'another'");
    assertThatThrownBy(() -> archive.check("me")).hasMessageContaining("another data folder");
  }

  @Test
  void droppedTablesFailOneCheckAndAreMadeAgainByTheNext() throws IOException, SQLException {
    archive.check("me");
    database.execute("DROP ALL OBJECTS");
    assertThatThrownBy(() -> archive.check("me")).isInstanceOf(TierUnreachable.class);
    archive.check("me");
    assertThat(archive.cycles(Span.ALL, 9, plant.now())).isEmpty();
  }

  @Test
  void tablesHaveTheirReleasedNamesAndIndexes() throws IOException, SQLException {
    archive.check("me");
    assertThat(
            database.rows(
                "SELECT TABLE_NAME, INDEX_NAME, IS_UNIQUE, LISTAGG(COLUMN_NAME, ',') WITHIN GROUP"
                    + " (ORDER BY ORDINAL_POSITION) FROM INFORMATION_SCHEMA.INDEX_COLUMNS WHERE"
                    + " TABLE_SCHEMA = 'PUBLIC' GROUP BY TABLE_NAME, INDEX_NAME, IS_UNIQUE"))
        .containsExactlyInAnyOrder(
            "P_A1 P_A1__IX FALSE VARIABLE,CALCULATION,TIMESTAMP_S,TIMESTAMP_MS",
            "P_A1_BATCH P_A1_BATCH_IX FALSE LOT_ID",
            "P_A1_CYCLES P_A1_CYCLES_IX TRUE CYCLE_START",
            "P_A1_EXACT P_A1_EXACT_IX FALSE CYCLE_START,SERIES,TIME_MS",
            "P_A1_OWNER P_A1_OWNER_IX TRUE SLOT",
            "P_A1_RUNS P_A1_RUNS_IX FALSE LOT_ID",
            "P_A1_SERIES P_A1_SERIES_IX FALSE CYCLE_START",
            "P_VARIABLES P_A1_VARIABLE_IX TRUE VARIABLE");
  }

  @Test
  void tablesOfZenonAreWidenedAndKeepTheirRows() throws IOException, SQLException {
    database.execute(
        "CREATE TABLE P_A1 (VARIABLE INTEGER, CALCULATION INTEGER, TIMESTAMP_S INTEGER,"
            + " TIMESTAMP_MS INTEGER, \"VALUE\" REAL, STATUS INTEGER, GUID CHAR(36), STRVALUE"
            + " VARCHAR(8))");
    database.execute("CREATE TABLE P_VARIABLES (VARIABLE INTEGER, NAME VARCHAR(8), GUID CHAR(36))");
    database.execute("INSERT INTO P_VARIABLES VALUES (5, 'T', 'of zenon')");
    database.execute("INSERT INTO P_A1 VALUES (5, 0, 1, 0, 3, 0, 'of zenon', NULL)");
    archive.check("me");
    archive.write(closedCycle(), store);

    assertThat(
            database.rows(
                "SELECT COLUMN_NAME, DATA_TYPE FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_NAME ="
                    + " 'P_A1'"))
        .contains("TIMESTAMP_S BIGINT", "VALUE DOUBLE PRECISION", "STATUS BIGINT", "SEQ INTEGER");
    assertThat(database.rows("SELECT VARIABLE, \"VALUE\" FROM P_A1 ORDER BY TIMESTAMP_S"))
        .containsExactly("5 3.0", "6 1.0");
  }

  @Test
  void connectionToAUrlIsReusedAndOneOfADataSourceIsGivenBack() throws IOException, SQLException {
    archive.check("me");
    assertThat(database.number(SESSIONS)).as("only the test's own").isOne();
    SqlArchive byUrl = archiveAt(new RetentionPolicy.Sql(null, database.url, null, null, "P"));
    byUrl.check("me");
    byUrl.check("me");
    assertThat(database.number(SESSIONS)).isEqualTo(2);
    database.databases.close();
    assertThat(database.number(SESSIONS)).isOne();
  }

  @Test
  void idleConnectionThatTheDatabaseHasEndedIsReplaced() throws IOException, SQLException {
    SqlArchive byUrl = archiveAt(new RetentionPolicy.Sql(null, database.url, null, null, "P"));
    byUrl.check("me");
    assertThat(
            database.rows(
                "SELECT ABORT_SESSION(SESSION_ID) FROM INFORMATION_SCHEMA.SESSIONS WHERE SESSION_ID"
                    + " <> SESSION_ID()"))
        .containsExactly("TRUE");
    assertThat(byUrl.cycles(Span.ALL, 9, plant.now())).isEmpty();
  }

  @Test
  void unknownKindOfUrlAsksForADriverAndShowsNoSecret() {
    SqlArchive unknown =
        archiveAt(new RetentionPolicy.Sql(null, "jdbc:nothing:db;key=secret", null, null, "P"));
    assertThatThrownBy(() -> unknown.check("me"))
        .isInstanceOf(TierUnreachable.class)
        .hasMessageStartingWith("the database jdbc:nothing:db: no JDBC driver takes this URL")
        .hasMessageNotContaining("secret");
  }
}
