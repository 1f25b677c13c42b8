package org.archivar.core.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.archivar.core.TestPlant;
import org.archivar.core.store.CycleInfo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
  private ImportRig rig;

  @BeforeEach
  void open(@TempDir Path folder) {
    rig = new ImportRig(folder);
  }

  @Test
  void badCellsAreAllNamedAndNothingIsStoredUnlessTheyAreSkipped() throws IOException {
    String file =
        "time,T,N / 2025-01-01,1,40000 / yesterday,2,2 / 2025-01-03,n/a,3 / 2025-01-04,4,5,6 /"
            + " 2027-01-01,1,1";
    assertThatThrownBy(() -> rig.take(file, ""))
        .hasMessageContainingAll(
            "line 2, column 3 ('N')",
            "line 3, column 1",
            "line 4, column 2",
            "line 5: it has more cells",
            "maxFuture",
            "5 bad cells");
    assertThat(rig.samples("A1")).isEmpty();
    assertThat(rig.take(file, "skipBad").get("skipped").asInt()).isEqualTo(5);
    assertThat(rig.samples("A1"))
        .containsExactlyInAnyOrder("T 2025-01-01T00:00 1.0", "N 2025-01-03T00:00 3");
  }

  @Test
  void exportThatWasCutShortIsRefused() {
    assertThatThrownBy(
            () ->
                rig.take(
                    "variable,time,value,unit,status / T,2025-01-01,1,, / INCOMPLETE: a file is"
                        + " damaged",
                    "skipBad"))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> rig.take("variable,time,value,unit,status / T,2025-01-01,12", ""))
        .hasMessageContaining("cut short");
  }

  @Test
  void createMakesNumbersAndStrings() throws IOException {
    rig.take(
        "time,P,Mode,Code,Unused / 2025-01-01,1.5,auto,007, / 2025-01-02,2,manual,12,", "create");
    assertThat(rig.samples("A1"))
        .hasSize(6)
        .contains(
            "P 2025-01-02T00:00 2.0", "Mode 2025-01-01T00:00 auto", "Code 2025-01-01T00:00 007");
    assertThat(rig.document.configuration().variables()).doesNotContainKey("Unused");
    assertThatThrownBy(
            () ->
                rig.take(
                    "time,Q / 2025-01-01,1 / 2025-01-02,n/a / 2025-01-03,9007199254740993",
                    "create"))
        .hasMessageContainingAll("line 3, column 2", "more digits than an LREAL");
  }

  @Test
  void dryRunShowsHowTheFileWasUnderstood() throws IOException {
    ObjectNode shown =
        rig.check(
                "Report\nZeit;t;P\n31.12.2025 23:59;1,5;2".getBytes(UTF_8),
                "create&zone=Europe/Berlin")
            .preview();
    assertThat(shown.toString())
        .contains(
            "\"separator\":\";\"",
            "\"headerLine\":2",
            "\"decimal\":\"comma\"",
            "\"layout\":\"wide\"",
            "{\"name\":\"P\",\"type\":\"LREAL\",\"samples\":1,\"state\":\"new\"}",
            "{\"variable\":\"T\",\"time\":\"2025-12-31T22:59:00.000Z\",\"value\":\"1.5\"");
  }

  @Test
  void timeThatRetentionWouldDeleteIsRefused() throws IOException {
    rig.plant.configure(
        "archives: [{id: A1, cycle: P1D, retention: P30D, recording: {mode: manual}, variables:"
            + " [T]}]");
    String file = "time,T / 2026-04-01,1 / 2026-05-20,2";
    assertThatThrownBy(() -> rig.take(file, "")).hasMessageContainingAll("line 2", "retention");
    rig.take(file, "skipBad");
    assertThat(rig.samples("A1")).containsExactly("T 2026-05-20T00:00 2.0");
  }

  @Test
  void fileWithMoreCyclesThanMaxFilesIsRefused() throws IOException {
    rig.plant.configure(
        "archives: [{id: A1, cycle: P1D, maxFiles: 2, recording: {mode: manual}, variables: [T]}]");
    assertThatThrownBy(() -> rig.take("time,T / 2026-04-01,1 / 2026-05-20,2 / 2026-05-21,3", ""))
        .hasMessageContainingAll("maxFiles", "before 2026-05-20");
    assertThat(rig.samples("A1")).isEmpty();
    rig.take("time,T / 2026-05-20,2 / 2026-05-21,3 / 2026-06-01,4", "");
    assertThatThrownBy(() -> rig.take("time,T / 2026-04-01,1", ""))
        .hasMessageContaining("maxFiles");
    assertThat(rig.samples("A1")).hasSize(3);
  }

  @Test
  void computedArchiveTakesNothing() {
    rig.plant.configure(
        "archives: [{id: H1, cycle: P1D, recording: {mode: aggregate, source: B1, functions:"
            + " [avg]}}]");
    assertThatThrownBy(
            () -> new ImportCheck(rig.plant.historian.ingest(), "H1", ImportRig.options("")))
        .hasMessageContaining("import into archive B1");
  }

  @Test
  void filesThatOverlapPutNoTimeIntoTwoLots() throws IOException {
    String file = "time,T,batch / 2025-01-01 %s,1,a / 2025-01-01 %s,1,a";
    rig.take(file.formatted("01:00", "03:00"), "lotColumn=batch");
    rig.take(file.formatted("02:00", "05:00"), "lotColumn=batch");
    assertThat(rig.plant.lotLines()).containsExactly("a 01:00:00 05:00:00.001");
    rig.take(file.formatted("00:30", "06:00"), "lotColumn=batch");
    assertThat(rig.plant.lotLines())
        .containsExactly("a 00:30:00 01:00:00", "a 01:00:00 06:00:00.001");
  }

  @Test
  void eachRunOfEqualValuesIsOneLotHoweverOftenItIsImported() throws IOException {
    rig.plant.historian.archives().stop("A1");
    rig.plant.sleep("PT1S");
    rig.plant.historian.archives().start("A1", "live", Map.of());
    String rows =
        " / #,2025-01-01 01:00,1,a / #,2025-01-01 02:00,2,a / #,2025-01-01 03:00,3,b / #,2025-01-01"
            + " 04:00,4, / #,2025-01-01 05:00,5,a";
    String file = "variable,time,value,batch" + rows.replace("#", "T") + rows.replace("#", "N");
    rig.take(file, "lotColumn=batch");
    assertThat(rig.take(file, "lotColumn=batch").get("duplicates").asInt()).isEqualTo(10);
    rig.take(file + " / N,2025-01-01 06:00,6,a", "lotColumn=batch");
    assertThat(rig.plant.historian.archives().state("A1").lot().name()).isEqualTo("live");
    rig.plant.restart(false, "PT1S");
    assertThat(rig.plant.lotLines())
        .containsExactly(
            "a 01:00:00 02:00:00.001",
            "b 03:00:00 03:00:00.001",
            "a 05:00:00 06:00:00.001",
            "live 00:00:01 open");
    assertThat(rig.plant.historian.archives().state("A1").lot().name()).isEqualTo("live");
    assertThat(rig.plant.samples("A1", TestPlant.query("lot=b"))).hasSize(2);
  }

  @Test
  void importGoesOnAfterAPowerCutWithoutLossOrDoubles() throws IOException {
    // Three rows a millisecond, so that a piece would end inside 0, 1, 0.
    StringBuilder file = new StringBuilder("time,N\n");
    for (int row = 0; row < 240_000; row++) {
      file.append(1_700_000_000_000L + row / 3).append(row % 3 == 1 ? ",1\n" : ",0\n");
    }
    long end = rig.check(file.toString().getBytes(UTF_8), "").end();
    ImportLoader.Progress progress;
    try (ImportLoader loader = rig.loader()) {
      progress = loader.storeNext(ImportLoader.Progress.NONE);
      loader.storeNext(progress);
    }
    rig.plant.restart(false, "PT1S");
    progress = ImportLoader.Progress.of(progress.checkpoint());
    try (ImportLoader loader = rig.loader()) {
      while (progress.position() < end) {
        progress = loader.storeNext(progress);
      }
    }
    assertThat(progress.samples()).isEqualTo(240_000);
    assertThat(rig.plant.cycleInfos("A1").stream().mapToLong(CycleInfo::samples).sum())
        .isEqualTo(240_000);
  }

  @Test
  void damagedStagedFileOrChangedTypeStoresNothing() throws IOException {
    rig.check("time,N\n2025-01-01,1".getBytes(UTF_8), "");
    try (ImportLoader loader = rig.loader()) {
      rig.plant.configure("variables: [{name: N, type: REAL}]");
      assertThatThrownBy(loader::storeAll).hasMessageContaining("no longer has the INT 'N'");
      byte[] staged = Files.readAllBytes(rig.folder.resolve("staged"));
      staged[20] ^= 1;
      Files.write(rig.folder.resolve("staged"), staged);
      assertThatThrownBy(loader::storeAll).hasMessageContaining("damaged");
    }
    assertThat(rig.samples("A1")).isEmpty();
  }
}
