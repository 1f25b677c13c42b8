package org.archivar.core.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Status;
import org.archivar.core.store.TierUnreachable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SqlExportTest {
  private final TestDatabase database = new TestDatabase();
  private final TestPlant plant = TestPlant.withArchive("recording: {mode: manual}");
  private final SqlArchive archive =
      database.databases.archive(TestDatabase.TARGET, "A1", plant.historian::configuration);
  private final SqlExport export = new SqlExport(archive);

  @AfterEach
  void close() throws IOException, SQLException {
    database.close();
  }

  private Answer all() throws IOException {
    return plant.historian.histories().history("A1").select(Selection.ALL);
  }

  @Test
  void pageThatBeginsWithinAMillisecondMayBeWrittenTwice() throws IOException, SQLException {
    // With three samples in each millisecond, the first page ends after two of them.
    Push push = plant.historian.input().push("A1");
    for (int i = 0; i < 20_004; i++) {
      push.add("T", Times.format(plant.now() - 60_000 + i / 3), "" + i, Status.SPONT);
    }
    push.commit();
    export.begin(List.of());
    SqlExport.Written first = export.write(all(), Position.START);
    assertThat(first.samples()).isEqualTo(20_000);
    for (int round = 0; round < 2; round++) {
      SqlExport.Written last = export.write(all(), Position.of(first.next().cursor()));
      assertThat(last).isEqualTo(new SqlExport.Written(null, 4, plant.now() - 60_000 + 6_667));
      assertThat(database.rows("SELECT COUNT(*), COUNT(DISTINCT \"VALUE\") FROM P_A1"))
          .containsExactly("20004 20004");
      assertThat(database.rows("SELECT * FROM P_A1 WHERE SEQ <> MOD(CAST(\"VALUE\" AS INT), 3)"))
          .isEmpty();
    }
  }

  @Test
  void repeatedExportReplacesCorrectedRows() throws IOException, SQLException {
    plant.push("A1", "T", "2025-06-02T09:00Z", "1");
    export.begin(List.of());
    export.write(all(), Position.START);
    plant.correct(
        "A1", "{action: change, variable: T, time: '2025-06-02T09:00Z', was: 1, value: 2}");
    export.begin(List.of());
    export.write(all(), Position.START);
    assertThat(database.rows("SELECT \"VALUE\" FROM P_A1")).containsExactly("2.0");
  }

  @Test
  void exportMakesOnlyZenonsTablesAndKeepsTheLaterRevisionOfALot()
      throws IOException, SQLException {
    Lot running = Lot.named("L1", 1_500);
    export.begin(List.of(running.with(Map.of("order", "47")).endedAt(3_250)));
    export.begin(List.of(running));
    assertThat(database.rows("SHOW TABLES"))
        .containsExactlyInAnyOrder("P_A1 PUBLIC", "P_A1_BATCH PUBLIC", "P_VARIABLES PUBLIC");
    assertThat(
            database.rows(
                "SELECT BATCH, START_S, START_MS, END_S, END_MS, ATTRIBUTES FROM P_A1_BATCH"))
        .containsExactly("L1 1 500 3 250 {\"order\":\"47\"}");
  }

  @Test
  void tablesOfAnOffloadAreRefused() throws IOException {
    archive.check("me");
    assertThatThrownBy(() -> export.begin(List.of())).hasMessageContaining("another tablePrefix");
  }

  @Test
  void pageFailsWhileTheDatabaseIsAway() throws IOException {
    export.begin(List.of());
    database.away = true;
    assertThatThrownBy(() -> export.write(all(), Position.START))
        .isInstanceOf(TierUnreachable.class);
  }

  @Test
  void requestKeepsItsFirstMomentAndItsStoredForm() throws IOException {
    ObjectMapper json = new ObjectMapper();
    SqlExport.Request request =
        new SqlExport.Request(TestDatabase.TARGET, TestPlant.query("variable=T")).at(1_000);
    assertThat(request.at(2_000).selection().now()).isEqualTo(1_000);
    String stored = json.writeValueAsString(request);
    assertThat(stored)
        .startsWith(
            "{\"target\":{\"dataSource\":\"jdbc/history\",\"url\":null,\"user\":null,"
                + "\"password\":null,\"prefix\":\"P\"},\"selection\":");
    assertThat(json.readValue(stored, SqlExport.Request.class)).isEqualTo(request);
  }
}
