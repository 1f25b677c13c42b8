package org.archivar.core.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.TestData;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.ValueText;
import org.junit.jupiter.api.Test;

class FilesTest {
  private static String minute(int minute) {
    return Times.format(Times.parse("2025-06-01", ZoneOffset.UTC) + minute * 60_000L);
  }

  @Test
  void streamOfLateSamplesIsReadableAtOnceAndRewritesItsFileOnce() {
    TestPlant plant = TestPlant.withArchive("recording: {mode: manual}, cycle: P1D");
    plant.push("A1", "T", minute(500), "0");
    plant.historian.archives().fileClosed("A1");
    int created = plant.disk.filesCreated();
    for (int i = 1; i <= 100; i++) {
      plant.push("A1", "T", minute(500 - i), Integer.toString(i));
      plant.pass("PT1S");
      assertThat(plant.samples("A1")).hasSize(i + 1).first().asString().endsWith(" " + i + ".0");
    }
    assertThat(plant.disk.filesCreated()).isEqualTo(created);
    plant.pass("PT11S");
    // The cycle's file, and the next segment of the journal.
    assertThat(plant.disk.filesCreated()).isEqualTo(created + 2);
    assertThat(plant.disk.files(".arc")).hasSize(1);
  }

  @Test
  void twoCyclesThatEndInOneSecondGetASuffix() {
    TestPlant plant = TestPlant.withArchive("recording: {mode: manual}");
    for (int i = 0; i < 2; i++) {
      plant.historian.archives().sample("A1");
      plant.historian.archives().rollover("A1");
      plant.historian.archives().fileClosed("A1");
      plant.sleep("PT0.1S");
    }
    assertThat(plant.disk.files(".arc"))
        .map(Path::toString)
        .containsExactly(
            "/archives/A1/2025/06/02/10/A1250602100000-2.arc",
            "/archives/A1/2025/06/02/10/A1250602100000.arc");
  }

  @Test
  void archiveMayHaveItsOwnFolderAndFileNamesAndKeepsItsFilesWhenTheyChange() {
    TestPlant plant =
        TestPlant.withArchive(
            "start: manual, zone: Europe/Berlin, recording: {mode: manual}, folder: /mnt/history,"
                + " fileName: '{lot}_{var:U}_{end:HH.mm}_{seq}'");
    for (String lot : List.of("../a:b", "c")) {
      plant.plc("U", 7);
      plant.historian.archives().start("A1", lot, Map.of());
      plant.historian.archives().sample("A1");
      plant.pass("PT1M");
      plant.historian.archives().stop("A1");
      plant.plc("U", 8);
      plant.historian.archives().fileClosed("A1");
      plant.restart(false, "PT0S");
    }
    assertThat(plant.disk.files(".arc"))
        .map(Path::toString)
        .containsExactly(
            "/mnt/history/A1/2025/06/02/_.._a_b_7_12.01_000001.arc",
            "/mnt/history/A1/2025/06/02/c_7_12.02_000002.arc");
    plant.configure("archives: [{id: A1, variables: [T], recording: {mode: manual}}]");
    plant.restart(true, "PT0S");
    assertThat(plant.samples("A1")).hasSize(4);
  }

  @Test
  void folderOfAnotherServerIsRefused() {
    TestPlant plant = TestPlant.withArchive("recording: {mode: manual}");
    plant.disk.put(Path.of("/mnt/A1/owner.txt"), "someone else".getBytes(UTF_8));
    assertThatThrownBy(
            () ->
                plant.configure(
                    "archives: [{id: A1, variables: [T], recording: {mode: manual}, folder:"
                        + " /mnt}]"))
        .hasMessageContaining("belongs to another data folder");
  }

  private static TestPlant withIndexedFolder() {
    TestPlant plant = TestPlant.withArchive("recording: {mode: manual}, cycle: PT1M");
    IntStream.concat(IntStream.range(0, 20), IntStream.of(1500))
        .forEach(i -> plant.push("A1", "T", minute(i), "1"));
    plant.historian.archives().fileClosed("A1");
    plant.pass("PT1S");
    assertThat(plant.disk.files(".idx")).hasSize(1);
    return plant;
  }

  @Test
  void indexOfAFolderIsNeverStaleAndIsRebuiltFromTheFiles() {
    TestPlant plant = withIndexedFolder();
    plant.push("A1", "T", minute(3), "2");
    plant.historian.archives().fileClosed("A1");
    plant.restart(false, "PT1S");
    assertThat(plant.cycles("A1")).hasSize(21).contains("00:03:00 00:04:00 2");
    plant.pass("PT1S");
    Path index = plant.disk.files(".idx").get(0);
    byte[] sound = plant.disk.get(index);
    plant.disk.put(index, Arrays.copyOf(sound, 100));
    plant.restart(false, "PT1S");
    plant.pass("PT1S");
    assertThat(plant.disk.get(index)).isEqualTo(sound);
  }

  @Test
  void fileThatHasVanishedIsNoSilentHole() throws IOException {
    TestPlant plant = withIndexedFolder();
    Path file = plant.disk.files(".arc").get(5);
    plant.disk.delete(file);
    plant.disk.syncName(file);
    plant.restart(true, "PT1S");
    assertThat(
            plant
                .historian
                .histories()
                .history("A1")
                .select(Selection.of(List.of(), minute(5), minute(6), null))
                .warnings())
        .singleElement()
        .asString()
        .contains(file.getFileName().toString());
    assertThat(
            plant
                .historian
                .histories()
                .history("A1")
                .select(Selection.of(List.of(), minute(6), null, null))
                .warnings())
        .isEmpty();
  }

  @Test
  void realSeriesWhoseClockFallsBackKeepsBothValuesOfEachRepeatedTime() throws IOException {
    Path file = TestData.file("nab/machine_temperature_system_failure.csv");
    List<String[]> rows =
        Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
    TestPlant plant =
        new TestPlant(
            "2025-06-02T10:00:00Z",
            "variables: [{name: T, type: LREAL}]\n"
                + "archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: P1D}]");
    for (int round = 0; round < 2; round++) {
      for (int from = 0; from < rows.size(); from += 7) {
        Push.Result result =
            plant.push(
                "A1",
                rows.stream()
                    .skip(from)
                    .limit(7)
                    .flatMap(row -> Stream.of("T", row[0], row[1]))
                    .toArray(String[]::new));
        assertThat(round == 0 ? result.duplicates() : result.stored()).isZero();
      }
      plant.historian.archives().fileClosed("A1");
      plant.restart(false, "PT1S");
    }
    assertThat(plant.samples("A1"))
        .isEqualTo(
            rows.stream()
                .sorted(Comparator.comparing(row -> row[0]))
                .map(
                    row ->
                        row[0].substring(11)
                            + " T "
                            + ValueText.format(
                                DataType.LREAL, ValueText.parse(DataType.LREAL, row[1])))
                .toList());
  }
}
