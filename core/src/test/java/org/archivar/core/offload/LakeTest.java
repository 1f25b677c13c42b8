package org.archivar.core.offload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.Section;
import org.archivar.core.export.ExportedFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LakeTest {
  private static final Path LAKE = Path.of("/lake").toAbsolutePath();
  private static final Path OWN = LAKE.resolve("project=Mill/archive=A1");
  private static final String OFFLOAD =
      "offload: {to: parquet, when: close, folder: '" + LAKE + "'}";

  @TempDir Path temp;

  private static String archive(String keys) {
    return "archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: P1M, "
        + keys
        + "}]";
  }

  /** In July, with a closed cycle for June in Berlin, which has samples on three dates in UTC. */
  private static TestPlant plant(String project, String keys) {
    TestPlant plant =
        new TestPlant(
            "2025-07-02T10:00:00Z",
            "project: "
                + TextNode.valueOf(project)
                + "\nzone: Europe/Berlin\nvariables: [{name: T, type: INT}]\n"
                + archive(keys));
    plant.push(
        "A1",
        "T",
        "2025-05-31T22:00:00Z",
        "1",
        "T",
        "2025-05-31T23:59:59.999Z",
        "2",
        "T",
        "2025-06-01T00:00:00Z",
        "3",
        "T",
        "2025-06-20T12:00:00Z",
        "4");
    return plant;
  }

  private static void settle(TestPlant plant) {
    IntStream.range(0, 3).forEach(each -> plant.pass("PT11S"));
  }

  private static List<Path> inLake(TestPlant plant) {
    return plant.disk.files("").stream().filter(file -> file.startsWith(LAKE)).toList();
  }

  /**
   * What an engine reads, whether it skips names as Spark and Trino do or takes DuckDB's pattern.
   */
  private static List<Path> visible(TestPlant plant) {
    List<Path> files =
        inLake(plant).stream()
            .filter(file -> !file.getFileName().toString().matches("[_.].*"))
            .toList();
    assertThat(files).isEqualTo(plant.disk.files(".parquet"));
    return files;
  }

  private List<String> values(TestPlant plant) throws IOException {
    List<String> values = new ArrayList<>();
    for (Path file : visible(plant)) {
      ExportedFile.read(
          Files.write(temp.resolve("copy"), plant.disk.get(file)),
          (row, variable, type, unit, time, value, status) -> {
            assertThat(file.getParent().getFileName())
                .hasToString("date=" + Times.format(time).substring(0, 10));
            values.add(value);
          });
    }
    return values;
  }

  private static void share(TestPlant from, TestPlant to) {
    inLake(from).forEach(file -> to.disk.put(file, from.disk.get(file)));
  }

  private static List<String> warnings(TestPlant plant) {
    return plant.historian.retention().warnings();
  }

  @Test
  void cycleIsCutAtMidnightInUtcAndThenExpires() throws IOException {
    TestPlant plant = plant("Mill", "retention: PT0S, " + OFFLOAD);
    settle(plant);
    assertThat(inLake(plant))
        .containsExactly(
            OWN.resolve("_owner.txt"),
            OWN.resolve("date=2025-05-31/20250531T220000Z.parquet"),
            OWN.resolve("date=2025-05-31/_20250531T220000Z.receipt"),
            OWN.resolve("date=2025-06-01/20250531T220000Z.parquet"),
            OWN.resolve("date=2025-06-20/20250531T220000Z.parquet"));
    assertThat(values(plant)).containsExactly("1", "2", "3", "4");
    assertThat(plant.samples("A1")).isEmpty();
  }

  @Test
  void dateBefore1970IsTrueAsWell() throws IOException {
    TestPlant plant = plant("Mill", OFFLOAD);
    plant.push("A1", "T", "1969-12-31T23:59:59.999Z", "-1", "T", "1970-01-01T00:00:00Z", "0");
    settle(plant);
    assertThat(values(plant)).startsWith("-1", "0", "1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "Öl & Gas + 1; Öl & Gas + 1",
        "../a=b:100%; ..%2Fa%3Db%3A100%25",
        "\"#'*?\\{}[]^<>|$; %22%23%27%2A%3F%5C%7B}%5B%5D%5E%3C%3E%7C$",
        "Mill Inc.; Mill Inc%2E"
      })
  void projectIsEscapedAsHiveDoes(String project, String folder) {
    assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode(folder));
    TestPlant plant = plant(project, OFFLOAD);
    settle(plant);
    assertThat(visible(plant))
        .hasSize(3)
        .allMatch(file -> file.startsWith(LAKE.resolve("project=" + folder + "/archive=A1")));
  }

  @Test
  void projectTooLongForAFolderIsRefused() {
    assertThatThrownBy(() -> plant("%".repeat(83), OFFLOAD))
        .hasMessageContaining("too long for a folder");
  }

  @Test
  void projectsShareALakeButNotAName() throws IOException {
    TestPlant mill = plant("Mill", OFFLOAD);
    settle(mill);
    TestPlant kiln = plant("Kiln", OFFLOAD);
    share(mill, kiln);
    settle(kiln);
    assertThat(values(kiln)).containsExactly("1", "2", "3", "4", "1", "2", "3", "4");
    TestPlant twin = plant("Mill", "retention: PT0S, " + OFFLOAD);
    share(mill, twin);
    settle(twin);
    assertThat(twin.samples("A1")).hasSize(4);
    assertThat(warnings(twin)).singleElement().asString().contains("belongs to another");
  }

  @Test
  void renamedProjectWaitsUntilItsFolderHasFollowed() throws IOException {
    TestPlant plant = plant("Mill", OFFLOAD);
    settle(plant);
    plant.configure("project: Kiln");
    settle(plant);
    Path renamed = LAKE.resolve("project=Kiln/archive=A1");
    assertThat(warnings(plant)).singleElement().asString().endsWith(OWN + " to " + renamed);
    for (Path file : inLake(plant)) {
      plant.disk.put(renamed.resolve(OWN.relativize(file)), plant.disk.get(file));
      plant.disk.delete(file);
    }
    settle(plant);
    assertThat(warnings(plant)).isEmpty();
    assertThat(values(plant)).containsExactly("1", "2", "3", "4");
  }

  @Test
  void everyTypeAndTheFiguresHaveOneSchemaWithoutThePartitionsColumns() throws IOException {
    TestPlant plant =
        new TestPlant(
            "2025-07-02T10:00:00Z",
            """
            variables: [{name: T, type: ULINT}, {name: S, type: STRING}, {name: B, type: BOOL}]
            archives:
              - {id: A1, variables: [T, S, B], recording: {mode: manual}, cycle: P1D, %1$s}
              - {id: H1, recording: {mode: aggregate, source: A1, interval: PT1H, functions: [count]}, cycle: P1D, %1$s}
            """
                .formatted(OFFLOAD));
    String time = "2025-06-01T10:30:00Z";
    plant.push("A1", "T", time, "18446744073709551615", "S", time, "Öl", "B", time, "true");
    settle(plant);
    assertThat(values(plant)).startsWith("true", "Öl", "18446744073709551615").contains("1");
    assertThat(visible(plant)).hasSize(2);
    for (Path file : visible(plant)) {
      Path copy = Files.write(temp.resolve("copy"), plant.disk.get(file));
      assertThat(
              blue.strategic.parquet.ParquetReader.readMetadata(copy.toFile())
                  .getFileMetaData()
                  .getSchema()
                  .getFields())
          .map(column -> column.getName())
          .containsExactly(
              "variable",
              "time",
              "value",
              "text",
              "type",
              "unit",
              "status",
              "function",
              "lot",
              "offset");
    }
  }

  @Test
  void crashAtAnyStepOfWritingAChangedCycleAgainCountsNothingTwice() throws IOException {
    for (int step = 0, crashes = 0; step == crashes; step++) {
      TestPlant plant = plant("Mill", OFFLOAD);
      settle(plant);
      plant.configure(archive("name: paused"));
      plant.push("A1", "T", "2025-06-10T00:00:00Z", "5");
      plant.correct("A1", "{action: delete, variable: T, time: '2025-06-20T12:00:00Z', was: 4}");
      settle(plant);
      plant.configure(archive(OFFLOAD));
      plant.disk.crashAt(plant.disk.operations() + step);
      try {
        plant.pass("PT1S");
      } catch (MemoryDisk.Crash expected) {
        crashes++;
      }
      plant.disk = plant.disk.afterPowerCut(new Random(step));
      assertThat(values(plant)).as("step " + step).doesNotHaveDuplicates().contains("1", "2", "3");
      plant.open(Map.of());
      // The file that the crash may have left for this date is in no receipt.
      plant.correct("A1", "{action: delete, variable: T, time: '2025-06-10T00:00:00Z', was: 5}");
      plant.push("A1", "T", "2025-06-01T01:00:00Z", "6");
      settle(plant);
      assertThat(values(plant)).as("step " + step).containsExactly("1", "2", "3", "6");
      assertThat(inLake(plant)).as("step " + step).hasSize(5);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fileThatIsDamagedOrGoneIsMadeAgainBeforeItsCycleGoes(boolean gone) throws IOException {
    TestPlant plant = plant("Mill", "retention: P2D, " + OFFLOAD);
    settle(plant);
    Path last = visible(plant).get(2);
    if (gone) {
      plant.disk.delete(last);
    } else {
      plant.disk.put(last, new byte[9]);
    }
    plant.pass("P1D");
    settle(plant);
    assertThat(plant.samples("A1")).isEmpty();
    assertThat(values(plant)).containsExactly("1", "2", "3", "4");
  }

  @Test
  void serverThatTakesOverKeepsWhatItLacksOutOfTheEnginesSight() throws IOException {
    TestPlant first = plant("Mill", OFFLOAD);
    first.push("A1", "T", "2025-06-10T00:00:00Z", "5", "T", "2025-06-20T13:00:00Z", "6");
    settle(first);
    TestPlant second = plant("Mill", OFFLOAD);
    share(first, second);
    second.disk.put(OWN.resolve("_owner.txt"), new byte[0]);
    settle(second);
    assertThat(values(second)).containsExactly("1", "2", "3", "4");
    assertThat(second.disk.files(".kept1"))
        .map(second.disk::get)
        .containsExactlyElementsOf(
            visible(first).subList(2, 4).stream().map(first.disk::get).toList());
  }

  @Test
  void variablesThatWereRenamedOrTakenOutAreInTheLake() throws IOException {
    TestPlant plant = plant("Mill", "name: early");
    plant.configure(
        "variables: [{name: U, type: INT}, {name: V, type: INT}]\n"
            + archive("name: early").replace("[T]", "[T, U]"));
    plant.push("A1", "U", "2025-06-20T12:00:00Z", "5");
    plant.configure(archive("name: later").replace("[T]", "[V]"));
    plant.remove(Section.VARIABLES, "T");
    plant.remove(Section.VARIABLES, "U");
    plant.configure(
        "variables: [{name: V, type: INT, formerNames: [U]}]\n"
            + archive("retention: PT0S, " + OFFLOAD).replace("[T]", "[V]"));
    settle(plant);
    assertThat(plant.samples("A1")).isEmpty();
    assertThat(values(plant)).containsExactly("1", "2", "3", "4", "5");
  }

  @ParameterizedTest
  @CsvSource({"P1M, P1D", "P1D, P1M"})
  void serverThatTakesOverWithOtherCyclesCountsNothingTwice(String before, String after)
      throws IOException {
    List<TestPlant> plants = new ArrayList<>();
    for (String cycle : List.of(before, after)) {
      TestPlant plant =
          new TestPlant(
              "2025-07-02T10:00:00Z",
              "project: Mill\nvariables: [{name: T, type: INT}]\n"
                  + archive(OFFLOAD).replace("P1M", cycle));
      plant.push("A1", "T", "2025-06-01T00:00:00Z", "1", "T", "2025-06-20T12:00:00Z", "2");
      plants.add(plant);
    }
    settle(plants.get(0));
    TestPlant second = plants.get(1);
    share(plants.get(0), second);
    second.disk.put(OWN.resolve("_owner.txt"), new byte[0]);
    settle(second);
    assertThat(values(second)).containsExactly("1", "2");
    assertThat(second.disk.files(".kept1")).isNotEmpty();
  }

  /**
   * As a folder was left before it became a lake: a file for each cycle, with a receipt of the
   * right version.
   */
  private static TestPlant plantWithPlainCopies() throws IOException {
    TestPlant plant = plant("Mill", OFFLOAD.replace("parquet", "json"));
    settle(plant);
    for (Path file : inLake(plant)) {
      byte[] bytes = plant.disk.get(file);
      plant.disk.delete(file);
      plant.disk.put(Path.of(file.toString().replace(".json", ".parquet")), bytes);
    }
    return plant;
  }

  @Test
  void copiesOutsideThePartitionsStayAndDoNotLetACycleGo() throws IOException {
    TestPlant plant = plantWithPlainCopies();
    List<Path> plain = inLake(plant);
    List<byte[]> contents = plain.stream().map(plant.disk::get).toList();
    assertThat(plain).hasSize(3);
    plant.configure(archive("retention: PT0S, " + OFFLOAD));
    settle(plant);
    assertThat(plant.samples("A1")).isEmpty();
    assertThat(plant.disk.files(".parquet")).filteredOn(file -> file.startsWith(OWN)).hasSize(3);
    assertThat(plain).map(plant.disk::get).containsExactlyElementsOf(contents);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void emptyMountPointIsNotTakenForTheLakeWhenTheArchivesPlaceInItChanges(boolean renamed)
      throws IOException {
    TestPlant plant = renamed ? plant("Kiln", OFFLOAD) : plantWithPlainCopies();
    if (renamed) {
      settle(plant);
    }
    for (Path file : inLake(plant)) {
      plant.disk.delete(file);
    }
    plant.configure("project: Mill\n" + archive("retention: PT0S, " + OFFLOAD));
    settle(plant);
    assertThat(inLake(plant)).isEmpty();
    assertThat(plant.samples("A1")).hasSize(4);
    assertThat(warnings(plant))
        .singleElement()
        .asString()
        .contains(OWN.resolve("_owner.txt") + " is missing");
    plant.disk.put(OWN.resolve("_owner.txt"), new byte[0]);
    settle(plant);
    assertThat(visible(plant)).hasSize(3);
  }
}
